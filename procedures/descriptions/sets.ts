import { InlineRunner } from "../../adapters/threads/drive.js";
import { list } from "../../src/plans/solve.js";
import { localEngine } from "../engines/local/engine.js";
import type { Search } from "../engines/local/solving.js";
import { READING } from "../options/usage.js";
import { type CheckedList, checkList, countsOf, idsOfSets, setsWanted, warningsOn } from "../run/listing.js";
import { runPipeline } from "../run/pipeline.js";
import type { Procedure } from "../run/procedure.js";
import type { Sets } from "../run/results.js";

export const sets: Procedure<Sets> = {
  name: "sets",
  help: {
    description: "List different minimum sets, as JSON lines",
    mainFlags: "--limit --minimal --node-labels --orientation --time-limit --summary",
    examples: ["domset sets calls.txt --limit 10", "domset sets calls.txt --minimal --summary sets.json"],
  },
  takes: [...READING, "solving", "limit", "minimal"],
  set: "new",
  feature: "sets",
  finishesOnAbort: true,
  run: (runContext) =>
    runPipeline(runContext, localEngine(runContext, listOfSets), ({ set: { graph, solution }, summary }) => ({
      summary: { ...summary, ...countsOf(solution) },
      [Symbol.iterator]: () => idsOfSets(solution, graph.ids),
    })),
};

export const listOfSets: Search<CheckedList> = async ({ problem, options, configuration, context, follow }) => {
  const isAborted = (): boolean => context.signal?.aborted ?? false;
  const listed = await follow(list(problem, setsWanted(configuration), options));
  // The pool's clock heeds an abort only while it follows a plan.
  const checking = checkList(problem, listed, configuration, () => (isAborted() ? 0 : options.millisLeft()));
  const solution = await new InlineRunner(context.progress, undefined).drive(checking);
  const interrupted = isAborted();
  for (const warning of warningsOn(solution, configuration, interrupted)) context.warn(warning);
  return { solution, interrupted };
};
