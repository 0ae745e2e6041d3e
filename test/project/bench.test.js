import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { run } from "../support/command.js";
import { edgeList, file, folder } from "../support/files.js";
import { randomGraph } from "../support/graphs.js";

const TRIANGLE = "a b\nb c\nc a\n";

async function bench(...args) {
  const { code, stdout } = await run(process.execPath, [inProject("dist/bench/main.js"), "--runs", "1", ...args]);
  expect(code).toBe(0);
  return stdout
    .trim()
    .split("\n")
    .slice(4)
    .map((line) => line.split(/ {2,}/));
}

test("the benchmark gives size, gap, time and memory for each algorithm, and draws them", async () => {
  const svg = join(folder(), "plot.svg");
  const rows = await bench(file(TRIANGLE), "--only", "glr,hybrid,timed", "--plot", svg);
  expect(rows.map((row) => row.slice(0, 3).join(" | "))).toEqual([
    "auto | 2 | minimum",
    "glr | partial | -",
    "hybrid | 2 | minimum",
    "auto, 10 s | 2 | minimum",
  ]);
  for (const row of rows) expect(Number(row[3])).toBeGreaterThan(0);
  if (process.platform === "linux") for (const row of rows) expect(Number(row[7])).toBeGreaterThan(20);
  expect(readFileSync(svg, "utf8")).toMatch(/^<svg.*domset hybrid/s);
});

test("a peer gets the instance and SIGTERM, and its set is checked", async ({ skip }) => {
  skip(process.platform === "win32", "It needs sh and signals.");
  const peer = (script) => ["--peer", `sh ${file(script)}`];
  const instance = join(folder(), "seen");
  const rows = await bench(
    file(TRIANGLE),
    ...["--only", "auto", "--seconds", "1"],
    ...peer(`cat > ${instance}; trap 'printf "c late\\n3\\n1\\n2\\n3\\n"; exit' TERM; while :; do sleep 0.05; done`),
    ...peer("printf '1\\n1\\n'"),
    ...peer("printf '2\\n1\\n2\\n3\\n'"),
    ...peer("true"),
  );
  expect(readFileSync(instance, "utf8")).toBe("p hs 3 3\n1 3\n1 2\n2 3\n");
  expect(rows.slice(1).map((row) => row.slice(1, 3).join())).toEqual([
    "3,50.00%",
    "invalid,-",
    "invalid,-",
    "no set,-",
  ]);
  // The default run of auto was already as small.
  expect(rows[1][5]).toBe(rows[0][3]);
});

test("under rules, domset and HiGHS prove the same figures, each from a model of its own", async () => {
  const rows = await bench(file(edgeList(randomGraph(250, 2, 1))), "--rules", "--seconds", "30");
  expect(rows.pop()[0]).toMatch(/^100 arcs replaced: \d+ monitors added/);
  expect(rows.map(([name]) => name)).toEqual(["bare", "costs", "flags", "2 hops", "50 monitors"]);
  for (const [, result, bound, , , , peer] of rows) expect(`${result} ${bound}`).toBe(peer);
});

test("on the variants, domset and HiGHS prove the same sizes and roles", async () => {
  const rows = await bench(file(edgeList(randomGraph(40, 2, 1))), "--variants", "--only", "auto", "--seconds", "30");
  expect(rows.pop()[0]).toMatch(/: 40 nodes settled, 0 otherwise/);
  expect(rows.pop()[0]).toMatch(/^Roles: [1-9]\d* critical, [1-9]\d* intermittent, \d+ redundant, 0 unknown/);
  expect(rows.slice(4).map(([name, , bound]) => `${name} ${bound}`)).toEqual([
    "undirected proven",
    "independent proven",
    "connected proven",
  ]);
  for (const [, size, bound, , , , , peer] of rows.slice(0, 4)) expect(`${size} ${bound}`).toBe(peer);
});

test("in planning, domset, HiGHS and spopt prove the same figures, each from a model of its own", async ({ skip }) => {
  const python = inProject("bench/peers/.venv/bin/python");
  const isInstalled = existsSync(python) && (await run(python, ["-c", "import highspy, spopt"])).code === 0;
  skip(!isInstalled, "To install HiGHS and spopt, run: npm run bench -- --planning");
  const inputs = ["--snap", "er:60:2", "--roads", "road:60", "--pmed", file("5 4 2\n1 2 3\n2 3 4\n3 4 9\n4 5 2\n")];
  const rows = await bench("--planning", ...inputs, "--seconds", "60");
  const peers = rows.filter(([solver]) => /^(HiGHS|spopt)/.test(solver));
  expect(peers).toHaveLength(12);
  // Had two proven figures differed, the benchmark would have failed.
  for (const [, , bound, seconds, , , asGoodAt] of peers) {
    expect(bound).toBe("proven");
    expect(Number(asGoodAt)).toBeLessThanOrEqual(Number(seconds));
  }
});

test("the benchmark makes each kind of graph", async () => {
  const graphs = [
    ["er:300:1.5", /300 nodes, 44\d arcs/],
    ["rr:300:2:7", /300 nodes, 59\d arcs/],
    ["road:300", /300 nodes, 8\d\d arcs/],
    ["grid:4", /16 nodes, 48 arcs, lower bound 4\n/],
    ["cycle:9", /9 nodes, 9 arcs, lower bound 5\n/],
    ["triangles:4", /12 nodes, 12 arcs, lower bound 8\n/],
    ["hubs:5", /7 nodes, 20 arcs, lower bound 2\n/],
    ["clique:5", /5 nodes, 20 arcs, lower bound 1\n/],
  ];
  const args = [inProject("dist/bench/main.js"), ...graphs.map(([name]) => name), "--runs", "1", "--only", "auto"];
  const [, ...reports] = (await run(process.execPath, args)).stdout.split("\n\n");
  expect(reports).toEqual(graphs.map(([, title]) => expect.stringMatching(title)));
});

test("files are timed beside graphology-gexf", async () => {
  const rows = await bench("--files", "30", "--formats", "gexf");
  expect(rows.slice(0, 5).map(([name]) => name)).toEqual([
    "graphology-gexf",
    "GEXF",
    "GEXF, hybrid",
    "GraphML",
    "JSON",
  ]);
  expect(rows[0][4]).toBe("1.0");
  expect(Number(rows[1][4])).toBeGreaterThan(0);
});

test("on Neo4j, rules by label and relationships are timed beside plain runs", { timeout: 400_000 }, async ({
  skip,
}) => {
  // With many more nodes, each of its dozen solves would spend seconds on a proof.
  const args = [inProject("dist/bench/main.js"), "--runs", "1", "--neo4j", "60"];
  const { code, stdout, stderr } = await run(process.execPath, args);
  skip(stderr.includes("To run Neo4j here"), "It needs Docker, or a JDK and Maven.");
  expect({ code, warnings: stderr.match(/^domset: .*/gm) }, stderr).toEqual({ code: 0, warnings: null });
  const tableUnder = (title) => {
    const lines = stdout.split("\n\n").find((part) => part.startsWith(title));
    const [, header, ...rows] = lines.split("\n").map((line) => line.split(/ {2,}/));
    return rows.map((row) => Object.fromEntries(row.map((cell, column) => [header[column], cell])));
  };
  expect(
    tableUnder("Neo4j:")
      .map(({ properties }) => properties)
      .slice(0, 4),
  ).toEqual(["240", "240", "240", "0"]);

  const [plain, same, chosen, weighted] = tableUnder("Rules by label");
  expect(same).toMatchObject({ targets: "60", monitors: plain.monitors });
  expect(Number(chosen.targets)).toBeLessThan(30);
  expect(Number(weighted.cost)).toBeGreaterThan(Number(weighted.monitors));

  expect(stdout).toContain("Queries on a star, within 2 hops: 5,001 nodes, 1 monitor\n");
  expect(tableUnder("Queries on that graph").map(({ job }) => job)).toContain("goes-dark");

  const [, first, , unchanged] = tableUnder("Relationships");
  expect(Number(first.kept)).toBeGreaterThan(40);
  expect(first).toMatchObject({ properties: "240", created: first.kept, deleted: "0" });
  expect(unchanged).toMatchObject({ properties: "0", kept: first.kept, created: "0", deleted: "0" });
});
