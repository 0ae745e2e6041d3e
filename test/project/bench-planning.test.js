import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Network } from "../../dist/bench/planning/network.js";
import { judge } from "../../dist/bench/planning/questions.js";
import { answerLines, contradictions } from "../../dist/bench/planning/table.js";
import { inProject } from "../../dist/dev/paths.js";
import { run } from "../support/command.js";
import { file, folder } from "../support/files.js";

const cellsOf = (line) => line.split(/ {2,}/);
const bench = (...args) => run(process.execPath, [inProject("dist/bench/main.js"), "--runs", "1", ...args]);
const planning = (...args) => bench("--planning", "--only", "auto", ...args);

function folderOf(files) {
  const path = folder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(path, name), text);
  return path;
}

test("each question is put to the files of its kind, and only those that are picked are read", async () => {
  const { code, stdout, stderr } = await planning(
    // Node 1 observes a worth of 9 for a cost of 2, and node 8 a worth of 19 for 2.
    ...["--snap", folderOf({ "votes.txt.gz": gzipSync("# comment\n1\t2\n1\t3\n8\t9\n") })],
    ...["--roads", folderOf({ "town.csv": "source,target,metres\n1,2,4\n2,3,6\n3,4,1\n" })],
    // The last length of the edge from 1 to 2 counts, though it is the longer.
    ...["--pmed", folderOf({ "pmed1.txt": " 3 3 1 \n 1 2 1 \n 2 3 5 \n 2 1 7 \n", "pmed10.txt": "not read" })],
    ...["--cases", "votes/maxSize=1,maxCost=4,minCoverage,town/maxDistance=10,pmed1", "--time-limit", "5"],
  );
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  const tables = stdout
    .trim()
    .split("\n\n")
    .slice(1)
    .map((table) => table.split("\n"));
  const results = (rows) => rows.map((row) => cellsOf(row).slice(1, 3).join(" "));
  expect(tables.map(([title, , ...rows]) => [title.split(":")[0], ...results(rows)])).toEqual([
    ["votes/maxSize=1", "19 proven", "19 proven"],
    ["votes/maxCost=4", "28 proven", "28 proven"],
    ["votes/minCoverage=0.9", "4 proven", "4 proven"],
    ["town/maxDistance=10", "2 proven", "2 proven", "2 proven"],
    ["pmed1/centers=1", "7 proven", "7 proven"],
  ]);
  expect(tables[3][0]).toContain("9 pairs in reach");
});

test("scale compares two road-like graphs, at a distance that has 50 nodes in reach", async () => {
  const { code, stdout } = await planning("--cases", "scale=110");
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /about 50 and \d+ nodes in reach.*\n.*÷ smaller.*\ndomset, 110 nodes .*\ndomset, 1,100 nodes /,
  );
});

test.each([
  ["maxSize", 1, [1], 5],
  ["maxSize", 1, [1, 3], "invalid"],
  ["maxSize", 2, [1, 7], "invalid"],
  ["maxSize", 2, [1, 1], "invalid"],
  ["maxCost", 6, [1, 3], 9],
  ["maxCost", 5, [1, 3], "invalid"],
  ["minCoverage", 0.55, [1], 2],
  ["minCoverage", 0.56, [1], "invalid"],
  ["maxDistance", 2, [1], 1],
  ["maxDistance", 1, [1], "invalid"],
  ["centers", 1, [1], 2],
  ["centers", 1, [2], "invalid"],
  ["centers", 1, [1, 3], "invalid"],
])("under %s %s, the set %j is judged %s", (question, value, set, result) => {
  const network = new Network([
    [1, 2, 1],
    [2, 3, 1],
    [1, 3, 5],
  ]);
  expect(judge({ network, question, value }, set)).toBe(result);
});

test("a peer is timed to its first set that is as good as domset's", () => {
  const answer = (solver, result, millis, steps) => ({ solver, result, millis, peakBytes: 0, steps });
  const steps = [5, 7, 8].map((result) => ({ result, millis: 1000 * result }));
  const peers = [answer("late", 8, 9000, steps), answer("worse", 5, 9000, steps.slice(0, 1))];
  const lines = answerLines([answer("domset", 7, 500)], peers, { name: "plain", millis: 250 }, true);
  expect(lines.slice(1).map((line) => cellsOf(line).slice(4).join(" | "))).toEqual([
    "2.00 | - | - | -",
    "36.00 | - | 7.00 | 14.0",
    "36.00 | - | never | > 18.0",
  ]);
});

test("a bound that a set beats, a false figure and a broken rule are contradictions", () => {
  const answers = [
    { solver: "a", result: 5, bound: 5 },
    { solver: "b", result: 6, claim: 7 },
    { solver: "c", result: "invalid" },
    { solver: "d", result: "no set", bound: 6 },
  ];
  const either = ["b says 7, but its set has 6", "c has a set that breaks a rule"];
  expect(contradictions(answers, true)).toEqual(["a has the bound 5, but b has a set with 6", ...either]);
  expect(contradictions(answers, false)).toEqual([...either, "d has the bound 6, but a has a set with 5"]);
});

test.each([
  ["There is no case maxsize", () => planning("--cases", "maxsize")],
  ["must be a number above 0", () => planning("--cases", "maxSize=many")],
  ["must start with the line source,target,metres", () => planning("--roads", file("1,2,3\n"))],
  ["Each must be 2 whole numbers", () => planning("--snap", file("a b\n"))],
  ["must start with its counts of nodes and edges", () => planning("--pmed", file("3 2 1\n1 2 5\n"))],
  ["need --planning", () => bench("--cases", "scale")],
  ["--only highs needs --planning", () => bench("--only", "highs")],
])("bad input is refused: %s", async (message, start) => {
  expect(await start()).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
