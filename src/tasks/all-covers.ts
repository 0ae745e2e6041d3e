// The tasks on all the minimum covers of an instance. Each has a `find` form without HiGHS, and a `prove` form with it.
import type { Highs } from "highs";
import { type CoverList, type ListRequest, listCovers } from "../all-covers/listing.js";
import { type Allowance, Oracle } from "../all-covers/oracle.js";
import type { Fixings } from "../all-covers/part.js";
import { type Answers, answerAll } from "../all-covers/roles.js";
import type { HighsLoader } from "../set-cover/exact/highs.js";
import type { SetCover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { complete, type Work } from "../util/work.js";

interface Questions extends Allowance {
  readonly instance: SetCover;
  readonly answers: Answers;
}

export function findRoles(input: Questions, millisLeft: Clock): Work<Answers> {
  return answered(input, millisLeft);
}

export async function proveRoles(input: Questions, millisLeft: Clock, loadHighs: HighsLoader): Promise<Answers> {
  return complete(answered(input, millisLeft, await loadHighs()));
}

function* answered(input: Questions, millisLeft: Clock, highs?: Highs): Work<Answers> {
  const answers = { canBeIn: input.answers.canBeIn.slice(), canBeOut: input.answers.canBeOut.slice() };
  yield* answerAll(input.instance, answers, new Oracle(input, millisLeft, highs));
  return answers;
}

type Listing = ListRequest & Allowance & { readonly fixings: Fixings };

export function findCovers(input: Listing, millisLeft: Clock): Work<CoverList> {
  return listCovers(input, new Oracle(input, millisLeft));
}

export async function proveCovers(input: Listing, millisLeft: Clock, loadHighs: HighsLoader): Promise<CoverList> {
  return complete(listCovers(input, new Oracle(input, millisLeft, await loadHighs())));
}
