// What the failure of one monitor can do, in the whole graph.

import { counted, grouped } from "../adapters/common/phrases.js";
import type { Tags } from "../adapters/common/tags.js";
import type { Profile } from "../src/problem/contributions.js";
import type { Problem } from "../src/problem/rules.js";
import { nodesWhere } from "../src/util/nodes-where.js";
import { type Fragility, nounOf, type ReportData, worthInWords } from "./data.js";

/**
 * The ranks of the single points of failure: monitors that are some target's only observer, the worst to lose first.
 */
export function singlePointsOfFailure({ counts, worth = counts }: Profile): Int32Array {
  return nodesWhere(counts.sole.length, (rank) => counts.sole[rank] > 0).sort(
    (one, other) => worth.sole[other] - worth.sole[one] || one - other,
  );
}

export function fragilityOf(
  { rules }: Problem,
  { observers, demands }: Tags,
  profile: Profile,
  worthInUsersUnit: (sum: number) => number,
): Fragility {
  const { targets, minObservers = 1 } = rules;
  const count = (holds: (node: number) => boolean): number =>
    nodesWhere(observers.length, (node) => targets?.[node] !== 0 && holds(node)).length;
  const demandOf = (node: number): number => demands?.[node] ?? 1;
  const weak = singlePointsOfFailure(profile);
  return {
    hangingCount: count((node) => observers[node] === 1),
    weakCount: weak.length,
    mostDark: profile.counts.sole[weak[0]] ?? 0,
    mostDarkWorth: profile.worth && worthInUsersUnit(profile.worth.sole[weak[0]] ?? 0),
    shortCount: minObservers > 1 ? count((node) => demandOf(node) < minObservers) : 0,
    lackingCount: minObservers > 1 ? count((node) => observers[node] < demandOf(node)) : 0,
  };
}

export function fragilityInWords(data: ReportData): string {
  const { hangingCount, weakCount, mostDark, mostDarkWorth, lackingCount } = data.fragility;
  const noun = nounOf(data);
  if (hangingCount === 0) {
    const isAllObserved = data.curve.at(-1)?.[1] === data.targetCount;
    return `No single failure leaves any ${isAllObserved ? "" : "further "}${noun} dark.`;
  }
  const [has, goes, they] = hangingCount === 1 ? ["has", "goes", "It is"] : ["have", "go", "They are"];
  const are = weakCount === 1 ? "is such a single point" : "are such single points";
  const isUnavoidable = data.minObservers > 1 && lackingCount === 0;
  return (
    `${share(hangingCount, data.targetCount, noun)} ${has} just one observer${data.within}, and ${goes} dark if it fails. ` +
    (isUnavoidable ? `${they} short: a second observer is not possible. ` : "") +
    `${share(weakCount, data.monitorCount, "monitor")} ${are} of failure` +
    (weakCount > 1
      ? `, and losing the worst leaves ${counted(mostDark, noun)} dark${worthInWords(mostDarkWorth)}.`
      : ".")
  );
}

function share(count: number, total: number, noun: string): string {
  if (count < total) return `${grouped(count)} of ${counted(total, noun)}`;
  return total === 1 ? `The one ${noun}` : `All ${counted(total, noun)}`;
}
