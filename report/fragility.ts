// What the failure of one monitor can do, in the whole graph.

import { counted, grouped } from "../adapters/common/phrases.js";
import type { Tags } from "../adapters/common/tags.js";
import type { Profile } from "../src/problem/contributions.js";
import type { Problem } from "../src/problem/rules.js";
import { nodesWhere } from "../src/util/nodes-where.js";
import { type Fragility, nounOf, type ReportData } from "./data.js";

/** The single points of failure: monitors that are some target's only observer, the worst to lose first. */
export function singlePointsOfFailure({ monitors, sole }: Profile): Int32Array {
  return nodesWhere(monitors.length, (rank) => sole[rank] > 0)
    .sort((one, other) => sole[other] - sole[one] || one - other)
    .map((rank) => monitors[rank]);
}

export function fragilityOf({ rules }: Problem, { observers, demands }: Tags, { sole }: Profile): Fragility {
  const { targets, minObservers = 1 } = rules;
  const count = (holds: (node: number) => boolean): number =>
    nodesWhere(observers.length, (node) => targets?.[node] !== 0 && holds(node)).length;
  const demandOf = (node: number): number => demands?.[node] ?? 1;
  return {
    hangingCount: count((node) => observers[node] === 1),
    weakCount: sole.filter((dark) => dark > 0).length,
    mostDark: sole.reduce((most, dark) => Math.max(most, dark), 0),
    shortCount: minObservers > 1 ? count((node) => demandOf(node) < minObservers) : 0,
    lackingCount: minObservers > 1 ? count((node) => observers[node] < demandOf(node)) : 0,
  };
}

export function fragilityInWords(data: ReportData): string {
  const { hangingCount, weakCount, mostDark, lackingCount } = data.fragility;
  const noun = nounOf(data);
  if (hangingCount === 0) {
    const isAllObserved = data.curve.at(-1)?.[1] === data.targetCount;
    return `No single failure leaves any ${isAllObserved ? "" : "further "}${noun} dark.`;
  }
  const [has, goes, they] = hangingCount === 1 ? ["has", "goes", "It is"] : ["have", "go", "They are"];
  const are = weakCount === 1 ? "is such a single point" : "are such single points";
  const isUnavoidable = data.minObservers > 1 && lackingCount === 0;
  return (
    `${share(hangingCount, data.targetCount, noun)} ${has} just one observer, and ${goes} dark if it fails. ` +
    (isUnavoidable ? `${they} short: a second observer is not possible. ` : "") +
    `${share(weakCount, data.monitorCount, "monitor")} ${are} of failure` +
    (weakCount > 1 ? `, and losing the worst leaves ${counted(mostDark, noun)} dark.` : ".")
  );
}

function share(count: number, total: number, noun: string): string {
  if (count < total) return `${grouped(count)} of ${counted(total, noun)}`;
  return total === 1 ? `The one ${noun}` : `All ${counted(total, noun)}`;
}
