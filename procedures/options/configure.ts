import { badInput } from "../../adapters/common/errors.js";
import { quote } from "../../adapters/common/phrases.js";
import { withoutParameters } from "../../adapters/common/spark-address.js";
import { infoOf, isUsual, type SourceKind } from "./kinds.js";
import { parseOptions } from "./parse.js";
import { checkRules, withDefaultHops } from "./problem.js";
import { LABEL_OPTIONS } from "./rules.js";
import { type Configuration, OPTION_KEYS, type OptionKey, optionsSchema } from "./schema.js";
import { affects, type Usage } from "./usage.js";

/** Checks the options by themselves, and against what they are used for. */
export function configure(options: unknown, usage: Usage, kind: SourceKind): Configuration {
  const configuration = withDefaultHops(parseOptions(optionsSchema, options ?? {}));
  const inUse = OPTION_KEYS.filter((key) => !isUsual(optionsSchema.shape[key], configuration[key]));
  for (const key of inUse) {
    const { onlyFor = kind } = infoOf(optionsSchema.shape[key]);
    if (onlyFor !== kind) throw forOtherSource(key, onlyFor, kind);
  }
  const { query, nodeLabels, relationshipTypes, nodes, output } = configuration;
  if (nodes !== undefined && kind === "graphology") {
    throw badInput("`nodes` is for a graph in a file or in Neo4j, but this one is in graphology. Leave it out.");
  }
  if (configuration.addListedNodes && nodes === undefined) {
    throw badInput("`addListedNodes` takes the nodes from a table. Set `nodes` to its path.");
  }
  if (configuration.idColumn !== undefined && nodes === undefined) {
    throw badInput("`idColumn` names a column of the node table. Set `nodes` to its path.");
  }
  if (query !== undefined && (nodeLabels || relationshipTypes)) {
    throw badInput("`query` chooses the subgraph by itself. Leave out `nodeLabels` and `relationshipTypes`.");
  }
  checkRelationships(configuration);
  usage.checkOptions?.(configuration, kind);
  if (output !== undefined && !affects("output", usage)) {
    throw badInput(`${usage.name} writes no file. Leave out \`output\`, or use write.`);
  }
  checkEngine(configuration, inUse, usage, kind);
  checkRules(configuration, usage);
  // The configuration goes into summaries and the run record, which no token may reach.
  return configuration.spark === undefined
    ? configuration
    : { ...configuration, spark: withoutParameters(configuration.spark) };
}

export function forOtherSource(key: OptionKey, onlyFor: SourceKind, kind: SourceKind): Error {
  return badInput(`\`${key}\` is for a graph in ${onlyFor}, but this one is in ${kind}. Leave it out.`);
}

/** Refuses by name each option that the chosen engine would ignore. */
function checkEngine(configuration: Configuration, inUse: readonly OptionKey[], usage: Usage, kind: SourceKind): void {
  if (configuration.spark === undefined) {
    const idle = inUse.find((key) => infoOf(optionsSchema.shape[key]).group === "spark");
    if (idle) throw badInput(`\`${idle}\` is for a run on Spark. Set \`spark\` too, or leave it out.`);
    return;
  }
  // A procedure that loads no graph needs no cluster, so the job file of a run on Spark serves it as it is.
  if (!affects("orientation", usage)) return;
  if (!affects("spark", usage)) throw badInput(`${usage.name} does not run on Spark. Leave out \`spark\`.`);
  if (kind === "graphology") {
    throw badInput("A graphology graph is in this machine's memory already. Leave out `spark`.");
  }
  const refused = inUse.find((key) => affects(key, usage) && !infoOf(optionsSchema.shape[key]).worksOnSpark);
  if (refused) {
    const name = `\`${refused}${configuration[refused] === false ? ": false" : ""}\``;
    throw badInput(`${name} cannot be combined with \`spark\`. Leave one of them out.`);
  }
  if (kind === "Neo4j" && inUse.includes("nodes")) {
    throw badInput(
      "With `spark`, `nodes` is only for a graph in files or a table. Store those values on the nodes in Neo4j.",
    );
  }
  const ofLabels = kind === "a file" && LABEL_OPTIONS.find(({ key }) => inUse.includes(key));
  if (ofLabels) {
    throw badInput(
      `With \`spark\`, \`${ofLabels.key}\` is only for Neo4j. Give \`nodes\` a column of flags or costs, and name that.`,
    );
  }
}

function checkRelationships(configuration: Configuration): void {
  const { query, relationshipTypes, reverseTypes = [], undirectedTypes = [] } = configuration;
  for (const key of ["reverseTypes", "undirectedTypes", "relationshipFilter"] as const) {
    if (query !== undefined && configuration[key] !== undefined) {
      throw badInput(
        `\`query\` chooses the arcs and their directions by itself. Leave out \`${key}\`, and say it in the query.`,
      );
    }
  }
  const twice = reverseTypes.find((type) => undirectedTypes.includes(type));
  if (twice !== undefined)
    throw badInput(`${quote(twice)} is in both \`reverseTypes\` and \`undirectedTypes\`. Keep it in one.`);
  if (!relationshipTypes || relationshipTypes.includes("*")) return;
  const unlisted = [...reverseTypes, ...undirectedTypes].find((type) => !relationshipTypes.includes(type));
  if (unlisted !== undefined) {
    const key = reverseTypes.includes(unlisted) ? "reverseTypes" : "undirectedTypes";
    throw badInput(
      `${quote(unlisted)} is in \`${key}\` but not in \`relationshipTypes\`, so it would give no arc. Add it there too.`,
    );
  }
}
