import { badInput } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";

export type Value = boolean | number | string;
export type ValueType = "boolean" | "integer" | "double" | "string";

export interface NewGraph {
  readonly isUndirected: boolean;
  readonly hasParallelEdges: boolean;
  /** Of the nodes' attributes: the tags, and then what the rules use. Empty for a graph without tags. */
  readonly names: readonly string[];
  readonly types: readonly ValueType[];
  /** Set if the edges have weights. */
  readonly weightName?: string;
  /** The run record that goes with the tags. */
  readonly recordToken?: string;
  readonly nodes: Iterable<readonly [id: string, values: readonly (Value | undefined)[], hasArcs: boolean]>;
  readonly edges: Iterable<readonly [source: string, target: string, weight?: number]>;
}

export type Writer = (graph: NewGraph) => Iterable<string>;

/** Spells each value that is not missing. */
export function spelled(values: readonly (Value | undefined)[], spell: (value: Value, at: number) => string): string[] {
  return values.flatMap((value, at) => (value === undefined ? [] : spell(value, at)));
}

/** Refuses a name that the format cannot spell, or that means something else in it. */
export function checkNames(format: string, names: readonly (string | undefined)[], unfit: RegExp): void {
  const name = names.find((one) => one !== undefined && unfit.test(one));
  if (name === undefined) return;
  throw badInput(`${format} cannot hold an attribute named ${quote(name)}. Rename it, or write .graphml.`);
}
