// From a graphology graph and the caller's options to what the solver takes.
import type { AbstractGraph, Attributes } from "graphology-types";
import type * as z from "zod";
import { arcInputOf, warnOfArcNumbers } from "../../adapters/common/arc-weights.js";
import { badInput } from "../../adapters/common/errors.js";
import type { NodeIndex } from "../../adapters/common/graph-source.js";
import { arcNumbersOf, type Getter, readArcs, readProperties } from "../../adapters/graphology/access.js";
import { ArcList } from "../../src/graph/arc-list.js";
import { buildDigraph, type Digraph } from "../../src/graph/digraph.js";
import { complete } from "../../src/util/work.js";
import { parseOptions } from "../options/parse.js";
import { type Aim, checkRules, type ProblemOptions, problemSchema, withDefaultHops } from "../options/problem.js";
import { PROPERTY_OPTIONS, type PropertyKey } from "../options/rules.js";
import { type RulesWithUnit, readRules, wantedProperties } from "../run/read-rules.js";

/** A property is the name of an attribute, or a function of the key and attributes of a node, or of an edge. */
export type DominatingSetOptions<NodeAttributes extends Attributes = Attributes> = Omit<
  z.input<typeof problemSchema>,
  PropertyKey | "relationshipWeightProperty"
> & { [Key in PropertyKey]?: string | Getter<NodeAttributes> } & { relationshipWeightProperty?: string | Getter };

export interface ParsedProblem extends RulesWithUnit {
  readonly ids: NodeIndex;
  readonly digraph: Digraph;
  readonly configuration: ProblemOptions;
  readonly warnings: readonly string[];
}

export function parseProblem(graph: AbstractGraph, options: unknown, aim: Aim): ParsedProblem {
  if (typeof graph?.forEachEdge !== "function") throw badInput("The first argument must be a graphology graph.");
  const getters = gettersIn(options);
  // In the schema and in messages, a getter goes by the name of its option.
  const names = Object.fromEntries([...getters.keys()].map((name) => [name.slice(0, -"()".length), name]));
  const configuration = withDefaultHops(
    parseOptions(problemSchema, getters.size > 0 ? { ...(options as object), ...names } : (options ?? {})),
  );
  checkRules(configuration, aim);

  const { relationshipWeightProperty } = configuration;
  const arcs = new ArcList(relationshipWeightProperty !== undefined);
  const ids = readArcs(graph, arcs, getters.get(relationshipWeightProperty ?? "") ?? relationshipWeightProperty);
  const properties = readProperties(graph, ids, wantedProperties(configuration, aim), getters);
  const warnings: string[] = [];
  const context = { warn: (message: string) => void warnings.push(message) };
  const arcNumbers = arcNumbersOf(graph);
  warnOfArcNumbers(arcNumbers, configuration, context);
  const read = readRules({ ids, arcs, properties }, configuration, aim, context);
  const digraph = complete(buildDigraph(arcInputOf({ ids, arcs, arcNumbers }, configuration)));
  return { ids, digraph, configuration, ...read, warnings };
}

function gettersIn(options: unknown): Map<string, Getter> {
  const getters = new Map<string, Getter>();
  for (const key of [...PROPERTY_OPTIONS.map((option) => option.key), "relationshipWeightProperty" as const]) {
    const given = (options as DominatingSetOptions | undefined)?.[key];
    if (typeof given === "function") getters.set(`${key}()`, given);
  }
  return getters;
}

export function keysWhere(ids: NodeIndex, holds: (node: number) => unknown): string[] {
  const keys: string[] = [];
  for (let node = 0; node < ids.count; node++) if (holds(node)) keys.push(ids.at(node));
  return keys;
}
