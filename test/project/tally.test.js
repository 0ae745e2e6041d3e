// Runs vitest on small suites, with the reporter of `npm test`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { run } from "../support/command.js";
import { folder } from "../support/files.js";

const PASSES = 'test("passes", () => {});';

async function vitest(files, flags = []) {
  const cwd = folder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, `${name}.test.js`), text);
  const args = ["run", "--globals", `--reporter=${inProject("test/support/tally.js")}`, ...flags];
  const env = { CI: "true" };
  return {
    cwd,
    ...(await run(process.execPath, [inProject("node_modules/vitest/vitest.mjs"), ...args], { cwd, env })),
  };
}

test("skips are counted by reason, above the counts", async () => {
  const skips = ["No Java.", "No Chromium.", "No Java."].map((why) => `test("skips", ({ skip }) => skip("${why}"));`);
  const files = {
    a: [PASSES, PASSES, ...skips, 'test("fails", () => expect(1).toBe(2));'].join(""),
    b: `beforeAll(() => expect(1).toBe(2)); describe("inner", () => { ${PASSES} });`,
  };
  const { code, cwd } = await vitest(files, ["--outputFile.tally=tally.txt"]);
  expect([code, ...readFileSync(join(cwd, "tally.txt"), "utf8").split("\n")]).toEqual([
    1,
    "4 skipped:",
    "  1: No Chromium.",
    "  2: No Java.",
    "  1: Their setup failed, in b.test.js.",
    "2 passed, 1 failed",
    "",
  ]);
});

test("a file that does not run to its end is named, and fails the run", async () => {
  const files = { a: PASSES, b: 'test("dies", () => process.kill(process.pid, "SIGKILL"));', c: "throw new Error();" };
  expect(await vitest(files)).toMatchObject({
    code: 1,
    stdout: "b.test.js did not run to its end.\nc.test.js did not run to its end.\nNo test was skipped.\n",
  });
});

test("it says so when there are none", async () => {
  expect(await vitest({ a: PASSES })).toMatchObject({ code: 0, stdout: "No test was skipped.\n" });
});

test("a skip without a reason fails CI", async () => {
  expect(await vitest({ a: `${PASSES} test.skip("skips", () => {});` })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^1 skipped:\n {2}1: No reason .* a\.test\.js\.\n$/),
  });
});
