// Each node's cost: its own property, or else that of its label, or else the default. And each target's worth.
import type { Context, NodeNames } from "../../adapters/common/graph-source.js";
import { errorListing } from "../../adapters/common/node-error.js";
import { counted, quote } from "../../adapters/common/phrases.js";
import { AMOUNT_RANGE, isInRange, type PropertyValues } from "../../adapters/common/properties.js";
import { nodesWhere } from "../../src/util/nodes-where.js";

export interface CostSources {
  readonly own: PropertyValues | undefined;
  readonly byLabel: readonly (readonly [label: PropertyValues, cost: number])[];
  readonly fallback: number | undefined;
  /** These nodes need no cost. */
  readonly forbidden: Uint8Array | undefined;
}

export function costsOf(sources: CostSources, ids: NodeNames, context: Pick<Context, "warn">): Float64Array {
  const { own, fallback, forbidden } = sources;
  const costs = statedCosts(sources, ids.count, context);
  const lacking = nodesWhere(ids.count, (node) => Number.isNaN(costs[node]) && !forbidden?.[node]);
  if (lacking.length > 0 && fallback === undefined) {
    if (own) throw errorListing(lacking, "node", ids, (list) => missingCost(own.name, list));
    context.warn(noLabelCost(lacking.length));
  }
  for (const node of lacking) costs[node] = fallback ?? 1;
  // Forbidden nodes get a candidate's cost. Otherwise equal costs would look unequal, and the solver would be slower.
  const common = fallback ?? costs.find((cost) => !Number.isNaN(cost)) ?? 1;
  return costs.map((cost) => (Number.isNaN(cost) ? common : cost));
}

/** A node that is no target needs no worth, and has 0. So has any that lacks an optional property. */
export function worthsOf(
  own: PropertyValues,
  isOptional: boolean,
  targets: Uint8Array | undefined,
  ids: NodeNames,
): Float64Array {
  const worths = new Float64Array(ids.count).map((_, node) => (targets?.[node] === 0 ? 0 : own.at(node)));
  const lacking = nodesWhere(ids.count, (node) => Number.isNaN(worths[node]));
  if (lacking.length > 0 && !isOptional) {
    const wording = (list: string): string =>
      `${quote(own.name)} is missing on ${list}. Give each a worth, or name it in \`optionalProperties\` to make theirs 0.`;
    throw errorListing(lacking, "target", ids, wording);
  }
  for (const node of lacking) worths[node] = 0;
  checkRange(worths, "A worth must be", ids);
  return worths;
}

/** `opening` starts the sentence that gives the range. */
export function checkRange(amounts: Float64Array, opening: string, ids: NodeNames): void {
  const odd = nodesWhere(ids.count, (node) => !isInRange(amounts[node]));
  if (odd.length > 0)
    throw errorListing(odd, "node", ids, (list) => `${opening} ${AMOUNT_RANGE}. Change that of ${list}.`);
}

/** NaN where there is none. */
function statedCosts(
  { own, byLabel, forbidden }: CostSources,
  count: number,
  context: Pick<Context, "warn">,
): Float64Array {
  const costs = new Float64Array(count).map((_, node) => own?.at(node) ?? Number.NaN);
  const highestFirst = [...byLabel].sort(([, one], [, other]) => other - one);
  let clashCount = 0;
  let example = "";
  for (let node = 0; node < count; node++) {
    if (!Number.isNaN(costs[node])) continue;
    const highest = highestFirst.find(([label]) => label.has(node));
    if (!highest) continue;
    costs[node] = highest[1];
    const lower = highestFirst.find(([label, cost]) => cost < highest[1] && label.has(node));
    if (lower && !forbidden?.[node] && clashCount++ === 0)
      example = `${quote(highest[0].name)} and ${quote(lower[0].name)}`;
  }
  if (clashCount > 0) context.warn(clashingCosts(clashCount, `, such as ${example}`));
  return costs;
}

export function missingCost(property: string, list: string): string {
  return `${quote(property)} is missing on ${list}. Give each a cost, or set \`defaultWeight\`.`;
}

export function noLabelCost(count: number): string {
  return `\`labelWeights\` gives no cost to ${counted(count, "node")}, so each costs 1. Set \`defaultWeight\` to confirm or change that.`;
}

export function clashingCosts(count: number, example: string): string {
  return `\`labelWeights\` gives different costs to ${counted(count, "node")} with several labels${example}. The highest counts.`;
}
