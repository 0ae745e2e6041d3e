// From a checked set to the data of its page. Every count is of the whole graph, even where only a part is listed.

import type { NodeNames } from "../adapters/common/graph-source.js";
import { amount, counted } from "../adapters/common/phrases.js";
import type { Tags } from "../adapters/common/tags.js";
import { type Contribution, profileOf } from "../src/problem/contributions.js";
import { sumOf } from "../src/problem/costs.js";
import { roleCounts } from "../src/problem/roles.js";
import type { Handled } from "../src/problem/rule-entry.js";
import type { CoverageRule, Problem, ReachRule, Rules } from "../src/problem/rules.js";
import { flagsWhere, nodesWhere } from "../src/util/nodes-where.js";
import type { Work } from "../src/util/work.js";
import { IS_CORE, IS_TARGET, type Measures, type ReportData } from "./data.js";
import { fragilityOf, singlePointsOfFailure } from "./fragility.js";
import { EVERYTHING, fragilePartOf, type NodeLimits, partOf, surroundings } from "./part.js";
import { drawnLimits, fragileSceneOf, overviewOf } from "./scene.js";

const LISTED: NodeLimits = { nodes: 150_000, perMonitor: 200, unobserved: 20_000 };
/** Pairs of a monitor and a node that it observes. If there are more, each node lists only an equal share. */
const MOST_PAIRS = 1_500_000;
const LONGEST_NAME = 200;
const CURVE_STEPS = 300;

/** The page names these rules in its text. */
type Shown = Handled<
  Rules,
  "hops" | "maxDistance" | "minimizesDistance" | "targets" | "minObservers" | "selfObserving",
  ReachRule | CoverageRule
>;

export interface Subject {
  readonly problem: Problem;
  readonly tags: Tags;
  readonly ids: NodeNames;
  captionOf(node: number): string | undefined;
  readonly costOf?: (node: number) => number;
  worthInUsersUnit(sum: number): number;
}

export function* gather({ problem, tags, ids, captionOf, costOf, worthInUsersUnit }: Subject): Work<ReportData> {
  const { graph, rules } = problem;
  const { targets, minObservers = 1, selfObserving = true }: Shown = rules;
  const { worths, minCoverage } = rules;
  const { nodeCount } = graph;
  const { demands, roles } = tags;
  const profile = yield* profileOf(problem, tags);
  const { monitors, counts } = profile;
  const fragility = fragilityOf(problem, tags, profile, worthInUsersUnit);
  const limits = drawnLimits(nodeCount);
  const drawn = yield* partOf(problem, tags, monitors, limits);
  const listed = yield* partOf(problem, tags, monitors, nodeCount <= LISTED.nodes ? EVERYTHING : LISTED);
  const needsOwnScene = limits !== EVERYTHING && fragility.weakCount > 0;
  const weak = singlePointsOfFailure(profile).map((rank) => monitors[rank]);
  const fragile = needsOwnScene ? yield* fragilePartOf(problem, tags, weak, limits) : undefined;

  const isListed = new Uint8Array(nodeCount);
  for (const { groups, loose } of fragile ? [drawn, listed, fragile] : [drawn, listed]) {
    for (const group of [...groups, loose]) for (const node of group) isListed[node] = 1;
  }
  const listedRanks = nodesWhere(monitors.length, (rank) => isListed[monitors[rank]]);
  const listedMonitors = Array.from(listedRanks, (rank) => monitors[rank]);
  const nodes = [...listedMonitors, ...nodesWhere(nodeCount, (node) => isListed[node] > tags.occupied[node])];
  const placeOf = new Int32Array(nodeCount).fill(-1);
  for (const [place, node] of nodes.entries()) placeOf[node] = place;

  const pairCount = nodes.reduce((sum, node) => sum + tags.observers[node], 0);
  const mostObservers = pairCount <= MOST_PAIRS ? pairCount : Math.floor(MOST_PAIRS / nodes.length);
  const observers = nodes.map((): number[] => []);
  for (const around of surroundings(problem, listedMonitors)) {
    if (!around) yield { stage: "Making the page", done: 0 };
    for (const node of around?.observed ?? []) {
      const list = placeOf[node] < 0 ? undefined : observers[placeOf[node]];
      if (around && list && list.length < mostObservers) list.push(placeOf[around.monitor]);
    }
  }

  const isTarget = (node: number): boolean => targets?.[node] !== 0;
  const stops = stopsOfCurve(profile.worth ?? counts);
  return {
    nodeCount,
    targetCount: nodesWhere(nodeCount, isTarget).length,
    monitorCount: monitors.length,
    within: reachInWords(rules),
    goal: minCoverage,
    minObservers,
    selfObserving,
    fragility,
    ids: nodes.map((node) => shortened(ids.at(node))),
    captions: nodes.map((node) => (captionOf(node) === ids.at(node) ? "" : shortened(captionOf(node) ?? ""))),
    flags: nodes.map((node) => (tags.core[node] ? IS_CORE : 0) | (isTarget(node) ? IS_TARGET : 0)),
    observerCounts: nodes.map((node) => tags.observers[node]),
    observers,
    demands: demands && minObservers > 1 ? nodes.map((node) => demands[node]) : undefined,
    roles: roles && { places: nodes.map((node) => roles[node]), counts: roleCounts(roles) },
    ranks: Array.from(listedRanks, (rank) => rank + 1),
    ...measuresOf(counts, listedRanks, stops, Number),
    costs: costOf && listedMonitors.map(costOf),
    worth: worths &&
      profile.worth && {
        ...measuresOf(profile.worth, listedRanks, stops, worthInUsersUnit),
        total: worthInUsersUnit(sumOf(worths.values, targets)),
        unobserved: worthInUsersUnit(
          sumOf(
            worths.values,
            flagsWhere(nodeCount, (node) => isTarget(node) && tags.observers[node] === 0),
          ),
        ),
        ofNodes: nodes.map((node) => worthInUsersUnit(worths.values[node])),
      },
    scene: overviewOf(graph, drawn, placeOf),
    fragileScene: fragile && fragileSceneOf(graph, fragile, placeOf, fragility.weakCount),
  };
}

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
}

/** Under `minimizesDistance`, `maxDistance` is the distance of the set. */
function reachInWords({ hops, maxDistance }: Shown): string {
  if (maxDistance === undefined) return hops > 1 ? ` within ${counted(hops, "hop")}` : "";
  return ` within a distance of ${amount(maxDistance)}${Number.isFinite(hops) ? ` and ${counted(hops, "hop")}` : ""}`;
}

function measuresOf(
  { reach, sole, gain, opened, completed }: Contribution,
  listedRanks: Int32Array,
  stops: readonly number[],
  inUsersUnit: (sum: number) => number,
): Measures {
  const ofListed = (values: Float64Array): number[] => Array.from(listedRanks, (rank) => inUsersUnit(values[rank]));
  const [observed, served] = [opened, completed].map((values) => {
    let sum = 0;
    return stops.map((count, stop) => {
      sum += sumOf(values.subarray(stops[stop - 1], count));
      return inUsersUnit(sum);
    });
  });
  return {
    reach: ofListed(reach),
    sole: ofListed(sole),
    gain: ofListed(gain),
    curve: stops.map((count, stop) => [count, observed[stop], served[stop]]),
  };
}

/**
 * The numbers of monitors at which the curve has a point: whenever either axis has moved a step, so that a steep start
 * is drawn as exactly as a long tail.
 */
function stopsOfCurve({ opened, completed }: Contribution): number[] {
  const total = sumOf(opened);
  const stops = [0];
  for (let count = 1, observed = 0, served = 0; count <= opened.length; count++) {
    observed += opened[count - 1];
    served += completed[count - 1];
    const run = count - stops[stops.length - 1];
    const hasMoved = run * CURVE_STEPS >= opened.length || Math.max(observed, served) * CURVE_STEPS > total;
    if (!hasMoved && count < opened.length) continue;
    stops.push(count);
    [observed, served] = [0, 0];
  }
  return stops;
}
