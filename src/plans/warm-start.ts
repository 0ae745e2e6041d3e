// The plan for `previous`: repair the last monitors, and spend a few moves more to keep up with a fresh set.
import type { Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { compareValue } from "../tasks/moves/placement.js";
import { type Effort, shareOfTime } from "./effort.js";
import { goalOf, isWithin, slackFor } from "./moves.js";
import { Neighbourhood } from "./nearby.js";
import { type Plan, single } from "./plan.js";
import { sizeOfWalks } from "./row-generation.js";
import { type Limits, solveUnderRules } from "./under-rules.js";

/** A run may make this many moves, or so many for each that the graph calls for. */
const MOVES = { least: 6, perForced: 2 };
/** A set that lags by this much spends its spare moves on the way to gains that take up to so many. */
const LOOK_AHEAD = { fromShareOfSlack: 0.3, moves: 24 };

/** `fresh` was found without `previous`. It gives the bounds, and shows how far the last monitors have fallen behind. */
export function* warmStart(
  problem: Problem,
  previous: Uint8Array,
  fresh: Solution,
  options: Effort & Limits,
): Plan<Solution> {
  if (fresh.occupied.every((flag, node) => flag === previous[node])) return fresh;
  const needs = yield* single("needsOf", problem, sizeOfWalks(problem));
  const around = new Neighbourhood(problem, needs, previous, options);
  const [goal, slack] = [goalOf(fresh), slackFor(fresh)];
  const repaired = yield* around.trimmed((yield* around.nearest(fresh.occupied)).occupied);
  const isUnforced = repaired.moves === 0;
  let best = repaired;
  if (slack > 0 && compareValue(repaired, goal) > 0) {
    const most = Math.max(MOVES.least, MOVES.perForced * repaired.moves);
    const isClose = isWithin(repaired, goal, slack);
    // Where nothing has to move, the graph may be the same as last time. Then only a proof is worth a move.
    const staysPut = isUnforced && isClose;
    if (!staysPut || fresh.optimal) {
      const looksAhead = !isUnforced && !isWithin(repaired, goal, LOOK_AHEAD.fromShareOfSlack * slack);
      // The fresh set may be far away in every respect. One that pays for its moves shows the nearest gains.
      const isPriced = looksAhead && isWithin(repaired, goal, 2 * slack);
      const priced = isPriced ? yield* around.cheapestAt(LOOK_AHEAD.moves, 0.5) : undefined;
      const found = yield* around.bestWithin(most, repaired.occupied, priced ?? fresh.occupied, looksAhead);
      if (!staysPut || compareValue(found, goal) <= 0) best = found;
    }
  }
  if (isWithin(best, goal, slack) && (slack > 0 || isUnforced)) return yield* around.checked(best.occupied, fresh);

  // It is too far behind, so it catches up all the way, and then takes back the moves that gain nothing.
  const warm = yield* solveUnderRules(problem, shareOfTime(options, 0.8), options, fresh);
  const solved = isWithin(goalOf(warm), goal, slack) ? warm : fresh;
  const { occupied } = yield* around.bestWithin(Number.POSITIVE_INFINITY, solved.occupied, previous);
  return yield* around.checked(occupied, warm.optimal && !fresh.optimal ? warm : fresh);
}
