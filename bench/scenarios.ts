// The placement rules that the benchmark tries. They follow from a node's id, read as a number.
import type { Options } from "../procedures/index.js";

export interface Scenario {
  readonly name: string;
  readonly options: Options;
}

export const PROPERTIES = {
  cost: (id: number): number => 1 + (id % 7),
  required: (id: number): boolean => id % 50 === 0,
  forbidden: (id: number): boolean => id % 10 === 3,
  target: (id: number): boolean => id % 3 !== 0,
};

export const SCENARIOS: readonly Scenario[] = [
  { name: "costs", options: { nodeWeightProperty: "cost" } },
  {
    name: "flags",
    options: {
      requiredProperty: "required",
      forbiddenProperty: "forbidden",
      targetProperty: "target",
      allowUnobserved: true,
    },
  },
  { name: "2 hops", options: { hops: 2 } },
  { name: "50 monitors", options: { maxSize: 50 } },
];
