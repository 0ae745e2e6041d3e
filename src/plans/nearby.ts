// The steps of the plans that start from the last monitors: repair them, improve them within a limit, check the result.
import type { Needs } from "../problem/check-rules.js";
import { NoIndependentSet } from "../problem/refusals.js";
import { hasBudget, isPartial, type Problem } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { compare, type MoveProblem, movesBetween } from "../tasks/moves/placement.js";
import type { Nearby } from "../tasks/moves/search.js";
import { drafting, type Effort, shareOfTime } from "./effort.js";
import { withCostsAsTieBreak, withMovesPriced } from "./moves.js";
import { type Plan, single } from "./plan.js";
import { coverTargets, sizeOfReach } from "./row-generation.js";
import { type Limits, requestFor, solveUnderRules } from "./under-rules.js";

export class Neighbourhood {
  /** The last monitors, with the required nodes and without the forbidden ones. */
  readonly kept: Uint8Array;
  private readonly problem: MoveProblem & { readonly seed: number };
  private readonly needs: Needs;
  private readonly options: Effort & Limits;
  private readonly size: number;

  constructor({ graph, rules }: Problem, needs: Needs, from: Uint8Array, options: Effort & Limits) {
    const { required, forbidden } = rules;
    this.kept = from.map((was, node) => (forbidden?.[node] ? 0 : was | (required?.[node] ?? 0)));
    this.problem = { graph, rules, demands: needs.demands, mostMissed: needs.mostMissed, from, seed: options.seed };
    this.needs = needs;
    this.options = options;
    this.size = sizeOfReach(this.problem);
  }

  /** The valid set with the fewest moves that it finds. `goal` is a valid set, which may be far away. */
  *nearest(goal: Uint8Array): Plan<Nearby> {
    const { independent, connected } = this.problem.rules;
    const found: Nearby[] = [];
    const { problem, size, kept } = this;
    const repair = function* (first: Uint8Array): Plan<void> {
      const repaired = yield* single("repairSet", { ...problem, first }, size);
      if (repaired) found.push(repaired);
    };
    // Under these rules it may take fewer moves to drop a monitor, or to leave a target unobserved.
    if (independent || connected || isPartial(problem.rules)) {
      yield* repair(kept);
      if (found.length > 0 && movesBetween(found[0].occupied, kept) <= 1) return found[0];
      yield* repair(goal);
    }
    if (!independent && problem.mostMissed === undefined) yield* repair(yield* this.completed());
    return found.reduce((best, other) => (compare(other, best, 0) < 0 ? other : best));
  }

  trimmed(first: Uint8Array): Plan<Nearby> {
    return single("trimSet", { ...this.problem, first }, this.size);
  }

  bestWithin(most: number, first: Uint8Array, goal: Uint8Array, { looksAhead = false, share = 1 } = {}): Plan<Nearby> {
    return single("searchNearby", { ...this.problem, first, goal, most, looksAhead, share }, this.size);
  }

  /** Lagrangian relaxation of the limit: a valid set that is cheap if `moves` moves count as much as a monitor. */
  *cheapestAt(moves: number, share: number): Plan<Uint8Array | undefined> {
    const { problem, options, kept } = this;
    // Under a budget, the cost is not what is minimised.
    if (hasBudget(problem.rules)) return undefined;
    const rules = { ...problem.rules, previous: undefined, costs: withMovesPriced(problem.rules.costs, kept, moves) };
    try {
      return (yield* solveUnderRules({ graph: problem.graph, rules }, drafting(shareOfTime(options, share)), options))
        .occupied;
    } catch (error) {
      if (error instanceof NoIndependentSet) return undefined;
      throw error;
    }
  }

  /** Checks a set, and measures it against the bounds that came with `solved`. */
  checked(occupied: Uint8Array, solved: Solution): Plan<Solution> {
    return single("finishNearby", { ...this.problem, needs: this.needs, occupied, solved }, this.size);
  }

  /** Adds the fewest nodes that make `kept` a cover. With `kept` required, that is a small set cover problem. */
  private *completed(): Plan<Uint8Array> {
    const { kept, problem, needs, options } = this;
    const rules = {
      ...problem.rules,
      required: kept,
      previous: undefined,
      costs: withCostsAsTieBreak(problem.rules.costs),
    };
    const request = yield* requestFor({ graph: problem.graph, rules }, needs, options);
    if (request.targets.length === 0) return kept;
    const { cover } = yield* coverTargets(request, drafting(options));
    return cover.map((flag, node) => flag | kept[node]);
  }
}
