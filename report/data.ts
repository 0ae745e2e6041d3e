// What the script of a report gets. Nodes go by their place in these lists, where the monitors come first, by rank.
import type { Role } from "../src/problem/roles.js";

export const IS_CORE = 1;
export const IS_TARGET = 2;

/** What is drawn: each monitor with the nodes around it, and the nodes that none observes. */
export interface Scene {
  /** Each starts with its monitor. */
  readonly groups: readonly (readonly number[])[];
  readonly loose: readonly number[];
  /** Tail, head, tail, head and so on. */
  readonly arcs: readonly number[];
  /** Says what part of the graph this is. */
  readonly caption: string;
}

/** Of the whole graph. */
export interface Fragility {
  /** The targets with just one observer, the monitors that those hang on, and the most that hang on one. */
  readonly hangingCount: number;
  readonly weakCount: number;
  readonly mostDark: number;
  /** Where `minObservers` is over 1: the targets that cannot have so many, and those with fewer than they need. */
  readonly shortCount: number;
  readonly lackingCount: number;
}

export interface ReportData {
  /** Of the whole graph, which may have more nodes and monitors than are listed here. */
  readonly nodeCount: number;
  readonly targetCount: number;
  readonly monitorCount: number;
  readonly hops: number;
  readonly minObservers: number;
  readonly selfObserving: boolean;
  readonly fragility: Fragility;
  readonly ids: readonly string[];
  /** "" where a node goes by its id. */
  readonly captions: readonly string[];
  readonly flags: readonly number[];
  readonly observerCounts: readonly number[];
  /** For each node, the listed monitors that observe it, or on a crowded page the first of them. */
  readonly observers: readonly (readonly number[])[];
  /** Where `minObservers` is over 1: how many observers each node must have. */
  readonly demands?: readonly number[];
  /** For each node a place in `ROLES`, and the counts of the whole graph. */
  readonly roles?: { readonly places: readonly number[]; readonly counts: Readonly<Record<Role, number>> };
  /** For each listed monitor, from 1. A large graph's may have gaps. */
  readonly ranks: readonly number[];
  /** For each listed monitor, as in `Contribution`. */
  readonly reach: readonly number[];
  readonly sole: readonly number[];
  readonly gain: readonly number[];
  readonly costs?: readonly number[];
  /** So many monitors observe so many targets, and give so many all the observers that they need. From none to all. */
  readonly curve: readonly (readonly [monitors: number, observed: number, served: number])[];
  readonly scene: Scene;
  /** The single points of failure, where `scene` is only a part and may have none of them. */
  readonly fragileScene?: Scene;
}

/** What the counts are of. */
export function nounOf({ targetCount, nodeCount }: ReportData): string {
  return targetCount < nodeCount ? "target" : "node";
}
