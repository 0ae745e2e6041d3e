// A reporter that says how many tests were skipped, and why.
import { writeFileSync } from "node:fs";

const NO_REASON = "No reason is given. Use skip(condition, reason) from the test's context, in";

export default class Tally {
  onInit({ config }) {
    this.config = config;
  }

  /** With `--outputFile.tally=PATH` its lines go to that file, followed by the counts that end `.ci/run`. */
  onTestRunEnd(modules, _errors, ending) {
    const testsThat = (state) => modules.flatMap((module) => [...module.children.allTests(state)]);
    const reasons = testsThat("skipped").map((test) => this.reasonFor(test));
    const none = testsThat().length === 0 ? "No test ran." : "No test was skipped.";
    const lines = [
      reasons.length === 0 ? none : `${reasons.length} skipped:`,
      ...[...new Set(reasons)].sort().map((reason) => `  ${reasons.filter((one) => one === reason).length}: ${reason}`),
    ];
    // Outside CI, a skip without a reason may come from a developer's `.only`.
    if (process.env.CI && reasons.some((reason) => reason.startsWith(NO_REASON))) process.exitCode = 1;
    // A file that could not be loaded, or whose worker died, has tests that are in neither count.
    const isCutOff = (module) =>
      ["queued", "pending"].includes(module.state()) || (module.errors().length > 0 && module.children.size === 0);
    const cutOff = modules.filter(isCutOff).map((module) => `${module.relativeModuleId} did not run to its end.`);
    if (ending === "interrupted") cutOff.push("The run was interrupted.");
    if (cutOff.length > 0) process.exitCode = 1;
    lines.unshift(...cutOff.sort());

    const path = this.config.outputFile?.tally;
    const counts = `${testsThat("passed").length} passed, ${testsThat("failed").length} failed`;
    if (path) writeFileSync(path, `${[...lines, counts].join("\n")}\n`);
    else console.log(lines.join("\n"));
  }

  reasonFor(test) {
    const { note } = test.result();
    if (note) return note;
    if (this.config.testNamePattern && test.options.mode === "skip") return "The filter on names leaves them out.";
    for (let suite = test.parent; suite; suite = suite.parent) {
      if (suite.errors().length > 0) return `Their setup failed, in ${test.module.relativeModuleId}.`;
    }
    return `${NO_REASON} ${test.module.relativeModuleId}.`;
  }
}
