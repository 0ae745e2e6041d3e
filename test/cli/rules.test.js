import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { domset, expectOneMessage } from "../support/command.js";
import { file } from "../support/files.js";

function site() {
  const graph = file("web api\napi db\nweb auth\ndb disk\n");
  const nodes = file("id,must,never,watch\nweb,,yes,\nauth,yes,,yes\ndisk,,,yes\n");
  return { graph, output: `${graph}.gexf`, nodes: ["--nodes", nodes] };
}

test("a target that cannot be observed stops a write with 2, and is excused by --allow-unobserved", async () => {
  const { graph, output, nodes } = site();
  const rules = [...nodes, "--forbidden-property", "never"];
  expectOneMessage(
    await domset(["write", graph, "--output", output, ...rules]),
    2,
    /1 target: "web".*--allow-unobserved/,
  );
  expect(existsSync(output)).toBe(false);
  const { stdout } = await domset(["write", "--allow-unobserved", graph, "--output", output, ...rules]);
  expect(stdout).toMatch(
    /^3 monitors observe 4 of 5 nodes .*\nOnly forbidden nodes could observe the unobserved targets.\nThis is proven minimal/,
  );
  expect((await domset(["verify", output, ...rules, "--allow-unobserved"])).code).toBe(0);
  expect(await domset(["verify", output, ...rules])).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('Unobserved:\n  "web"'),
  });
});

test("verify exits with 3 for each broken rule, and says which", async () => {
  const { graph, output, nodes } = site();
  await domset(["write", graph, "--output", output, "--max-size", "1", "--hops", "2"]);
  const verdicts = [
    [
      ["--max-size", "1", "--hops", "2"],
      0,
      /4 of 5 nodes .* within 2 hops, leaving 1 unobserved.\nThis is proven best/,
    ],
    [["--hops", "3"], 0, /all 5 nodes/],
    [["--hops", "2"], 3, /Unobserved:\n {2}"disk"\n/],
    [["--hops", "2", "--max-size", "2"], 3, /allows 1 more monitor\./],
    [["--hops", "3", "--max-size", "0"], 3, /1 monitor over --max-size/],
    [["--hops", "2", "--min-coverage", "0.8"], 0, /The goal of 80% is met/],
    [["--hops", "2", "--min-coverage", "0.9"], 3, /80%, short of --min-coverage 0.9/],
    [["--hops", "3", "--max-cost", "0.5"], 3, /a cost of 0.5 over --max-cost/],
    [["--hops", "3", ...nodes, "--required-property", "must"], 3, /Required but no monitor.*\n {2}"auth"\n/],
    [[...nodes, "--target-property", "watch"], 3, /1 of 2 targets among 5 nodes.*\nUnobserved:\n {2}"disk"\n/],
  ];
  for (const [flags, code, text] of verdicts) {
    expect(await domset(["verify", output, ...flags]), flags.join(" ")).toMatchObject({
      code,
      stdout: expect.stringMatching(text),
    });
  }
});

test("a flag that takes one value warns of two different ones, and says which counts", async () => {
  const { graph } = site();
  const warningsOf = async (flags) => {
    const { stdout, stderr } = await domset(["stats", graph, "--json", ...flags.split(" ")]);
    const { warnings, configuration } = JSON.parse(stdout);
    expect(stderr).toBe(warnings.map((warning) => `domset: warning: ${warning}\n`).join(""));
    return [configuration.hops, warnings];
  };
  expect(await warningsOf("--hops 3 --hops=2")).toEqual([
    2,
    [expect.stringMatching(/^--hops takes one value.*The last, "2", counts/)],
  ]);
  expect(await warningsOf("--hops 3 --hops 2 --hops 3")).toEqual([3, [expect.stringContaining('"3"')]]);
  expect(await warningsOf("--hops 2 --hops 2.0")).toEqual([2, []]);
});

test("so does a label with two costs, and the flags of the other commands", async () => {
  const nodes = file("id,labels\nweb,A\napi,B\n", "nodes.csv");
  const weights = ["A=1", "B=1", "A=4"].flatMap((entry) => ["--label-weights", entry]);
  const { stdout, stderr } = await domset(["stats", file("web api\n"), "--nodes", nodes, ...weights]);
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("at a cost of 4"),
    expect.stringMatching(/^[^\n]*--label-weights for "A".*The last, "4"[^\n]*\n$/),
  ]);
  expect((await domset("generate er --node-count 5 --density 1 --density 2".split(" "))).stderr).toMatch(
    /--density takes one value/,
  );
});

test("--captions adds a column to the rows of a file", async () => {
  const nodes = file("id,name\nweb,The shop\n", "nodes.csv");
  const { stdout } = await domset(["stream", file("web api\n"), "--nodes", nodes, "--captions", "--format", "jsonl"]);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).caption),
  ).toEqual(["The shop", "api"]);
});
