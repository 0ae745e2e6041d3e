// What the command tells a person to do next.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { domset } from "../support/command.js";
import { edgeList, file, folder } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";

const RING = "a b\nb c\nc a\n";

async function taggedCopy(text, ...flags) {
  const output = join(folder(), "tagged.gexf");
  await domset(["write", file(text), "--output", output, ...flags]);
  return output;
}

async function reportOn(path, ...flags) {
  const output = join(folder(), "report.html");
  return { ...(await domset(["report", path, "--output", output, ...flags])), page: readFileSync(output, "utf8") };
}

test("report warns on the terminal of tags that are stale or break a rule, and on the page once", async () => {
  const path = await taggedCopy(RING);
  expect(await reportOn(path)).toMatchObject({ code: 0, stderr: "" });
  const { code, stderr, page } = await reportOn(path, "--orientation", "reverse");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/warning: The tags of 2 nodes are missing or out of date/)]);
  expect(page.match(/missing or out of date/g)).toHaveLength(1);
  for (const [flag, warning] of [
    ["--independent", /warning: Joined to another monitor/],
    ["--min-observers=2", /warning: 2 nodes have too few observers: .* --min-observers/],
    ["--max-size=1", /warning: .*1 monitor over --max-size/],
    ["--no-self-observing", /warning: The tagged monitors fail the check of verify/],
  ]) {
    expect((await reportOn(path, flag)).stderr).toMatch(warning);
  }
});

test("the page shows no lower bound where no set obeys the rules", async () => {
  const path = await taggedCopy(RING);
  const boundWith = async (...flags) => /Lower bound<\/dt><dd><b>(.*?)</.exec((await reportOn(path, ...flags)).page)[1];
  expect([await boundWith(), await boundWith("--independent")]).toEqual(["2", "None"]);
});

test("verify says that stale tags may come from other options", async () => {
  const { stdout } = await domset(["verify", await taggedCopy(RING, "--min-observers", "2"), "--roles"]);
  expect(stdout).toMatch(/written with other options\. Give verify the options of that write, or run write/);
});

test.each([
  ["tagged.gexf", /give (\S+tagged\.gexf) as FILE/, (path) => [path]],
  ["tags.csv", /give (\S+tags\.csv) as --nodes/, (path) => ["--nodes", path]],
])("verify names the job's output, %s, as what to check", async (output, hint, argsFor) => {
  const config = file(`file: ${file(RING)}\noutput: ${output}\n`, "job.yaml");
  await domset(["write", "--config", config]);
  const { code, stderr } = await domset(["verify", "--config", config]);
  expect([code, hint.exec(stderr)?.[1]]).toEqual([2, join(dirname(config), output)]);
  const args = argsFor(join(dirname(config), output));
  expect(await domset(["verify", "--config", config, ...args])).toMatchObject({ code: 0, stderr: "" });
});

test("the excuse for unobserved targets names them", async () => {
  const flags = ["--min-observers", "2", "--no-self-observing", "--allow-unobserved"];
  expect((await domset(["stats", file("a b\n"), ...flags])).stdout).toContain("reaches the unobserved targets.");
});

test("only an unproven run of auto without a time limit suggests one", async () => {
  const [path, output] = [file(edgeList(randomGraph(3000, 8, 1))), join(folder(), "tagged.gexf")];
  const suggests = async (...args) => (await domset(args)).stdout.includes("A --time-limit may");
  expect(await suggests("write", path, "--output", output)).toBe(true);
  expect(await suggests("verify", output)).toBe(false);
  expect(await suggests("report", output, "--output", `${output}.html`)).toBe(false);
  expect(await suggests("stats", path, "--time-limit", "0.1")).toBe(false);
  expect(await suggests("stats", path, "--algorithm", "hybrid")).toBe(false);
  expect(await suggests("stats", file(RING))).toBe(false);
});
