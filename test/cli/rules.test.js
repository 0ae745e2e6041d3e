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
    /^3 monitors observe 4 of 5 nodes .*\nOnly forbidden nodes could observe those.\nThis is proven minimal/,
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
