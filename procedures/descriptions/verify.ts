import { quote } from "../../adapters/common/phrases.js";
import { tagNames } from "../../adapters/common/tags.js";
import { READING } from "../options/usage.js";
import { runPipeline } from "../run/pipeline.js";
import type { Procedure } from "../run/procedure.js";
import type { OnAnyEngine, VerifySummary } from "../run/results.js";

export const verify: Procedure<OnAnyEngine<VerifySummary>> = {
  name: "verify",
  help: {
    description: "Check the present tags, and list the unobserved nodes",
    mainFlags: "--write-prefix --node-labels --orientation --config --json",
    examples: ["domset verify tagged.gexf", "domset verify"],
  },
  takes: [...READING, "spark", "roles", "writePrefix", "writeLabel", "writeRelationshipType", "captionProperty"],
  set: "tagged",
  run: (runContext, engine) =>
    runPipeline(runContext, engine, async ({ set, summary, hasTags }) => {
      const verdict = await set.verdict();
      if (summary.nodeCount > 0 && !hasTags) {
        const [occupied] = tagNames(summary.configuration.writePrefix);
        runContext.context.warn(`No node has the tag ${quote(occupied)}. Run write first, or check \`writePrefix\`.`);
      }
      return { ...summary, ...verdict };
    }),
};
