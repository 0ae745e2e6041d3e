// The data that a report's script gets. A node is known by its index in these lists: the monitors come first, by rank.
import { amount } from "../adapters/common/phrases.js";
import type { Role } from "../src/problem/roles.js";

export const IS_CORE = 1;
export const IS_TARGET = 2;

/** What is drawn: each monitor with the nodes around it, and the nodes that none observes. */
export interface Scene {
  /** Each group is a monitor, and then the nodes that are drawn around it. */
  readonly groups: readonly (readonly number[])[];
  /** The nodes that are in no group. */
  readonly loose: readonly number[];
  /** Tail, head, tail, head and so on. */
  readonly arcs: readonly number[];
  /** Says what part of the graph this is. */
  readonly caption: string;
}

/** What the failure of a single monitor can do. The counts are of the whole graph. */
export interface Fragility {
  /** The targets with just one observer. */
  readonly hangingCount: number;
  /** The single points of failure: monitors that are some target's only observer. */
  readonly weakCount: number;
  /** The targets that go dark if the worst of those fails. Where targets have worths, it is the worst by worth. */
  readonly mostDark: number;
  readonly mostDarkWorth?: number;
  /** Where `minObservers` is over 1: the targets that cannot have so many, and those with fewer than they need. */
  readonly shortCount: number;
  readonly lackingCount: number;
}

/** The targets of the monitors, counted or by worth. */
export interface Measures {
  /** For each listed monitor, as in `Contribution`. */
  readonly reach: readonly number[];
  readonly sole: readonly number[];
  readonly gain: readonly number[];
  /** From no monitor to all: the targets that the first monitors observe, and those that have enough observers. */
  readonly curve: readonly (readonly [monitors: number, observed: number, served: number])[];
}

/** In the user's unit. Its curve has points at the same monitors as that of the counts. */
export interface Worth extends Measures {
  readonly total: number;
  readonly unobserved: number;
  readonly ofNodes: readonly number[];
}

export interface ReportData extends Measures {
  /** Of the whole graph, which may have more nodes and monitors than are listed here. */
  readonly nodeCount: number;
  readonly targetCount: number;
  readonly monitorCount: number;
  /** How far a monitor observes, such as " within 2 hops". Empty if that is just its successors. */
  readonly within: string;
  /** `minCoverage`. */
  readonly goal?: number;
  readonly minObservers: number;
  readonly selfObserving: boolean;
  readonly fragility: Fragility;
  readonly ids: readonly string[];
  /** "" where a node goes by its id. */
  readonly captions: readonly string[];
  readonly flags: readonly number[];
  readonly observerCounts: readonly number[];
  /** For each node, the listed monitors that observe it, or only the first few if the pairs are too many. */
  readonly observers: readonly (readonly number[])[];
  /** Where `minObservers` is over 1: how many observers each node must have. */
  readonly demands?: readonly number[];
  /** For each node an index into `ROLES`, and the counts of the whole graph. */
  readonly roles?: { readonly places: readonly number[]; readonly counts: Readonly<Record<Role, number>> };
  /** For each listed monitor its rank, from 1. Ranks are missing where a large graph's monitors are not all listed. */
  readonly ranks: readonly number[];
  readonly costs?: readonly number[];
  readonly worth?: Worth;
  readonly scene: Scene;
  /** A scene of the single points of failure. Only where `scene` shows a part of the graph, and so may miss them. */
  readonly fragileScene?: Scene;
}

/** To six digits, or to a whole number if that has more, since long fractions would crowd out the names. */
export function rounded(worth: number): string {
  return amount(worth < 1e6 ? Number(worth.toPrecision(6)) : Math.round(worth));
}

/** Follows a count of targets. */
export function worthInWords(worth: number | undefined): string {
  return worth === undefined ? "" : `, worth ${rounded(worth)}`;
}

/** The page's word for what must be observed. */
export function nounOf({ targetCount, nodeCount }: ReportData): string {
  return targetCount < nodeCount ? "target" : "node";
}
