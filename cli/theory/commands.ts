// The commands `generate` and `theory`, with flags that follow from their options.
import type { Command, Option } from "commander";
import type { ZodType } from "zod";
import {
  betheSchema,
  generateSchema,
  graphSchema,
  percolationOfSchema,
  percolationSchema,
  replicaSchema,
  thresholdSchema,
} from "../../procedures/theory/options.js";
import { credentialsFlag, flagFor, summaryFlags } from "../flags.js";
import type { COMMAND_HELP } from "../help.js";

/** The options of each subcommand of `theory`. */
const SHAPES = {
  percolation: { ...percolationSchema.shape, ...percolationOfSchema.shape },
  threshold: thresholdSchema.shape,
  replica: replicaSchema.shape,
  bethe: betheSchema.shape,
};

/** A call of `generate` or of a subcommand of `theory`. */
export interface Study {
  readonly topic: keyof typeof SHAPES | "generate";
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
  add: (parent: Command, name: keyof typeof COMMAND_HELP) => Command,
  onStudy: (study: Study) => void,
): void {
  const { ensemble, ...shape } = generateSchema.shape;
  const generate = add(program, "generate").argument("<ENSEMBLE>", "er (random pairs) or rr (random regular)");
  addFlags(generate, flagsOf(shape));
  generate.action((name: string, flags: object) =>
    onStudy({ topic: "generate", options: { ensemble: name, ...flags } }),
  );

  const theory = add(program, "theory");
  for (const topic of Object.keys(SHAPES) as (keyof typeof SHAPES)[]) {
    const command = add(theory, topic);
    const shape = SHAPES[topic];
    const readsGraph = "orientation" in shape;
    if (readsGraph) command.argument("[FILE]");
    addFlags(command, [
      ...flagsOf(shape),
      ...summaryFlags(true),
      flagFor("overwrite", generateSchema.shape.overwrite),
      ...(readsGraph ? [credentialsFlag()] : []),
    ]);
    command.action(() => {
      const { json, summary, overwrite, credentials, ...options } = command.opts();
      onStudy({ topic, file: command.args[0], options, json, summary, overwrite, credentials });
    });
  }
}

function flagsOf(shape: Readonly<Record<string, ZodType>>): Option[] {
  return Object.entries(shape).map(([key, schema]) =>
    flagFor(key, schema, key in graphSchema.shape ? undefined : "random-graphs"),
  );
}

function addFlags(command: Command, flags: readonly Option[]): Command {
  return flags.reduce((same, flag) => same.addOption(flag), command);
}
