import { READING } from "../options/usage.js";
import type { CheckedSet } from "../run/engine.js";
import { runPipeline } from "../run/pipeline.js";
import type { Procedure } from "../run/procedure.js";
import type { CommonSummary } from "../run/results.js";

export const stream: Procedure<ReturnType<CheckedSet["rows"]> & { summary: CommonSummary }> = {
  name: "stream",
  help: {
    description: "Solve, and print a row for each node",
    mainFlags: "--format --node-labels --key-property --orientation --time-limit --captions",
    examples: ["domset stream calls.txt --format jsonl", "domset stream --node-labels Service --key-property name"],
  },
  takes: [...READING, "solving", "spark", "roles", "captions", "captionProperty"],
  set: "new",
  finishesOnAbort: true,
  needsCaptions: ({ captions }) => captions === true,
  run: (runContext, engine) => runPipeline(runContext, engine, ({ set, summary }) => ({ summary, ...set.rows() })),
};
