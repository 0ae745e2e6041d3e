// What a planner asks: how domset is told, and how a set that answers it is judged.
import type { Options, Summary } from "../../procedures/index.js";
import { LENGTH_COLUMN } from "../graphs.js";
import { PROPERTIES } from "../scenarios.js";
import type { Input } from "./inputs.js";
import type { Network } from "./network.js";

export const worthOf = (id: number): number => 1 + (id % 10);
export const costOf = PROPERTIES.cost;

const NODES_IN_REACH = 50;

interface Question {
  readonly objective: string;
  readonly isMaximized: boolean;
  /** The value of the budget, goal or distance, where the user gives none. */
  usual(input: Input): number;
  /** How far a monitor observes. */
  limit(value: number): number;
  /** `nodes` is the table of worth and cost. */
  options(value: number, nodes: string): Options;
  /** What domset says of its set. */
  claim(summary: Summary): { readonly result?: number; readonly bound?: number };
  /** The objective, or undefined if the set breaks a rule. */
  judge(set: Measures, value: number): number | undefined;
}

interface Measures {
  readonly size: number;
  readonly cost: number;
  readonly worth: number;
  readonly totalWorth: number;
  readonly observesAll: boolean;
  readonly distance: number;
}

const shareOfNodes =
  (share: number) =>
  ({ network }: Input): number =>
    Math.ceil(share * network.ids.length);

const MOST_WORTH = {
  objective: "most worth",
  isMaximized: true,
  limit: () => 1,
  claim: ({ observedWeight, observedUpperBound }: Summary) => ({ result: observedWeight, bound: observedUpperBound }),
};

const leastCost = ({ cost, lowerBound }: Summary) => ({ result: cost, bound: lowerBound });

export const QUESTION_NAMES = ["maxSize", "maxCost", "minCoverage", "maxDistance", "centers"] as const;
export type QuestionName = (typeof QUESTION_NAMES)[number];

export const QUESTIONS: Readonly<Record<QuestionName, Question>> = {
  maxSize: {
    ...MOST_WORTH,
    usual: shareOfNodes(0.01),
    options: (maxSize, nodes) => ({ maxSize, nodes, targetWeightProperty: "worth" }),
    judge: ({ size, worth }, maxSize) => (size <= maxSize ? worth : undefined),
  },
  maxCost: {
    ...MOST_WORTH,
    usual: shareOfNodes(0.02),
    options: (maxCost, nodes) => ({ maxCost, nodes, targetWeightProperty: "worth", nodeWeightProperty: "cost" }),
    judge: ({ cost, worth }, maxCost) => (cost <= maxCost ? worth : undefined),
  },
  minCoverage: {
    objective: "least cost",
    isMaximized: false,
    usual: () => 0.9,
    limit: () => 1,
    options: (minCoverage, nodes) => ({
      minCoverage,
      nodes,
      targetWeightProperty: "worth",
      nodeWeightProperty: "cost",
    }),
    claim: leastCost,
    judge: ({ cost, worth, totalWorth }, share) => (worth / totalWorth >= share ? cost : undefined),
  },
  maxDistance: {
    objective: "fewest monitors",
    isMaximized: false,
    usual: ({ network }) => network.distanceToReach(Math.min(NODES_IN_REACH, network.ids.length / 2)),
    limit: (maxDistance) => maxDistance,
    options: (maxDistance) => ({ maxDistance, relationshipWeightProperty: LENGTH_COLUMN }),
    claim: leastCost,
    judge: ({ size, observesAll }) => (observesAll ? size : undefined),
  },
  centers: {
    objective: "least distance",
    isMaximized: false,
    usual: (input) => input.centers ?? shareOfNodes(0.05)(input),
    limit: () => Number.POSITIVE_INFINITY,
    options: (maxSize) => ({ maxSize, minimizeDistance: true, relationshipWeightProperty: LENGTH_COLUMN }),
    claim: ({ distance, distanceLowerBound }) => ({ result: distance, bound: distanceLowerBound }),
    judge: ({ size, observesAll, distance }, maxSize) => (observesAll && size <= maxSize ? distance : undefined),
  },
};

export interface Problem {
  readonly network: Network;
  readonly question: QuestionName;
  readonly value: number;
}

/** The objective of the set with these ids. */
export function judge({ network, question, value }: Problem, monitors: readonly number[]): number | "invalid" {
  const { ids, nodeOf } = network;
  const nodes = monitors.flatMap((id) => nodeOf.get(id) ?? []);
  if (new Set(nodes).size < monitors.length) return "invalid";
  const distances = network.distancesFrom(nodes, QUESTIONS[question].limit(value));
  const sum = (all: readonly number[], of: (id: number) => number): number =>
    all.reduce((total, id) => total + of(id), 0);
  const measures = {
    size: monitors.length,
    cost: sum(monitors, costOf),
    worth: sum([...distances.keys()], (node) => worthOf(ids[node])),
    totalWorth: sum(ids, worthOf),
    observesAll: distances.size === ids.length,
    distance: [...distances.values()].reduce((most, one) => Math.max(most, one), 0),
  };
  return QUESTIONS[question].judge(measures, value) ?? "invalid";
}
