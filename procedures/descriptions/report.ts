import { badInput } from "../../adapters/common/errors.js";
import { READING } from "../options/usage.js";
import type { Procedure } from "../run/procedure.js";
import type { ReportSummary } from "../run/results.js";

export const report: Procedure<ReportSummary> = {
  name: "report",
  help: {
    description: "Save a web page that shows the monitors, tagged or new",
    mainFlags: "--output --caption-property --node-labels --orientation --write-prefix",
    examples: [
      "domset report calls.txt --output report.html",
      "domset report --caption-property name --output report.html",
    ],
  },
  takes: [...READING, "solving", "roles", "output", "writePrefix", "captionProperty"],
  set: "taggedOrNew",
  showsStoredRoles: true,
  needsCaptions: () => true,
  checkOptions({ output = "" }) {
    if (/\.html?$/i.test(output)) return;
    throw badInput("A report is a web page. Set `output` to a path that ends in .html, such as report.html.");
  },
  run: async (runContext) => (await import("./report-page.js")).saveReport(runContext),
};
