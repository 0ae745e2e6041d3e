// A tagged copy in another format keeps what the rules use: the arcs' numbers, and the nodes' properties and labels.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MultiDirectedGraph } from "graphology";
import { parse } from "graphology-gexf";
import { describe, expect, test } from "vitest";
import { stats, verify, write } from "../../dist/procedures/index.js";
import { expectRefusal, file, folder } from "../support/files.js";
import { range } from "../support/graphs.js";
import { numbersIn } from "./reading.js";

/** Of the three arcs from 1 to 2, the middle one counts under a threshold of 1 and a distance. */
const ARCS = "1,2,0.5\n1,2,2\n1,2,9\n2,3,1\n3,4,1e-7\n4,5,1e21\n5,6,0\n6,4,3\n";
const NODES = `id,value,cost,busy,labels\n${range(6)
  .map((at) => `${at + 1},${at + 0.5},${at === 2 ? "" : 1 + (at % 2)},${at === 1 ? "yes" : ""},"[""a<&:b""]"\n`)
  .join("")}`;
const FIGURES = ["size", "totalCost", "observedWeight", "totalWeight", "relationshipCount", "unobservedCount"];
const figuresOf = (summary) => FIGURES.map((key) => summary[key]);
const roads = (name = "km") => file(`from,to,${name}\n${ARCS}`);

describe.each(["gexf", "graphml", "json", "cyjs", "gml", "dot"])("%s", (extension) => {
  const output = () => join(folder(), `tagged.${extension}`);

  test.each(["km", "weight", ...(extension === "gml" ? [] : ['<"länge"> in m'])])(
    "keeps every arc's %s",
    async (name) => {
      const [path, copy] = [roads(`"${name.replaceAll('"', '""')}"`), output()];
      const options = { relationshipWeightProperty: name, minRelationshipWeight: 1 };
      await write(path, { ...options, output: copy });
      expect(await numbersIn(copy, options)).toEqual(await numbersIn(path, options));
    },
  );

  test("is verified under the same rules without the node table, and is replaced by the next write", async () => {
    const rules = {
      ...{ relationshipWeightProperty: "km", minRelationshipWeight: 1, maxDistance: 3, maxCost: 2 },
      ...{ targetWeightProperty: "value", nodeWeightProperty: "cost", defaultWeight: 1.5, forbiddenProperty: "busy" },
      candidateLabels: ["a<&:b"],
    };
    const [path, nodes, copy] = [roads(), file(NODES), output()];
    const written = await write(path, { ...rules, nodes, output: copy });
    expect(written).toMatchObject({ observedWeight: 9, totalWeight: 18 });
    const verdict = await verify(copy, rules);
    expect([verdict.valid, ...figuresOf(verdict)]).toEqual([true, ...figuresOf(written)]);
    expect(await write(path, { nodes, output: copy })).toMatchObject({ added: 0, removed: 0, observedWeight: 9 });
  });
});

test("graphology reads the weights and the parallel arcs", async () => {
  const [gexf, json] = ["gexf", "json"].map((extension) => join(folder(), `tagged.${extension}`));
  for (const output of [gexf, json]) await write(roads(), { relationshipWeightProperty: "km", maxDistance: 3, output });
  const graphs = [
    parse(MultiDirectedGraph, readFileSync(gexf, "utf8")),
    MultiDirectedGraph.from(JSON.parse(readFileSync(json, "utf8"))),
  ];
  for (const graph of graphs) expect(graph.mapEdges("1", "2", (_, { km }) => km).sort()).toEqual([0.5, 2, 9]);
});

test("a name that the format cannot hold is refused", async () => {
  const options = { relationshipWeightProperty: "3", maxDistance: 3, output: join(folder(), "tagged.gml") };
  await expectRefusal(write(file(ARCS), options), /GML cannot hold an attribute named "3"/);
});

test.each(["csv", "gexf"])(
  "the run record of a .%s repeats a limit of one hop beside a distance",
  async (extension) => {
    const [path, output] = [roads(), join(folder(), `tagged.${extension}`)];
    const options = { relationshipWeightProperty: "km", maxDistance: 3 };
    const { size } = await write(path, { ...options, hops: 1, output });
    expect(size).toBeGreaterThan((await stats(path, options)).size);
    expect(await write(path, { output })).toMatchObject({ size, configuration: { ...options, hops: 1 } });
  },
);

test("without a run record, the guard counts the earlier graph's arcs under the same threshold", async () => {
  const graph = (strongCount) =>
    file(
      `digraph { ${range(60)
        .map((at) => `${at} -> ${at + 1} [p=${Number(at < strongCount)}]`)
        .join("; ")} }`,
    );
  const options = { relationshipWeightProperty: "p", minRelationshipWeight: 1, output: join(folder(), "tagged.dot") };
  const forget = () => writeFileSync(options.output, readFileSync(options.output, "utf8").replace(/\/\*.*\*\//, ""));
  await write(graph(30), options);
  forget();
  expect(await write(graph(30), options)).toMatchObject({ relationshipCount: 30, warnings: [] });
  forget();
  await expectRefusal(write(graph(10), options), /lost 20 of its 30 relationships/, "FAILED");
});
