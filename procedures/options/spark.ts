// Which options a run on Spark honours. Any other that is set is refused by name, so a new one is never ignored there.
import { badInput } from "../../adapters/common/errors.js";
import { isUsual, type Procedure, type SourceKind } from "./kinds.js";
import { LABEL_OPTIONS } from "./rules.js";
import { affects, type Configuration, OPTION_KEYS, type OptionKey, optionsSchema } from "./schema.js";

const HONOURED: readonly OptionKey[] = [
  "spark",
  "maxLocalArcs",
  "sparkCheckpoints",
  "orientation",
  "randomSeed",
  "timeLimit",
  "concurrency",
  "writePrefix",
  "nodeWeightProperty",
  "labelWeights",
  "defaultWeight",
  "requiredProperty",
  "requiredLabels",
  "candidateProperty",
  "candidateLabels",
  "forbiddenProperty",
  "forbiddenLabels",
  "targetProperty",
  "targetLabels",
  "seedProperty",
  "optionalProperties",
  "fresh",
  "maxChange",
  "acceptChange",
  "captionProperty",
  "output",
  "inputFormat",
  "defaultEdgeType",
  "sourceColumn",
  "targetColumn",
  "nulls",
  "hashLines",
  "nodes",
  "addListedNodes",
  "database",
  "nodeLabels",
  "relationshipTypes",
  "reverseTypes",
  "undirectedTypes",
  "keyProperty",
  "keyProperties",
  "writeLabel",
  "dryRun",
  "overwrite",
  "batchSize",
  "leaseSeconds",
];

export function checkSpark(configuration: Configuration, procedure: Procedure, kind: SourceKind): void {
  const isSet = (key: OptionKey): boolean => !isUsual(optionsSchema.shape[key], configuration[key]);
  if (configuration.spark === undefined) {
    const idle = (["maxLocalArcs", "sparkCheckpoints"] as const).find(isSet);
    if (idle) throw badInput(`\`${idle}\` is for a run on Spark. Set \`spark\` too, or leave it out.`);
    return;
  }
  // It holds nothing for each node, so the job file of a run on Spark serves it as it is.
  if (procedure === "clear") return;
  if (!affects("spark", procedure)) throw badInput(`${procedure} does not run on Spark. Leave out \`spark\`.`);
  if (kind === "graphology")
    throw badInput("A graphology graph is in this machine's memory already. Leave out `spark`.");
  const refused = OPTION_KEYS.find((key) => isSet(key) && affects(key, procedure) && !HONOURED.includes(key));
  if (refused) {
    const name = `\`${refused}${configuration[refused] === false ? ": false" : ""}\``;
    throw badInput(`${name} cannot be combined with \`spark\`. Leave one of them out.`);
  }
  if (kind === "Neo4j" && isSet("nodes")) {
    throw badInput(
      "With `spark`, `nodes` is only for a graph in files or a table. Store those values on the nodes in Neo4j.",
    );
  }
  const ofLabels = kind === "a file" && LABEL_OPTIONS.find(({ key }) => isSet(key));
  if (ofLabels) {
    throw badInput(
      `With \`spark\`, \`${ofLabels.key}\` is only for Neo4j. Give \`nodes\` a column of flags or costs, and name that.`,
    );
  }
}
