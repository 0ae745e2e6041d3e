import type { Procedure } from "../procedures/options.js";

export const DESCRIPTIONS: Record<Procedure, string> = {
  stream: "Solve, and print a row for each node",
  stats: "Solve, and print a summary",
  write: "Solve, and tag the nodes in Neo4j or in a copy of the file",
  verify: "Check the present tags, and list the unobserved nodes",
};

const EXAMPLES: Record<Procedure, readonly string[]> = {
  stats: [
    "domset stats calls.txt",
    "domset stats --node-labels Service --orientation reverse --json",
    "domset stats calls.txt --hops 2 --max-size 10",
  ],
  write: [
    "domset write --node-labels Service --relationship-types CALLS --write-label Monitor",
    "domset write calls.txt --output tagged.gexf",
  ],
  stream: [
    "domset stream calls.txt --format jsonl",
    "domset stream --key-property name --query 'MATCH (a)-[:CALLS]->(b) RETURN a AS source, b AS target'",
  ],
  verify: ["domset verify tagged.gexf", "domset verify --node-labels Service --relationship-types CALLS"],
};

const NOTES = `
FILE is GEXF, an edge list or a PACE .gr file, plain or gzipped; - is standard input.
Without FILE, domset works on Neo4j, as given by NEO4J_URI, NEO4J_USERNAME,
NEO4J_PASSWORD and NEO4J_DATABASE, or by the file that --credentials names.

Exit codes: 0 done, 1 the run failed, 2 bad usage or input, 3 verify found unobserved nodes
or a broken rule.`;

/** The examples of one command, or of all. */
export function helpFooter(procedure?: Procedure): string {
  const examples = procedure ? EXAMPLES[procedure] : Object.values(EXAMPLES).flat();
  return `\nExamples:\n${examples.map((example) => `  ${example}\n`).join("")}${NOTES}`;
}
