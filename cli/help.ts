// What the one-screen help says about each command. A procedure has its own in its description.
// help-pages.ts lays it out.
import { PROCEDURES, type ProcedureName } from "../procedures/descriptions/table.js";
import type { CommandHelp } from "../procedures/run/procedure.js";
import { TOPICS } from "./help-topics.js";

export const PROGRAM_HELP: CommandHelp = {
  description: "Find the fewest nodes that observe a directed graph, and tag them as monitors",
  mainFlags: "",
  examples: ["domset stats calls.txt", "domset write --node-labels Service --write-label Monitor"],
};

/** The tests run the examples in this order, so one may use what an earlier one has written. */
export const COMMAND_HELP = {
  ...(Object.fromEntries(Object.values(PROCEDURES).map(({ name, help }) => [name, help])) as Record<
    ProcedureName,
    CommandHelp
  >),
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
