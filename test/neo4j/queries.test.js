import { readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { write } from "../../dist/procedures/index.js";
import { countObservers, naiveLeafRemoval, randomGraph, range } from "../support/graphs.js";
import { useDatabase } from "../support/neo4j.js";

const { driver, cypher, load } = useDatabase();
const ask = (name, parameters) => cypher(readFileSync(inProject(`cypher/${name}.cypher`), "utf8"), parameters);

const random = randomGraph(80, 3, 2);
const graph = {
  n: random.n,
  arcs: [...random.arcs, ...random.arcs.slice(0, 40), ...range(40).map((node) => [node, node])],
};
const observes = (monitor, node) => monitor === node || graph.arcs.some(([a, b]) => a === monitor && b === node);
let monitors;

beforeEach(async () => {
  await load(graph);
  await cypher("CREATE (t:Team {id: 0}) WITH t MATCH (n:Node) CREATE (n)-[:OWNED_BY]->(t)");
  await write(driver, { nodeLabels: "Node" });
  monitors = (await cypher("MATCH (n {mdsOccupied: true}) RETURN n.id AS id ORDER BY id")).map(({ id }) => id);
});

test("monitors-by-reach", async () => {
  const expected = monitors
    .map((monitor) => ({ monitor, reach: range(graph.n).filter((node) => observes(monitor, node)).length }))
    .sort((a, b) => b.reach - a.reach);
  expect(await ask("monitors-by-reach")).toMatchObject(expected);
});

test("who-observes", async () => {
  for (const node of range(graph.n)) {
    const rows = await ask("who-observes", { name: node });
    expect(rows.map((row) => row.monitor)).toEqual(monitors.filter((monitor) => observes(monitor, node)));
  }
});

test("core", async () => {
  const { core } = naiveLeafRemoval(graph);
  const nodes = (await ask("core")).map((row) => row.node).sort((a, b) => a - b);
  expect(nodes).toEqual(range(graph.n).filter((node) => core[node]));
  expect(nodes.length).toBeGreaterThan(0);
});

test("unobserved", async () => {
  expect(await ask("unobserved")).toEqual([]);
  await cypher("MATCH (n:Node {id: $id}) SET n.mdsOccupied = false", { id: monitors[0] });
  const observers = countObservers(
    graph,
    range(graph.n).map((node) => monitors.indexOf(node) > 0),
  );
  const nodes = (await ask("unobserved")).map((row) => row.node);
  expect(nodes).toEqual(range(graph.n).filter((node) => observers[node] === 0));
  expect(nodes.length).toBeGreaterThan(0);
});
