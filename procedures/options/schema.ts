// The options of the procedures, with those of problem.ts and the table of rules. Flags, help, job files and the
// plugin's keys follow from this schema.
import * as z from "zod";
import { DOT_ARROWS, EDGE_TYPES } from "../../adapters/files/formats/common/edge-types.js";
import { FORMAT_NAMES, taggableExtensions } from "../../adapters/files/formats/formats.js";
import { DEFAULT_BATCH_SIZE, DEFAULT_LEASE_SECONDS } from "../../adapters/neo4j/common/defaults.js";
import { byLabel, choice, count, described, mapOf, name, names, share, text, toggle } from "./kinds.js";
import { parameterValue } from "./parameters.js";
import { problemSchema } from "./problem.js";

const SECONDS_IN_A_DAY = 86_400;

export const optionsSchema = z.strictObject({
  ...problemSchema.shape,
  concurrency: described(count(1).default(4), {
    value: "number",
    help: "most threads that solve, and most batches written to Neo4j at once",
    group: "general",
    worksOnSpark: true,
  }),
  output: described(text().optional(), {
    value: "path",
    help: `the page of report, or the tagged copy of FILE: ${taggableExtensions().join(", ")}, or as a table .csv, .tsv, .jsonl`,
    group: "none",
    worksOnSpark: true,
  }),
  captionProperty: described(name().optional(), {
    value: "name",
    help: "the property that names a node (default: name, label or title, or else the id)",
    group: "none",
    worksOnSpark: true,
  }),
  captions: described(toggle(), {
    value: "switch",
    help: "add a column caption, with each node's name",
    group: "none",
  }),
  fresh: described(toggle(), {
    value: "switch",
    help: "solve anew, and do not start from the monitors that are tagged now",
    group: "none",
    worksOnSpark: true,
  }),
  maxChange: described(share("0.2 for 20%").optional(), {
    value: "number",
    help: "write nothing if more than this share of the subgraph is lost (default: 0.2), or, if set, of the monitors must move; 1 for no limit",
    group: "none",
    worksOnSpark: true,
  }),
  acceptChange: described(toggle(), {
    value: "switch",
    help: "write this once, whatever has changed in the graph or the options",
    group: "none",
    worksOnSpark: true,
  }),
  inputFormat: described(choice(FORMAT_NAMES).optional(), {
    value: "name",
    help: `${FORMAT_NAMES.join(", ")} (default: told from the content)`,
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  defaultEdgeType: described(choice(EDGE_TYPES).optional(), {
    value: "name",
    help: "directed or undirected, for edges of which FILE does not say it",
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  dotArrows: described(choice(DOT_ARROWS).optional(), {
    value: "name",
    help: "written or drawn, for edges of a DOT file that dir draws in another direction",
    onlyFor: "a file",
  }),
  sourceColumn: described(name().optional(), {
    value: "name",
    help: "the column of a table or of JSON records that arcs start from; of an edgelist, its number",
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  targetColumn: described(name().optional(), {
    value: "name",
    help: "the column that they point to",
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  nulls: described(choice(["missing", "ids"]).optional(), {
    value: "name",
    help: "missing or ids: what null, NA and the like are in an edge table or list",
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  hashLines: described(choice(["comments", "edges"]).optional(), {
    value: "name",
    help: "comments or edges: what lines such as #tea #milk are",
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  encoding: described(name().optional(), {
    value: "name",
    help: "such as windows-1252, for text that is not UTF-8 and does not say what it is",
  }),
  sheet: described(name().optional(), {
    value: "name",
    help: "the sheet of a workbook that holds the graph",
    onlyFor: "a file",
  }),
  nodes: described(text().optional(), {
    value: "path",
    help: "table of properties: a column of ids, and one for each property",
    isRule: true,
    worksOnSpark: true,
  }),
  idColumn: described(name().optional(), {
    value: "name",
    help: "the column of that table with the ids (default: id)",
    isRule: true,
    worksOnSpark: true,
  }),
  addListedNodes: described(toggle(), {
    value: "switch",
    help: "make a node of each row of that table that FILE does not name",
    onlyFor: "a file",
    worksOnSpark: true,
  }),
  nodeLabels: described(names(), {
    value: "names",
    help: "take only nodes with any of these labels",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  relationshipTypes: described(names(), {
    value: "names",
    help: "take only relationships of these types",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  reverseTypes: described(names(), {
    value: "names",
    help: "relationships of these types observe backwards, whatever the orientation",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  undirectedTypes: described(names(), {
    value: "names",
    help: "relationships of these types observe both ways",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  relationshipFilter: described(text().optional(), {
    value: "cypher",
    help: "take only the relationships r for which this is true, such as 'r.active = true'",
    onlyFor: "Neo4j",
  }),
  query: described(text().optional(), {
    value: "cypher",
    help: "take the graph from a read-only query that returns source and target",
    onlyFor: "Neo4j",
  }),
  nodeQuery: described(text().optional(), {
    value: "cypher",
    help: "a read-only query that returns node, and in further columns properties for the rules",
    onlyFor: "Neo4j",
  }),
  parameters: described(mapOf(parameterValue(), "{least: 5}").optional(), {
    value: "name=json",
    help: "a value for $name in the queries and the filter",
    onlyFor: "Neo4j",
  }),
  keyProperty: described(name().optional(), {
    value: "name",
    help: "unique property that identifies a node, in place of its element id",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  keyProperties: described(byLabel(name(), "{Movie: 'title'}"), {
    value: "label=property",
    help: "the unique property of a label; ids are then Label:value",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  writeLabel: described(name().optional(), {
    value: "name",
    help: "also give the monitors this label",
    group: "none",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  writeRelationshipType: described(name().optional(), {
    value: "name",
    help: "also keep a relationship of this type from each monitor to the other targets that it observes",
    group: "none",
    onlyFor: "Neo4j",
  }),
  dryRun: described(toggle(), {
    value: "switch",
    help: "show what would change, and change nothing",
    group: "changing",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  overwrite: described(toggle(), {
    value: "switch",
    help: "replace a file, a property or a label that domset did not write",
    group: "general",
    worksOnSpark: true,
  }),
  batchSize: described(count(1).optional(), {
    value: "number",
    help: `most nodes and relationships changed in one transaction (default: ${DEFAULT_BATCH_SIZE})`,
    group: "changing",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  leaseSeconds: described(count(1).max(SECONDS_IN_A_DAY, `must be at most ${SECONDS_IN_A_DAY}`).optional(), {
    value: "seconds",
    help: `how long a run that has died keeps others out (default: ${DEFAULT_LEASE_SECONDS})`,
    group: "changing",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  database: described(name().optional(), {
    value: "name",
    help: "the database, if not the user's home database",
    group: "general",
    onlyFor: "Neo4j",
    worksOnSpark: true,
  }),
  spark: described(text().optional(), {
    value: "address",
    help: "run on Spark, through the Connect server at sc://host:port; FILE is then a path that it reaches, or table:NAME",
    group: "spark",
    worksOnSpark: true,
  }),
  maxLocalArcs: described(count(0).optional(), {
    value: "number",
    help: "finish here once this many arcs are left (default: what the memory holds)",
    group: "spark",
    worksOnSpark: true,
  }),
  sparkCheckpoints: described(text().optional(), {
    value: "path",
    help: "a folder for the run's tables, which the whole cluster reaches (default: Spark's warehouse)",
    group: "spark",
    worksOnSpark: true,
  }),
});

/** As a caller gives them. Every key is optional. */
export type Options = z.input<typeof optionsSchema>;
/** As they were used: checked, and with the defaults filled in. */
export type Configuration = z.output<typeof optionsSchema>;
export type OptionKey = keyof Configuration;

export const OPTION_KEYS = Object.keys(optionsSchema.shape) as OptionKey[];

export function isOptionKey(key: string): key is OptionKey {
  return Object.hasOwn(optionsSchema.shape, key);
}

/** The options that say which part of a database is solved, and with which values. */
export const SUBGRAPH_KEYS: readonly OptionKey[] = [
  "nodeLabels",
  "relationshipTypes",
  "reverseTypes",
  "undirectedTypes",
  "relationshipFilter",
  "query",
  "nodeQuery",
];
