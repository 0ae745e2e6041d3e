import { dirname } from "node:path";
import { expect, test } from "vitest";
import { jobOf } from "../../dist/cli/job/job.js";
import { jobSchema } from "../../dist/cli/job/schema.js";
import { parseArguments } from "../../dist/cli/program.js";
import { infoOf } from "../../dist/procedures/options/kinds.js";
import { domset, expectOneMessage } from "../support/command.js";
import { file } from "../support/files.js";

const CHAIN = "a b\nb c\n";
const SWITCHES = Object.keys(jobSchema.shape).filter((key) => infoOf(jobSchema.shape[key]).value === "switch");

test.each([
  ["stats g.txt --self-observing=false", /^--self-observing takes no value\..* --no-self-observing /],
  ["stats g.txt --self-observing false", /^--self-observing takes no value\..* --no-self-observing /],
  ["stats --roles False", /^--roles takes no value\..* --no-roles /],
  ["stats --roles 0 g.txt", /^--roles takes no value/],
  ["stats --no-roles=true", /^--no-roles takes no value\. Write --roles .* --no-roles /],
  ["schedule --fresh=no", /^--fresh takes no value\..* --no-fresh /],
  ["stats g.txt --json=hunter2", /^--json takes no value\. Write --json to turn it on, or leave it out\.$/],
  ["theory percolation --steps true", /^--steps takes no value/],
  ["stats g.txt --roles h.txt", /at most one FILE/],
  ["stats --limit 3", /^--limit is for sets, and would do nothing in stats\. Leave it out\.$/],
  ["stream --minimal", /^--minimal is for sets/],
  ["stats --captions", /^--captions is for stream/],
  ["verify --max-change 0.2", /^--max-change is for write/],
  [
    "stats --overwrite",
    /^--overwrite is for write, clear, report and --summary, and would do nothing in stats\. Leave it out\.$/,
  ],
  ["verify --overwrite", /^--overwrite is for write/],
  ["inspect g.txt --overwrite", /^--overwrite is for write/],
])("%s is refused with its cure", (line, message) => {
  expect(() => parseArguments(line.split(" "))).toThrow(message);
});

test.each([
  "write --overwrite",
  "schedule --overwrite",
  "clear --overwrite",
  "report --overwrite",
  "stats --overwrite --summary s.json",
  "inspect g.txt --overwrite --summary s.json",
  "stats --overwrite --config job.yaml",
])("%s may replace something, and is accepted", (line) => {
  expect(parseArguments(line.split(" ")).options.overwrite).toBe(true);
});

test("a file may be named like a switch's value", async () => {
  const cwd = dirname(file(CHAIN, "1"));
  expect(await domset(["stats", "--json", "1"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  expectOneMessage(await domset(["stats", "--json", "0"], { cwd }), 2, /--json takes no value/);
});

test.each(SWITCHES)("a flag turns off a job file's %s, and without one it stays on", async (key) => {
  const args = [{ minimal: "sets", captions: "stream" }[key] ?? "schedule", "--config", file(`${key}: true`, "j.yaml")];
  const valueWith = async (...flags) => {
    const { invocation, timetable } = await jobOf(parseArguments([...args, ...flags]));
    return { ...invocation.options, ...timetable }[key];
  };
  const off = `--no-${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  expect([await valueWith(), await valueWith(off)]).toEqual([true, false]);
});

test("a switch that is off clashes with no source or algorithm, and a job file may hold any command's options", async () => {
  const config = file("dryRun: true\nallowUnobserved: true\nlimit: 3\n", "job.yaml");
  const flags = ["--config", config, "--no-dry-run", "--no-allow-unobserved", "--algorithm", "hybrid"];
  expect(await domset(["stats", file(CHAIN), ...flags])).toMatchObject({ code: 0, stderr: "" });
});

test("the help tells how to turn a switch off, and on again", async () => {
  const { stdout } = await domset(["help", "stats", "--all"]);
  expect(stdout).toMatch(/--self-observing +a monitor observes itself.*--no-self-observing +a monitor does not/s);
  expect(stdout).toContain("--no-roles");
});
