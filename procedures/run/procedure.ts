import type { Conduct, RunContext } from "./context.js";
import type { Engine } from "./engine.js";

/** All that is particular to one procedure. The design follows the executor and algorithm specs of Neo4j GDS. */
export interface Procedure<Result = unknown> extends Conduct {
  readonly help: CommandHelp;
  /** `engine` is the one that the options chose. */
  run(runContext: RunContext, engine: Engine): Promise<Result>;
}

/** What the command's one screen of help says. */
export interface CommandHelp {
  /** At most 68 characters, to fit one line in the list of commands. */
  readonly description: string;
  /** The flags that most runs need, with spaces between them. The others are listed by topic. */
  readonly mainFlags: string;
  readonly examples: readonly string[];
}
