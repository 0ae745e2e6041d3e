// The plan of a run on Spark: leaf removal, decimation if too much is left, and the local solver for the rest.
import { roundedUp } from "../../../src/problem/costs.js";
import type { Cluster } from "../connect/cluster.js";
import type { SparkGraph } from "../graph/graph.js";
import type { SparkRules } from "../graph/nodes.js";
import { boundOf } from "./bound.js";
import { Decimation } from "./decimation.js";
import { type Reduced, removeLeaves } from "./leaf-removal.js";
import { type LocalResult, type LocalSolver, type MovesLeft, solveLocally } from "./local-part.js";
import { type Rest, wholeOf } from "./rest.js";
import { type Capacity, Rounds, type Tally } from "./rounds.js";

const NO_RULES: SparkRules = { costs: undefined, required: false, forbidden: false, targets: false, previous: false };

export interface Solving {
  readonly capacity: Capacity;
  readonly randomSeed: number;
  /** Only the bound and the core are wanted. */
  readonly onlyBounds: boolean;
  /** How many monitors may be added and removed. Only the solver on the client heeds it. */
  readonly mostMoves: number | undefined;
  localSolver(algorithm: "auto" | "glr"): LocalSolver;
}

/** What plain leaf removal does to the graph, whatever the rules. */
export interface Core {
  /** A query with each `node` of it. */
  readonly sql: string;
  readonly occupied: number;
  readonly unobserved: number;
}

export interface Found extends Tally {
  /** A query with each `node` that was placed, and how many those are. The required nodes come on top. */
  readonly monitors: string;
  readonly size: number;
  /** No set costs less, not counting the required nodes. */
  readonly lowerBound: number;
  readonly localArcs: number;
  /** Undefined if leaf removal was not followed to its end. */
  readonly core: Core | undefined;
}

export async function solveOnSpark(cluster: Cluster, graph: SparkGraph, solving: Solving): Promise<Found> {
  const tally = { rounds: 0 };
  const { rules } = graph;
  const { mostMoves, localSolver } = solving;
  const isPlain = !Object.values(rules).some(Boolean);
  const start = async (on: SparkGraph, sparesPrevious: boolean): Promise<Reduced & { rounds: Rounds }> => {
    const whole = await wholeOf(cluster, on);
    const rounds = await Rounds.on(cluster, on, whole, solving.capacity, tally);
    return { ...(await removeLeaves(rounds, whole, sparesPrevious)), rounds };
  };

  const bare = await start({ ...graph, rules: NO_RULES }, false);
  const bareFits = bare.rounds.fits(bare.rest);
  // Leaf removal without rules gives the core. If there are none, the same solve also gives the set.
  const solvesOnce = bareFits && isPlain && mostMoves === undefined;
  const bareLocal = bareFits
    ? await solveLocally(cluster, bare.rest, NO_RULES, localSolver(solvesOnce ? "auto" : "glr"))
    : undefined;
  const core = await coreOf(cluster, bare, bareLocal);

  let { rounds, rest } = isPlain ? bare : await start(graph, true);
  // A proof comes before keeping monitors where they are.
  if (rules.previous && !rounds.fits(rest)) ({ rest } = await removeLeaves(rounds, rest, false));
  const decimation = new Decimation(rounds, solving.randomSeed);
  rest = await decimation.settle(rest);
  const { spent } = rest;
  const coreBound = rounds.fits(rest) ? undefined : await boundOf(rounds, rest);
  if (!solving.onlyBounds) rest = await decimation.decimate(rest);

  let local = solvesOnce ? bareLocal : undefined;
  if (!local && rounds.fits(rest)) {
    const movesLeft = mostMoves === undefined ? undefined : await movesLeftFor(cluster, graph, rest, mostMoves);
    local = await solveLocally(cluster, rest, rules, localSolver("auto"), movesLeft);
  }
  const bound = spent + (coreBound ?? local?.lowerBound ?? 0);
  const placed = solving.onlyBounds ? new BigInt64Array(0) : (local as LocalResult).monitors;
  const ofRounds = rest.monitors ? ` UNION ALL SELECT c FROM (${rest.monitors})` : "";
  return {
    monitors: `SELECT value AS node FROM (${await cluster.upload(placed)})${ofRounds}`,
    size: rest.placed + placed.length,
    lowerBound: rules.costs?.isWhole === false ? bound : roundedUp(bound, undefined),
    localArcs: local ? rest.arcs : 0,
    core,
    ...tally,
  };
}

/** What the rounds have decided counts as forced. */
async function movesLeftFor(cluster: Cluster, { nodes }: SparkGraph, rest: Rest, most: number): Promise<MovesLeft> {
  const undecided = `(SELECT c FROM (${rest.sql})) ON node = c`;
  const isPlaced = rest.monitors ? `required OR node IN (SELECT c FROM (${rest.monitors}))` : "required";
  const [{ moves }] = await cluster.rows<{ moves: bigint }>(
    `SELECT count(1) AS moves FROM (SELECT * FROM (${nodes}) WHERE wasMonitor <> (${isPlaced})) LEFT ANTI JOIN ${undecided}`,
  );
  const lastMonitors = `SELECT node FROM (SELECT node FROM (${nodes}) WHERE wasMonitor) LEFT SEMI JOIN ${undecided}`;
  return { lastMonitors, most: most - Number(moves) };
}

async function coreOf(
  cluster: Cluster,
  { rest, isExhausted }: Reduced,
  local: LocalResult | undefined,
): Promise<Core | undefined> {
  if (local) {
    const { core, occupied, unobserved } = local.leafRemoval;
    return {
      sql: `SELECT value AS node FROM (${await cluster.upload(core())})`,
      occupied: rest.placed + occupied,
      unobserved,
    };
  }
  if (!isExhausted) return undefined;
  const { table } = await cluster.checkpoint(
    `SELECT r AS node FROM (${rest.sql}) WHERE isFirst UNION SELECT c FROM (${rest.sql})`,
    {},
  );
  return { sql: `SELECT node FROM ${table}`, occupied: rest.placed, unobserved: rest.rows };
}
