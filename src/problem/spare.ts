import { costOf, sizeOf } from "./costs.js";
import type { Rules } from "./rules.js";

/** What the budget leaves once the required nodes are paid for. Without costs, `maxCost` is a limit on the size. */
export function spareBudget(rules: Rules): { maxSize: number; maxCost: number } {
  const { costs, required, maxSize = Number.POSITIVE_INFINITY, maxCost = Number.POSITIVE_INFINITY } = rules;
  const count = required ? sizeOf(required) : 0;
  if (!costs) return { maxSize: Math.min(maxSize, maxCost) - count, maxCost: Number.POSITIVE_INFINITY };
  return { maxSize: maxSize - count, maxCost: Math.max(maxCost - (required ? costOf(required, costs) : 0), 0) };
}
