import type { Procedure } from "../run/procedure.js";
import type { ClearSummary } from "../run/results.js";

export const clear: Procedure<ClearSummary> = {
  name: "clear",
  help: {
    description: "Remove from Neo4j all that write left under a prefix",
    mainFlags: "--write-prefix --dry-run --database --json",
    examples: ["domset clear --dry-run"],
  },
  takes: ["general", "changing", "writePrefix"],
  set: "new",
  async run({ adapter, configuration, context, warnings }) {
    return { ...(await adapter.clear(configuration, context)), warnings, configuration };
  },
};
