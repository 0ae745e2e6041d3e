// How the plans for `independent` and `connected` hand out their searches.
import type { Annealing } from "../set-cover/local-search/annealing.js";
import { TUNING } from "../util/tuning.js";
import { type Effort, passes } from "./effort.js";

const { annealingWork, fewestPasses, mostPasses, shortestRoundMillis } = TUNING.variantAnnealing;

export type SearchBudget = Pick<Annealing, "work" | "millis">;

export function countedSearch(entries: number, { millisLeft }: Effort): SearchBudget {
  return { work: entries * passes(annealingWork, entries, fewestPasses, mostPasses), millis: millisLeft() };
}

/** Half of the time that is left, so that a small instance gets several tries and a large one a long one. */
export function timedSearch({ millisLeft }: Effort): SearchBudget {
  const left = millisLeft();
  return { work: Number.POSITIVE_INFINITY, millis: left > 2 * shortestRoundMillis ? left / 2 : left };
}
