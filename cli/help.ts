// What the one-screen help says about each command. help-pages.ts lays it out.
import { PROCEDURES } from "../procedures/options/kinds.js";
import { TOPICS } from "./help-topics.js";

export const COMMANDS = [...PROCEDURES, "schedule"] as const;
export type CommandName = (typeof COMMANDS)[number];

export interface CommandHelp {
  /** At most 68 characters, to fit one line in the list of commands. */
  readonly description: string;
  /** The flags that most runs need, with spaces between them. The others are listed by topic. */
  readonly mainFlags: string;
  readonly examples: readonly string[];
}

export const PROGRAM_HELP: CommandHelp = {
  description: "Find the fewest nodes that observe a directed graph, and tag them as monitors",
  mainFlags: "",
  examples: ["domset stats calls.txt", "domset write --node-labels Service --write-label Monitor"],
};

/** The tests run the examples in this order, so one may use what an earlier one has written. */
export const COMMAND_HELP = {
  stats: {
    description: "Solve, and print a summary",
    mainFlags: "--node-labels --orientation --hops --max-size --time-limit --json",
    examples: ["domset stats calls.txt", "domset stats calls.txt --hops 2 --max-size 10"],
  },
  write: {
    description: "Solve, and tag the nodes in Neo4j or in a copy of the file",
    mainFlags: "--output --node-labels --write-label --dry-run --orientation",
    examples: [
      "domset write --node-labels Service --write-label Monitor",
      "domset write calls.txt --output tagged.gexf",
    ],
  },
  stream: {
    description: "Solve, and print a row for each node",
    mainFlags: "--format --node-labels --key-property --orientation --time-limit --captions",
    examples: ["domset stream calls.txt --format jsonl", "domset stream --node-labels Service --key-property name"],
  },
  verify: {
    description: "Check the present tags, and list the unobserved nodes",
    mainFlags: "--write-prefix --node-labels --orientation --config --json",
    examples: ["domset verify tagged.gexf", "domset verify"],
  },
  sets: {
    description: "List different minimum sets, as JSON lines",
    mainFlags: "--limit --minimal --node-labels --orientation --time-limit --summary",
    examples: ["domset sets calls.txt --limit 10", "domset sets calls.txt --minimal --summary sets.json"],
  },
  estimate: {
    description: "Count the graph, and tell the memory that a run will take",
    mainFlags: "--node-labels --relationship-types --orientation --json",
    examples: ["domset estimate --node-labels Service"],
  },
  clear: {
    description: "Remove from Neo4j all that write left under a prefix",
    mainFlags: "--write-prefix --dry-run --database --json",
    examples: ["domset clear --dry-run"],
  },
  report: {
    description: "Save a web page that shows the monitors, tagged or new",
    mainFlags: "--output --caption-property --node-labels --orientation --write-prefix",
    examples: [
      "domset report calls.txt --output report.html",
      "domset report --caption-property name --output report.html",
    ],
  },
  inspect: {
    description: "Show how a file is read: format, direction, columns and attributes",
    mainFlags: "--source-column --target-column --default-edge-type --nodes --json",
    examples: ["domset inspect calls.txt", "domset inspect tagged.gexf --json"],
  },
  schedule: {
    description: "Run write at the times of a cron expression, until stopped",
    mainFlags: "--config --cron --time-zone --run-at-start --metrics-port --node-labels",
    examples: ["domset schedule --config job.yaml", "domset schedule --cron '0 3 * * *' --node-labels Service"],
  },
  generate: {
    description: "Draw a simple random digraph",
    mainFlags: "--node-count --density --random-seed --output --format --overwrite",
    examples: ["domset generate er --node-count 1000 --density 3 --output random.gexf"],
  },
  theory: {
    description: "Tell how easy graphs of a kind are, and how small their sets can be",
    mainFlags: "",
    examples: [
      "domset theory percolation --ensemble er --density 2",
      "domset theory bethe calls.txt --x 6 --marginals",
    ],
  },
  percolation: {
    description: "Predict leaf removal on an ensemble, or from a graph's degrees",
    mainFlags: "--ensemble --density --steps --orientation --json",
    examples: ["domset theory percolation --ensemble er --density 2"],
  },
  threshold: {
    description: "Find the density at which the core appears",
    mainFlags: "--ensemble --json",
    examples: ["domset theory threshold --ensemble er"],
  },
  replica: {
    description: "Estimate the minimum of an ensemble, or its state at one x",
    mainFlags: "--ensemble --density --x --population-size --sweeps --json",
    examples: ["domset theory replica --ensemble er --density 5 --x 4 --population-size 5000"],
  },
  bethe: {
    description: "Run belief propagation on a graph to its fixed point",
    mainFlags: "--x --marginals --max-sweeps --orientation --json",
    examples: ["domset theory bethe calls.txt --x 6 --marginals"],
  },
} as const satisfies Record<string, CommandHelp>;

/** The end of `domset help --all`: the examples of every command and topic. */
export function helpFooter(): string {
  const pages = [PROGRAM_HELP, ...Object.values(COMMAND_HELP), ...Object.values(TOPICS)];
  return examplesSection([...new Set(pages.flatMap(({ examples }) => examples))]);
}

export function examplesSection(examples: readonly string[]): string {
  return examples.length === 0 ? "" : ["Examples:", ...examples].join("\n  ");
}
