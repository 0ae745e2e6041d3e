// The one entry to the solver. It picks the plan for a problem, with placement rules or without.
import { PAPER_ALGORITHMS } from "../paper/solve.js";
import { checkRoles } from "../problem/roles.js";
import { activeRules, type Problem, type RuleName } from "../problem/rules.js";
import type { Solution } from "../problem/solution.js";
import { TUNING } from "../util/tuning.js";
import { rolesOf, type SetList, type SetsWanted, setsOf } from "./all-covers.js";
import { COUNTED, type Effort, shareOfTime } from "./effort.js";
import { type MoveLimit, withinLimit } from "./move-limit.js";
import { judgeNearest, solveNearest } from "./nearest.js";
import { entriesOfCenters } from "./p-center.js";
import { type Plan, single } from "./plan.js";
import { sizeOfReach } from "./row-generation.js";
import { boundSetCover, solveSetCover } from "./set-cover.js";
import { attainableNeeds, entriesUnderRules, judgeUnderRules, type Limits, solveUnderRules } from "./under-rules.js";
import { warmStart } from "./warm-start.js";

const { shareBeforeMoves, shareBeforeRoles, shareBeforeList } = TUNING.timeShares;

export const ALGORITHMS = ["auto", ...PAPER_ALGORITHMS] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** Nodes in all the sets of a list together, which keeps them to about 200 MB. */
const MOST_NODES_LISTED = 50_000_000;
/** The overhead of one set's array, counted in nodes. */
const OVERHEAD_PER_SET = 50;

/** A rule, or an output that is asked for in addition to one set. */
export type Feature = RuleName | "roles" | "sets";

/** The algorithms that honour each. The others refuse it. List `auto` once under-rules.ts handles the rule. */
const HONOURED_BY: Record<Feature, readonly Algorithm[]> = {
  costs: ["auto"],
  required: ["auto"],
  forbidden: ["auto"],
  allowsUnobserved: ["auto"],
  targets: ["auto"],
  worths: ["auto"],
  hops: ["auto"],
  maxDistance: ["auto"],
  minObservers: ["auto"],
  selfObserving: ["auto"],
  independent: ["auto"],
  connected: ["auto"],
  maxSize: ["auto"],
  maxCost: ["auto"],
  minCoverage: ["auto"],
  minimizesDistance: ["auto"],
  previous: ["auto"],
  roles: ["auto"],
  sets: ["auto"],
};

export function honours(algorithm: Algorithm, feature: Feature): boolean {
  return HONOURED_BY[feature].includes(algorithm);
}

/** The pairs that no plan solves. Any other mix works. */
const CLASHES: Partial<Record<Feature, readonly Feature[]>> = {
  independent: ["connected", "minObservers", "selfObserving", "maxSize", "maxCost", "minCoverage", "roles", "sets"],
  connected: [
    "maxDistance",
    "minimizesDistance",
    "hops",
    "minObservers",
    "selfObserving",
    "maxSize",
    "maxCost",
    "minCoverage",
    "roles",
    "sets",
  ],
  minimizesDistance: ["maxDistance", "maxCost", "minCoverage", "minObservers", "roles", "sets"],
  maxSize: ["minCoverage", "minObservers", "roles", "sets"],
  maxCost: ["minCoverage", "minObservers", "roles", "sets"],
  minCoverage: ["minObservers", "roles", "sets"],
};

export function clashIn(features: readonly Feature[]): [Feature, Feature] | undefined {
  for (const one of features) {
    const other = CLASHES[one]?.find((feature) => features.includes(feature));
    if (other) return [one, other];
  }
  return undefined;
}

export interface SolveOptions extends Effort, Limits {
  readonly algorithm: Algorithm;
  /** Also find each node's role. */
  readonly roles?: boolean;
  /** The set is to differ from the monitors `from` in at most `most` nodes. Failing that, in the fewest. */
  readonly moveLimit?: MoveLimit;
}

/** Finds a set, and checks it. */
export function* solve(problem: Problem, options: SolveOptions): Plan<Solution> {
  checkHonoured(problem, options.algorithm, options.roles && "roles");
  if (!options.roles) return yield* findSet(problem, options);
  const solution = yield* findSet(problem, { ...options, ...shareOfTime(options, shareBeforeRoles) });
  return yield* withRoles(problem, solution, options);
}

/** Measures a given set against the rules, and against a lower bound of its own. */
export function* judge(
  problem: Problem,
  occupied: Uint8Array,
  options: Omit<SolveOptions, "algorithm">,
): Plan<Solution> {
  checkHonoured(problem, "auto", options.roles && "roles");
  const solution = yield* withDistance(problem, yield* judgeSet(problem, occupied, options));
  return options.roles ? yield* withRoles(problem, solution, options) : solution;
}

export interface Listed extends Solution, SetList {}

/** Finds a set as `solve` does, and then others. */
export function* list(problem: Problem, wanted: SetsWanted, options: SolveOptions): Plan<Listed> {
  checkHonoured(problem, options.algorithm, "sets");
  const solution = yield* findSet(problem, { ...options, ...shareOfTime(options, shareBeforeList) });
  const limit = Math.min(wanted.limit, Math.ceil(MOST_NODES_LISTED / (solution.size + OVERHEAD_PER_SET)));
  return { ...solution, ...(yield* setsOf(problem, solution, { ...wanted, limit }, options)) };
}

/** About how many entries a run will hold at once. With `needsAllRows`, it will also find roles or list sets. */
export function* entriesNeeded(problem: Problem, limits: Limits, needsAllRows: boolean): Plan<number> {
  if (!problem.rules.minimizesDistance) return yield* entriesUnderRules(problem, limits, needsAllRows);
  return yield* entriesOfCenters(problem, yield* attainableNeeds(problem), COUNTED, limits);
}

function* withDistance(problem: Problem, solution: Solution): Plan<Solution> {
  if (!problem.graph.successors.lengths || solution.distance !== undefined) return solution;
  const { occupied } = solution;
  return { ...solution, distance: yield* single("farthestDistance", { ...problem, occupied }, sizeOfReach(problem)) };
}

function* withRoles(problem: Problem, solution: Solution, options: Effort & Limits): Plan<Solution> {
  const roles = yield* rolesOf(problem, options, options);
  if (solution.optimal) checkRoles(roles, solution.occupied);
  return { ...solution, roles };
}

function* findSet(problem: Problem, options: SolveOptions): Plan<Solution> {
  if (problem.rules.minimizesDistance) return yield* solveNearest(problem, options);
  return yield* withDistance(problem, yield* findSetWithinLimit(problem, options));
}

function* findSetWithinLimit(problem: Problem, options: SolveOptions): Plan<Solution> {
  const { moveLimit } = options;
  if (!moveLimit) return yield* findSetNearPrevious(problem, options);
  const solved = yield* findSetNearPrevious(problem, { ...options, ...shareOfTime(options, shareBeforeMoves) });
  return yield* withinLimit(problem, solved, moveLimit, options);
}

function* findSetNearPrevious(problem: Problem, options: SolveOptions): Plan<Solution> {
  const { previous, ...rules } = problem.rules;
  if (!previous?.includes(1)) return yield* findFreshSet(problem, options);
  const fresh = yield* findFreshSet({ ...problem, rules }, { ...options, ...shareOfTime(options, shareBeforeMoves) });
  return yield* warmStart(problem, previous, fresh, options);
}

function* findFreshSet(problem: Problem, options: SolveOptions): Plan<Solution> {
  const { graph } = problem;
  const { algorithm, seed } = options;
  if (activeRules(problem.rules).length > 0) return yield* solveUnderRules(problem, options, options);

  const size = graph.nodeCount + graph.arcCount;
  if (algorithm !== "auto") return yield* single("solveByPaper", { graph, algorithm, seed }, size);
  const kernel = yield* single("prepare", { graph }, size);
  const found = yield* solveSetCover(kernel.components, options);
  return yield* single("finish", { graph, kernel, found }, size);
}

function* judgeSet(problem: Problem, occupied: Uint8Array, limits: Limits): Plan<Solution> {
  const { graph } = problem;
  if (problem.rules.minimizesDistance) return yield* judgeNearest(problem, occupied, limits);
  if (activeRules(problem.rules).length > 0) return yield* judgeUnderRules(problem, occupied, limits);

  const size = graph.nodeCount + graph.arcCount;
  const kernel = yield* single("prepare", { graph }, size);
  const found = yield* boundSetCover(kernel.components);
  return yield* single("judge", { graph, kernel, found, occupied }, size);
}

/** Throws on a rule that the plan would ignore, since its bound would then be that of another problem. */
function checkHonoured({ rules }: Problem, algorithm: Algorithm, asked: Feature | false | undefined): void {
  const active = [...activeRules(rules), ...(asked ? [asked] : [])];
  const ignored = active.find((rule) => !honours(algorithm, rule));
  if (ignored) throw new Error(`${algorithm} cannot honour the rule ${ignored}.`);
  const clash = clashIn(active);
  if (clash) throw new Error(`No plan solves ${clash.join(" with ")}.`);
}
