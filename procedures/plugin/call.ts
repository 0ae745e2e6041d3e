// One call of the plugin, on the path that every run takes.
import type { NodeNames } from "../../adapters/common/graph-source.js";
import { Neo4jAdapter } from "../../adapters/neo4j/adapter.js";
import { withIntegers } from "../../adapters/neo4j/common/values.js";
import { HostDatabase } from "../../adapters/neo4j/plugin/access.js";
import type { Host } from "../../adapters/neo4j/plugin/host.js";
import { ROLES } from "../../src/problem/roles.js";
import { listOfSets } from "../descriptions/sets.js";
import { localEngine } from "../engines/local/engine.js";
import { oneSet } from "../engines/local/solving.js";
import { AMOUNT_KEYS } from "../options/rules.js";
import type { Configuration } from "../options/schema.js";
import { withHooks } from "../run/context.js";
import { countsOf } from "../run/listing.js";
import { runPipeline } from "../run/pipeline.js";
import { configureCall, type EntryPoint, procedureOf } from "./options.js";

/** These are floats in Cypher even when they are whole. Every other number is an integer. */
const FLOAT_KEYS = new Set([
  ...["cost", "lowerBound", "gap", "observedWeight", "totalWeight", "distance", "distanceLowerBound"],
  ...["timeLimit", "maxChange", "minRelationshipWeight", ...AMOUNT_KEYS],
]);

/** The server's heap holds a result twice: as the frame that it came in, and as decoded values. */
const COPIES_OF_A_RESULT = 2;
const BYTES_PER_SET = 16;

export interface CallRequest {
  readonly entrance: EntryPoint;
  readonly configuration: Readonly<Record<string, unknown>> | null;
}

export function answerCall(host: Host, { entrance, configuration: map }: CallRequest): Promise<object> {
  const { given, configuration } = configureCall(entrance, map);
  const database = new HostDatabase(host);
  const adapter = new Neo4jAdapter(async (options, context) => ({
    ...database.access(options, context),
    isGivenArcs: entrance === "of",
  }));
  const rosterOf = (ids: NodeNames): object => ({
    numbers: database.numbers,
    ids:
      (configuration.keyProperty ?? configuration.keyProperties) &&
      Array.from({ length: ids.count }, (_, node) => ids.at(node)),
  });
  const numbersWith = (values: Uint8Array, value: number): Int32Array =>
    database.numbers.filter((_, node) => values[node] === value);
  // Nothing aborts a call: the plugin ends the process.
  return withHooks({}, (listeners) => {
    const procedure = procedureOf(entrance);
    const runContext = { started: performance.now(), procedure, adapter, given, configuration, ...listeners };
    const engine = localEngine(runContext, oneSet);
    // These send arrays by node number, which the server turns into nodes. Any other result is a summary.
    const withNodes: Partial<Record<EntryPoint, () => Promise<object>>> = {
      stream: () =>
        runPipeline(runContext, engine, ({ set: { graph, tags } }) => {
          const { occupied, core, observers, roles } = tags;
          return { ...rosterOf(graph.ids), occupied, core, observers, roles, roleNames: ROLES };
        }),
      sets: () =>
        runPipeline(runContext, localEngine(runContext, listOfSets), async ({ set: { graph, solution }, summary }) => {
          const { sets } = solution;
          // Unlike any other result, this one can far outgrow the graph, so the server must have room before it reads
          // it.
          const bytes = sets.reduce((sum, { byteLength }) => sum + byteLength + BYTES_PER_SET, 0);
          await host.send({ reserve: BigInt(COPIES_OF_A_RESULT * bytes) });
          return { ...rosterOf(graph.ids), sets, summary: typed({ ...summary, ...countsOf(solution) }) };
        }),
      of: () =>
        runPipeline(runContext, engine, ({ set, summary }) => {
          const { occupied, roles } = set.tags;
          return {
            monitors: numbersWith(occupied, 1),
            roles: roles && Object.fromEntries(ROLES.map((name, role) => [name, numbersWith(roles, role)])),
            summary: typed(summary),
          };
        }),
    };
    return withNodes[entrance]?.() ?? procedure.run(runContext, engine).then(typed);
  });
}

function typed(summary: { readonly configuration?: Configuration }): object {
  // The bound counts targets, unless they have a worth.
  const hasWorths = summary.configuration?.targetWeightProperty !== undefined;
  const isFloat = (key: string): boolean => FLOAT_KEYS.has(key) || (key === "observedUpperBound" && hasWorths);
  const typedValue = (key: string, value: unknown): unknown => {
    if (key === "labelWeights") return value;
    if (key === "parameters") return withIntegers(value);
    if (typeof value === "number") return isFloat(key) ? value : BigInt(value);
    return typeof value === "object" && value !== null && !Array.isArray(value) ? typed(value) : value;
  };
  return Object.fromEntries(Object.entries(summary).map(([key, value]) => [key, typedValue(key, value)]));
}
