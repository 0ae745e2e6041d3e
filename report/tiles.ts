// The four figures at the top of a page.
import { amount, grouped } from "../adapters/common/phrases.js";
import { nounOf, type ReportData, rounded } from "./data.js";

/** As in a run's summary. */
export interface Figures {
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number | null;
  readonly unobservedCount: number;
  readonly observedUpperBound?: number;
  readonly distance?: number;
  readonly distanceLowerBound?: number;
  readonly coreSize: number;
}

type Tile = readonly [name: string, value: string, remark: string];

const NO_BOUND: Tile = ["Lower bound", "None", "is known under these rules"];

export function tilesOf(figures: Figures, hasBound: boolean, data: ReportData): Tile[] {
  const { cost, distance, coreSize } = figures;
  const { monitorCount, nodeCount, costs } = data;
  const share = Number(((100 * monitorCount) / (nodeCount || 1)).toPrecision(2));
  return [
    ["Monitors", grouped(monitorCount), costs ? `at a cost of ${amount(cost)}` : `${share}% of the nodes`],
    hasBound ? bound(figures, data) : NO_BOUND,
    unobserved(figures, data),
    distance === undefined ? ["Core", grouped(coreSize), "left by leaf removal"] : farthest(distance, figures, data),
  ];
}

/** The bound on what the set was chosen for. A budget that suffices for every target leaves only the cost to lower. */
function bound({ lowerBound, gap, observedUpperBound, distanceLowerBound }: Figures, data: ReportData): Tile {
  if (distanceLowerBound !== undefined) return ["Lower bound", amount(distanceLowerBound), "on the distance"];
  if (observedUpperBound !== undefined && gap === null) {
    const measure = data.worth ? "worth" : `${nounOf(data)}s`;
    return ["Upper bound", amount(observedUpperBound), `on the ${measure} that the budget can observe`];
  }
  const goal = data.goal === undefined ? "" : `, for the goal of ${amount(100 * data.goal)}%`;
  return ["Lower bound", amount(lowerBound), `on ${data.costs ? "the cost" : "their number"}${goal}`];
}

function unobserved({ unobservedCount }: Figures, { worth }: ReportData): Tile {
  if (unobservedCount === 0) return ["Unobserved", "0", "nothing is dark"];
  const remark = worth ? `worth ${rounded(worth.unobserved)} of ${rounded(worth.total)}` : "observed by no monitor";
  return ["Unobserved", grouped(unobservedCount), remark];
}

function farthest(distance: number, { unobservedCount }: Figures, data: ReportData): Tile {
  if (unobservedCount === data.targetCount) return ["Distance", "None", `as no ${nounOf(data)} is observed`];
  return ["Distance", amount(distance), `to the farthest observed ${nounOf(data)}`];
}
