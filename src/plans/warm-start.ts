// The plan for `previous`: repair the last monitors, and spend a few moves more to keep up with a fresh set.
// Under `independent` or `connected`, sets are not merged: if the fresh set is worth moving for, all of it is taken.
import type { Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { compareValue, movesBetween } from "../tasks/moves/placement.js";
import type { Nearby } from "../tasks/moves/search.js";
import { TUNING } from "../util/tuning.js";
import { type Effort, shareOfTime } from "./effort.js";
import { goalOf, isWithin, movesAllowed, slackFor } from "./moves.js";
import { Neighbourhood } from "./nearby.js";
import { type Plan, single } from "./plan.js";
import { sizeOfReach } from "./row-generation.js";
import { type Limits, solveUnderRules } from "./under-rules.js";

const {
  mostSlacksToSearch,
  shareOfSearch,
  lookAheadFromShareOfSlack,
  lookAheadMoves,
  lookAheadTimeShare,
  catchUpTimeShare,
  limitTries,
} = TUNING.warmStart;

/** `fresh` was found without `previous`. It gives the bounds, and shows how much worse the last monitors are. */
export function* warmStart(
  problem: Problem,
  previous: Uint8Array,
  fresh: Solution,
  options: Effort & Limits,
): Plan<Solution> {
  if (fresh.occupied.every((flag, node) => flag === previous[node])) return fresh;
  const needs = yield* single("needsOf", problem, sizeOfReach(problem));
  const nearby = new Neighbourhood(problem, needs, previous, options);
  const [goal, slack] = [goalOf(fresh), slackFor(fresh)];
  const repaired = yield* nearby.trimmed((yield* nearby.nearest(fresh.occupied)).occupied);
  const most = movesAllowed(repaired.moves, fresh.size);
  const isUnforced = repaired.moves === 0;
  // Where nothing has to move, the graph may be the same as last time. Then only a proof is worth a move.
  const staysPut = isUnforced && isWithin(repaired, goal, slack);
  const isAsGood = compareValue(repaired, goal) <= 0;
  if ((isAsGood && (slack > 0 || isUnforced)) || (staysPut && !fresh.optimal))
    return yield* nearby.checked(repaired.occupied, fresh);

  // If the fresh set was proven optimal, solving again with a charge on each move is usually just as fast.
  const catchUp = (): Plan<Solution> =>
    solveUnderRules(problem, shareOfTime(options, catchUpTimeShare), options, fresh);
  const proven = fresh.optimal ? yield* catchUp() : undefined;
  if (proven?.optimal && (slack === 0 || movesBetween(proven.occupied, previous) <= most)) return proven;

  if (isWithin(repaired, goal, mostSlacksToSearch * slack)) {
    const looksAhead = !isUnforced && !isWithin(repaired, goal, lookAheadFromShareOfSlack * slack);
    // The fresh set may differ everywhere, so it guides poorly. One found with a price on moves shows the nearest
    // gains.
    const priced = looksAhead && !proven ? yield* nearby.cheapestAt(lookAheadMoves, lookAheadTimeShare) : undefined;
    const found = yield* improved(nearby, repaired, most, priced ?? (proven ?? fresh).occupied, looksAhead);
    const best = staysPut && compareValue(found, goal) > 0 ? repaired : found;
    if (isWithin(best, goal, slack)) return yield* nearby.checked(best.occupied, fresh);
  }

  // The repaired set is too much worse. So take one as good as the fresh set, and undo the moves that gain nothing.
  const warm = proven ?? (yield* catchUp());
  const first = (isWithin(goalOf(warm), goal, slack) ? warm : fresh).occupied;
  const { occupied } = yield* nearby.bestWithin(Number.POSITIVE_INFINITY, first, previous, { share: shareOfSearch });
  return yield* nearby.checked(occupied, warm.optimal && !fresh.optimal ? warm : fresh);
}

/** Improves `first` within `most` moves. It leaves no redundant monitor, or the next run would move for no reason. */
function* improved(
  nearby: Neighbourhood,
  first: Nearby,
  most: number,
  guide: Uint8Array,
  looksAhead: boolean,
): Plan<Nearby> {
  for (let tries = 0, limit = most; tries < limitTries; tries++) {
    const { occupied } = yield* nearby.bestWithin(limit, first.occupied, guide, { looksAhead, share: shareOfSearch });
    const found = yield* nearby.trimmed(occupied);
    if (found.moves <= most) return found;
    limit -= found.moves - most;
  }
  return first;
}
