// The topics of `domset help TOPIC`, and which of them an option belongs to.
import { formatTitles } from "../adapters/files/formats/formats.js";
import { PROCEDURES } from "../procedures/descriptions/table.js";
import type { OptionInfo } from "../procedures/options/kinds.js";
import { isOptionKey } from "../procedures/options/schema.js";
import { affects } from "../procedures/options/usage.js";

export interface Topic {
  readonly title: string;
  /** Paragraphs, which are wrapped when they are printed. */
  readonly notes: readonly string[];
  readonly examples: readonly string[];
}

export const TOPICS = {
  general: {
    title: "Solving and printing",
    notes: ["A switch takes no value: --roles turns it on, and --no-roles off."],
    examples: ["domset stats --node-labels Service --orientation reverse --json"],
  },
  rules: {
    title: "Placement rules",
    notes: [
      "Rules say where monitors may be, what they cost, how far they observe, and which nodes they must observe.",
      "Within a budget (--max-size, --max-cost) they observe as much as they can. For a goal (--min-coverage) they " +
        "cost as little as they can. Both count targets, or their worth (--target-weight-property).",
      "--max-distance, --minimize-distance and --min-relationship-weight need a number on each arc, which " +
        "--relationship-weight-property names. By distance there is no limit on hops, unless --hops is given.",
    ],
    examples: [
      "domset stats calls.txt --min-observers 2 --roles",
      "domset stats calls.txt --min-coverage 0.9",
      "domset write --candidate-labels Router --target-labels App --write-prefix app",
    ],
  },
  files: {
    title: "Reading a file",
    notes: [`FILE is a graph file, plain or gzipped; - is standard input. The formats are ${formatTitles()}.`],
    examples: ["domset stats calls.txt --default-edge-type undirected"],
  },
  neo4j: {
    title: "Reading from Neo4j",
    notes: [
      "Without FILE, domset works on Neo4j, as given by NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and " +
        "NEO4J_DATABASE, or by the file that --credentials names. NEO4J_BEARER_TOKEN takes the place of a password. " +
        "For mutual TLS, add NEO4J_CLIENT_CERT, NEO4J_CLIENT_KEY and NEO4J_CLIENT_KEY_PASSWORD.",
    ],
    examples: ["domset stats --query 'MATCH (a)-[:CALLS]->(b) RETURN a AS source, b AS target'"],
  },
  writing: {
    title: "Writing tags",
    notes: ["write tags the nodes in Neo4j, or in the copy of FILE that --output names."],
    examples: ["domset write --write-prefix ops --write-relationship-type OBSERVES"],
  },
  spark: {
    title: "Running on Spark",
    notes: ["A Spark cluster can solve a graph that is too large for one machine."],
    examples: [],
  },
  jobs: {
    title: "Job files and schedules",
    notes: [
      "A job file holds options by their keys: --node-labels is nodeLabels. One file serves every command. " +
        "Only schedule takes the flags other than --config.",
    ],
    examples: ["domset write --config job.yaml --dry-run"],
  },
  "random-graphs": {
    title: "Random graphs and their theory",
    notes: ["These flags are for generate and the commands of theory."],
    examples: [],
  },
  "exit-codes": {
    title: "Exit codes",
    notes: [
      "0: done.",
      "1: the run failed.",
      "2: bad usage or input.",
      "3: verify found unobserved nodes or a broken rule, or the graph changed under write and is no longer covered.",
      "130, 143: stopped by Ctrl-C or SIGTERM, with no result.",
    ],
    examples: [],
  },
} as const satisfies Record<string, Topic>;

export type TopicName = keyof typeof TOPICS;

export function topicOf(key: string, { isRule, group, onlyFor }: OptionInfo): TopicName {
  if (isRule) return "rules";
  if (group === "spark") return "spark";
  // It matters to a run that writes, but not to one that only solves.
  if (isOptionKey(key) && affects(key, PROCEDURES.write) && !affects(key, PROCEDURES.stats)) return "writing";
  if (onlyFor === "a file") return "files";
  return onlyFor === "Neo4j" ? "neo4j" : "general";
}
