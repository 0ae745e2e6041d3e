import { badInput } from "../../adapters/common/errors.js";
import { PROCEDURES, type ProcedureName } from "../descriptions/table.js";
import { configure } from "../options/configure.js";
import { withNumbers } from "../options/parameters.js";
import type { Configuration, OptionKey, Options } from "../options/schema.js";
import type { Procedure } from "../run/procedure.js";

/** The jar declares which procedures it offers. `of` is its aggregation function. */
export type EntryPoint = ProcedureName | "of";
type Reasons = Partial<Record<OptionKey, string>>;

const IN_THE_SERVER: Reasons = {
  database: "A call works on the database that it is made in",
  batchSize: "A call writes in the caller's one transaction. Only the command has batches",
  leaseSeconds: "A call keeps other runs out until its transaction ends",
  captionProperty: "It is for the command's report",
  captions: "Each row has the node itself",
  spark: "A call solves inside the server. Only the command and the library use Spark",
  nodes: "A call reads no file. Use `nodeQuery`",
};

const PATTERN = "The rows that it is given are the graph";
const READS = "It only reads, unlike domset.write";
const IN_THE_AGGREGATION: Reasons = {
  ...IN_THE_SERVER,
  nodeLabels: PATTERN,
  relationshipTypes: PATTERN,
  reverseTypes: PATTERN,
  undirectedTypes: PATTERN,
  relationshipFilter: PATTERN,
  query: PATTERN,
  writeLabel: READS,
  writeRelationshipType: READS,
  dryRun: READS,
  overwrite: READS,
  fresh: READS,
  maxChange: READS,
  acceptChange: READS,
};

/** domset.of gets each arc's number as the argument of this name, so these options need no property to be named. */
const NUMBER_ARGUMENT = "weight";
const OPTIONS_ON_NUMBERS: readonly OptionKey[] = ["maxDistance", "minimizeDistance", "minRelationshipWeight"];

export function procedureOf(entrance: EntryPoint): Procedure<object> {
  return entrance === "of" ? PROCEDURES.stream : PROCEDURES[entrance];
}

/** From a Cypher map, in which null stands for a key that is left out. */
export function configureCall(
  entrance: EntryPoint,
  map: Readonly<Record<string, unknown>> | null,
): { given: Options; configuration: Configuration } {
  const options = Object.fromEntries(
    Object.entries(map ?? {}).map(([key, value]) => [key, withNumbers(value) ?? undefined]),
  );
  for (const [key, reason] of Object.entries(entrance === "of" ? IN_THE_AGGREGATION : IN_THE_SERVER)) {
    if (options[key] !== undefined)
      throw badInput(`domset.${entrance} takes no \`${key}\`. ${reason}. Leave the key out.`);
  }
  if (entrance === "of" && OPTIONS_ON_NUMBERS.some((key) => (options[key] ?? false) !== false)) {
    options.relationshipWeightProperty ??= NUMBER_ARGUMENT;
  }
  return { given: options, configuration: configure(options, procedureOf(entrance), "Neo4j") };
}
