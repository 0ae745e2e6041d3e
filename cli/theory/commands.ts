// The commands `generate` and `theory`, with flags that follow from their options.
import type { Command, Option } from "commander";
import type { ZodType } from "zod";
import {
  betheSchema,
  generateSchema,
  percolationOfSchema,
  percolationSchema,
  replicaSchema,
  thresholdSchema,
} from "../../procedures/theory/options.js";
import { credentialsFlag, flagFor, summaryFlags } from "../flags.js";
import { examplesFooter } from "../help.js";

const TOPICS = {
  percolation: {
    help: "Predict leaf removal on an ensemble, or from the degrees of a graph",
    shape: { ...percolationSchema.shape, ...percolationOfSchema.shape },
  },
  threshold: { help: "Find the density at which the core appears", shape: thresholdSchema.shape },
  replica: { help: "Estimate the minimum of an ensemble, or its state at one x", shape: replicaSchema.shape },
  bethe: { help: "Run belief propagation on a graph to its fixed point", shape: betheSchema.shape },
};

export interface Study {
  readonly topic: keyof typeof TOPICS | "generate";
  readonly file?: string;
  /** Not yet checked. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly json?: boolean;
  readonly summary?: string;
  readonly overwrite?: boolean;
  readonly credentials?: string;
}

/** `add` makes a subcommand. */
export function addTheoryCommands(
  program: Command,
  add: (parent: Command, name: string, help: string) => Command,
  onStudy: (study: Study) => void,
): void {
  const { ensemble, ...shape } = generateSchema.shape;
  const generate = add(program, "generate", "Draw a simple random digraph").argument("<ENSEMBLE>", "er or rr");
  addFlags(generate, flagsOf(shape)).addHelpText("after", examplesFooter("generate"));
  generate.action((name: string, flags: object) =>
    onStudy({ topic: "generate", options: { ensemble: name, ...flags } }),
  );

  const theory = add(program, "theory", "Tell how easy graphs of a kind are, and how small their sets can be");
  theory.addHelpText("after", examplesFooter("theory"));
  for (const [topic, { help, shape }] of Object.entries(TOPICS)) {
    const command = add(theory, topic, help);
    const readsGraph = "orientation" in shape;
    if (readsGraph) command.argument("[FILE]", "the graph, if it is not in Neo4j");
    addFlags(command, [
      ...flagsOf(shape),
      ...summaryFlags(true),
      flagFor("overwrite", generateSchema.shape.overwrite),
      ...(readsGraph ? [credentialsFlag()] : []),
    ]);
    command.action(() => {
      const { json, summary, overwrite, credentials, ...options } = command.opts();
      onStudy({
        topic: topic as Study["topic"],
        file: command.args[0],
        options,
        json,
        summary,
        overwrite,
        credentials,
      });
    });
  }
}

function flagsOf(shape: Readonly<Record<string, ZodType>>): Option[] {
  return Object.entries(shape).map(([key, schema]) => flagFor(key, schema));
}

function addFlags(command: Command, flags: readonly Option[]): Command {
  return flags.reduce((same, flag) => same.addOption(flag), command);
}
