import { formatTitles } from "../adapters/files/formats/formats.js";
import { PROCEDURES } from "../procedures/options/kinds.js";

export const COMMANDS = [...PROCEDURES, "schedule"] as const;
export type CommandName = (typeof COMMANDS)[number];

export const DESCRIPTIONS: Record<CommandName, string> = {
  stream: "Solve, and print a row for each node",
  stats: "Solve, and print a summary",
  write: "Solve, and tag the nodes in Neo4j or in a copy of the file",
  verify: "Check the present tags, and list the unobserved nodes",
  sets: "List different minimum sets, as JSON lines",
  estimate: "Count the graph, and tell the memory that a run will take",
  clear: "Remove from Neo4j all that write left under a prefix",
  report: "Save a web page that shows the monitors, tagged or new",
  inspect: "Show how a file is read: its format, direction, columns and attributes",
  schedule: "Run write at the times of a cron expression, until stopped",
};

const EXAMPLES: Record<CommandName | "generate" | "theory", readonly string[]> = {
  stats: [
    "domset stats calls.txt",
    "domset stats --node-labels Service --orientation reverse --json",
    "domset stats calls.txt --hops 2 --max-size 10",
    "domset stats calls.txt --min-observers 2 --roles",
  ],
  write: [
    "domset write --node-labels Service --write-label Monitor --write-relationship-type OBSERVES",
    "domset write --config job.yaml --dry-run",
    "domset write --candidate-labels Router --target-labels App --write-prefix app",
    "domset write calls.txt --output tagged.gexf",
  ],
  stream: [
    "domset stream calls.txt --format jsonl",
    "domset stream --key-property name --query 'MATCH (a)-[:CALLS]->(b) RETURN a AS source, b AS target'",
  ],
  verify: ["domset verify tagged.gexf", "domset verify"],
  sets: ["domset sets calls.txt --limit 10", "domset sets calls.txt --minimal --summary sets.json"],
  estimate: ["domset estimate --node-labels Service"],
  clear: ["domset clear --dry-run"],
  report: [
    "domset report calls.txt --output report.html",
    "domset report --caption-property name --output report.html",
  ],
  inspect: ["domset inspect calls.txt", "domset inspect tagged.gexf --json"],
  schedule: ["domset schedule --config job.yaml", "domset schedule --cron '0 3 * * *' --node-labels Service"],
  generate: ["domset generate er --node-count 1000 --density 3 --output random.gexf"],
  theory: ["domset theory percolation --ensemble er --density 2", "domset theory bethe calls.txt --x 6 --marginals"],
};

const wrapped = (text: string): string => text.replace(/(?=.{89})(.{1,88}) /g, "$1\n");

const NOTES = `
${wrapped(`FILE is a graph file, plain or gzipped; - is standard input. The formats are ${formatTitles()}.`)}
Without FILE, domset works on Neo4j, as given by NEO4J_URI, NEO4J_USERNAME,
NEO4J_PASSWORD and NEO4J_DATABASE, or by the file that --credentials names.
NEO4J_BEARER_TOKEN takes the place of a password. For mutual TLS, add NEO4J_CLIENT_CERT,
NEO4J_CLIENT_KEY and NEO4J_CLIENT_KEY_PASSWORD.

Exit codes: 0 done, 1 the run failed, 2 bad usage or input, 3 verify found unobserved nodes
or a broken rule, or the graph changed under write and is no longer covered.`;

/** The examples of one command, or of all. */
export function examplesFooter(command?: keyof typeof EXAMPLES): string {
  const examples = command ? EXAMPLES[command] : Object.values(EXAMPLES).flat();
  return `\nExamples:\n${examples.map((example) => `  ${example}\n`).join("")}`;
}

export function helpFooter(command?: CommandName): string {
  return examplesFooter(command) + NOTES;
}
