import { READING } from "../options/usage.js";
import { runPipeline } from "../run/pipeline.js";
import type { Procedure } from "../run/procedure.js";
import type { CommonSummary } from "../run/results.js";

export const stats: Procedure<CommonSummary> = {
  name: "stats",
  help: {
    description: "Solve, and print a summary",
    mainFlags: "--node-labels --orientation --hops --max-size --time-limit --json",
    examples: ["domset stats calls.txt", "domset stats calls.txt --hops 2 --max-size 10"],
  },
  takes: [...READING, "solving", "spark", "roles"],
  set: "new",
  finishesOnAbort: true,
  run: (runContext, engine) => runPipeline(runContext, engine, ({ summary }) => summary),
};
