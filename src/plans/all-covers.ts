// The plans that look past one set: each node's role, and a list of sets.
import type { CoverList } from "../all-covers/listing.js";
import type { Allowance } from "../all-covers/oracle.js";
import { wholePart } from "../all-covers/part.js";
import { type Answers, fixingsFrom, NO, OPEN, openAnswers, YES } from "../all-covers/roles.js";
import { CRITICAL, INTERMITTENT, REDUNDANT, UNKNOWN } from "../problem/roles.js";
import type { Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { OUT } from "../set-cover/model/fixing.js";
import { entryCount, type SetCover } from "../set-cover/model/instance.js";
import { sizeOfModel } from "../tasks/row-model.js";
import { TUNING } from "../util/tuning.js";
import { type Effort, hasTimeToSpend, savingTime } from "./effort.js";
import { type Plan, single } from "./plan.js";
import { wholeModel } from "./row-generation.js";
import { type Limits, preprocess } from "./under-rules.js";

const { mostEntriesToProve } = TUNING.countedProofs;
const { mostEntriesToProveInTime } = TUNING.race;
const { leastWork, workPerEntry, millisToCheck, checkTimeDivisor } = TUNING.allCovers;

/** For each node, an index into `ROLES`. */
export function* rolesOf(problem: Problem, effort: Effort, limits: Limits): Plan<Uint8Array> {
  const { required, forbidden } = problem.rules;
  const { canBeIn, canBeOut } = yield* answersFor(yield* wholeInstance(problem, limits), effort);
  return canBeIn.map((answer, node) => {
    if (required?.[node] || forbidden?.[node]) return required?.[node] ? CRITICAL : REDUNDANT;
    if (answer === NO || canBeOut[node] === NO) return answer === NO ? REDUNDANT : CRITICAL;
    return answer === YES && canBeOut[node] === YES ? INTERMITTENT : UNKNOWN;
  });
}

export interface SetsWanted {
  readonly limit: number;
  /** If true, the sets are those from which no node can be dropped. If false, they are minimum sets. */
  readonly isMinimal: boolean;
}

export interface SetList {
  /** Each set's nodes in ascending order, without the required ones. They are not yet checked. */
  readonly sets: readonly Int32Array[];
  /** Whether there are others, or undefined if that is not proven either way. */
  readonly hasMore: boolean | undefined;
}

/** Starts from a solution. If that is not proven optimal, a list of minimum sets has sets of the same cost instead. */
export function* setsOf(
  problem: Problem,
  { occupied, optimal }: Solution,
  { limit, isMinimal }: SetsWanted,
  options: Effort & Limits,
): Plan<SetList> {
  const { required, forbidden } = problem.rules;
  const instance = yield* wholeInstance(problem, options);
  const size = entryCount(instance);
  const first = occupied.map((flag, node) => (required?.[node] ? 0 : flag));
  const toCheck = limit * millisToCheck * (size + problem.graph.nodeCount);
  const millisReserved = Math.min(toCheck, Math.max(options.millisLeft() / checkTimeDivisor, 0));
  const effort = { ...options, millisLeft: () => options.millisLeft() - millisReserved };
  // One more than the limit shows that the list is cut off.
  const request = { instance, first, isMinimal, count: limit + 1, seed: options.seed, millisReserved };
  let list = yield* single("walkCovers", request, size);
  const isOpen = ({ covers, areAll }: CoverList): boolean => !areAll && covers.length <= limit;
  if (isOpen(list) && (optimal || isMinimal) && effort.millisLeft() > 0) {
    // A warm start may have left a needless monitor of cost 0 in the solution, so go on from the walk's first cover.
    first.fill(0);
    for (const column of list.covers[0]) first[column] = 1;
    const answers = isMinimal ? openAnswers(instance) : yield* answersFor(instance, savingTime(effort), millisReserved);
    const fixings = fixingsFrom(answers, wholePart(instance).origin);
    for (let node = 0; node < fixings.length; node++) if (required?.[node] || forbidden?.[node]) fixings[node] = OUT;
    for (const { byHighs, ...allowance } of attempts(size, effort)) {
      if (!isOpen(list) || (isMinimal && byHighs)) continue;
      const found = yield* single(byHighs ? "proveCovers" : "findCovers", { ...request, ...allowance, fixings }, size);
      if (found && (found.areAll || found.covers.length > list.covers.length)) list = found;
    }
  }
  return { sets: list.covers.slice(0, limit), hasMore: isOpen(list) ? undefined : !list.areAll };
}

/** The instance with every row. Each of its covers, together with the required nodes, is a valid set. */
function* wholeInstance(problem: Problem, limits: Limits): Plan<SetCover> {
  const { request } = yield* preprocess(problem, limits);
  const model = yield* wholeModel(request, true);
  return yield* single("layOut", { model }, sizeOfModel(model));
}

function* answersFor(instance: SetCover, effort: Effort, millisReserved = 0): Plan<Answers> {
  const size = entryCount(instance);
  let answers = openAnswers(instance);
  for (const { byHighs, ...allowance } of attempts(size, effort)) {
    if (!answers.canBeIn.includes(OPEN) && !answers.canBeOut.includes(OPEN)) break;
    const input = { instance, answers, ...allowance, millisReserved };
    answers = (yield* single(byHighs ? "proveRoles" : "findRoles", input, size)) ?? answers;
  }
  return answers;
}

/** The tries in order. None relies on HiGHS alone, since that may be absent, and its result is lost if late. */
function* attempts(size: number, effort: Effort): Iterable<Allowance & { byHighs: boolean }> {
  const { seed } = effort;
  const counted = { work: Math.max(leastWork, workPerEntry * size), mostEntries: mostEntriesToProve, seed };
  const timed = { work: Number.POSITIVE_INFINITY, mostEntries: mostEntriesToProveInTime, seed };
  yield { ...counted, byHighs: false };
  if (effort.millisLeft() > 0) yield { ...counted, byHighs: true };
  for (const byHighs of [true, false]) if (hasTimeToSpend(effort)) yield { ...timed, byHighs };
}
