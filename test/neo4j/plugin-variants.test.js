// The variants, roles and lists of sets against brute force: in the plugin, and beside it through the command.
import { describe, expect, test } from "vitest";
import { domset } from "../support/command.js";
import { gridGraph, orient, randomGraph, range } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";
import { expectCypherError, pluginOn } from "../support/plugin.js";
import { column } from "../support/queries.js";
import { bruteForce, observersAmong, rowsOf } from "../support/variants.js";

const { cypher, load, idsWhere } = useDatabase();
const plugin = pluginOn(cypher);

const ascending = (ids) => ids.map(Number).sort((a, b) => a - b);
const idsOf = (nodes) => ascending(nodes.map(({ properties }) => properties.id));
const asText = (sets) => sets.map((set) => String(ascending(set))).sort();
const linesOf = ({ stdout }) => stdout.trim().split("\n");

function flagsOf(options) {
  return Object.entries(options).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return typeof value === "boolean" ? [`--${value ? "" : "no-"}${name}`] : [`--${name}`, String(value)];
  });
}

describe.each([
  [{ roles: true }, 1],
  [{ minObservers: 2, roles: true }, 2],
  [{ selfObserving: false, roles: true }, 3],
  [{ minObservers: 3, selfObserving: false, hops: 2, roles: true }, 4],
  [{ independent: true }, 5],
  [{ connected: true }, 6],
])("with %j", (rules, seed) => {
  const graph = randomGraph(11, 2, seed);
  const site = { ...graph, ...rules };
  const options = { ...rules, keyProperty: "id", allowUnobserved: true };
  const { minimum, roles } = bruteForce(site);
  const shortCount = rowsOf(site).filter(({ isShort }) => isShort).length;
  const withRole = (role) => range(graph.n).filter((node) => roles[node] === role);
  const byRole = (summarise) =>
    Object.fromEntries(
      ["critical", "intermittent", "redundant", "unknown"].map((role) => [role, summarise(withRole(role))]),
    );

  function expectRows(unsorted) {
    const rows = unsorted.toSorted((one, other) => one.id - other.id);
    const set = range(graph.n).filter((node) => rows[node].occupied);
    expect(minimum).toContainEqual(set);
    expect(column(rows, "observers")).toEqual(column(observersAmong(site, set), "length"));
    expect(column(rows, "role")).toEqual(roles.map((role) => (rules.roles ? role : null)));
  }

  test("the plugin's stream, of, write and verify give a minimum set", async () => {
    await load(graph);
    expectRows(await plugin.stream(options));

    const [{ found }] = await cypher(
      "MATCH (a:Node) OPTIONAL MATCH (a)-->(b) RETURN domset.of(a, b, $options) AS found",
      { options },
    );
    expect(minimum).toContainEqual(idsOf(found.monitors));
    const foundRoles = found.roles && Object.entries(found.roles).map(([role, nodes]) => [role, idsOf(nodes)]);
    expect(foundRoles).toEqual(rules.roles && expect.arrayContaining(Object.entries(byRole((nodes) => nodes))));

    const figures = {
      size: minimum[0].length,
      optimal: true,
      shortCount: rules.minObservers ? shortCount : null,
      roles: rules.roles ? byRole(({ length }) => length) : null,
    };
    expect(await plugin.write(options)).toMatchObject({ ...figures, coverHolds: true });
    expect(minimum).toContainEqual(await idsWhere("n.mdsOccupied"));
    const underObserved = rules.minObservers ? [] : null;
    expect(await plugin.verify()).toMatchObject({ ...figures, valid: true, staleCount: 0, underObserved });
  });

  test("so does the command", async () => {
    await load(graph);
    const [, ...lines] = linesOf(await domset(["stream", ...flagsOf(options)], { env }));
    expectRows(
      lines
        .map((line) => line.split(","))
        .map(([id, occupied, , , observers, role = null]) => ({
          id,
          occupied: occupied === "true",
          observers: Number(observers),
          role,
        })),
    );
  });

  if (!rules.roles) {
    test("sets is refused by name", () =>
      expectCypherError(plugin.sets(options), `\`${Object.keys(rules)}\` cannot be combined with sets`));
    return;
  }

  test("both list all minimum sets", async () => {
    await load(graph);
    const rows = await plugin.sets(options);
    expect(asText(column(rows, "ids"))).toEqual(asText(minimum));
    expect(rows[0]).toMatchObject({ complete: true, hasMore: false, optimal: true, warnings: [] });
    const { roles, ...others } = options;
    const lines = linesOf(await domset(["sets", ...flagsOf(others)], { env }));
    expect(asText(lines.map((line) => JSON.parse(line).ids))).toEqual(asText(minimum));
  });
});

describe("domset.sets on the Petersen graph", () => {
  const arcs = range(5).flatMap((node) => [
    [node, (node + 1) % 5],
    [node, node + 5],
    [node + 5, 5 + ((node + 2) % 5)],
  ]);
  const { minimum, minimal } = bruteForce(orient({ n: 10, arcs }, "undirected"));

  test.each([
    [{}, minimum, 10],
    [{ minimal: true }, minimal, 27],
  ])("with %j lists them all, by nodes and their element ids", async (options, expected, count) => {
    await load({ n: 10, arcs });
    const rows = await plugin.sets({ orientation: "undirected", ...options });
    expect([rows.length, asText(rows.map(({ nodes }) => idsOf(nodes)))]).toEqual([count, asText(expected)]);
    for (const { nodes, ...row } of rows) {
      expect(row).toEqual({
        ids: column(nodes, "elementId"),
        complete: true,
        hasMore: false,
        optimal: true,
        warnings: [],
      });
    }
  });

  test("says when a limit has left some out", async () => {
    await load({ n: 10, arcs });
    const rows = await plugin.sets({ orientation: "undirected", limit: 3, keyProperties: { Node: "id" } });
    expect(rows).toMatchObject(Array(3).fill({ complete: false, hasMore: true }));
    for (const { nodes, ids } of rows) expect(ids).toEqual(nodes.map(({ properties }) => `Node:${properties.id}`));
  });
});

test("verify lists the targets that have too few observers", async () => {
  await load(gridGraph(3, 1));
  await plugin.write({ keyProperty: "id" });
  expect(await plugin.verify({ keyProperty: "id", minObservers: 2 })).toMatchObject({
    valid: false,
    unobserved: [],
    underObserved: ["0", "1", "2"],
  });
});

test("the newer columns come after the older ones", async () => {
  const procedures = await cypher(
    `SHOW PROCEDURES YIELD name, returnDescription WHERE name STARTS WITH 'domset.'
     RETURN name, [column IN returnDescription | column.name] AS columns`,
  );
  const columns = Object.fromEntries(procedures.map(({ name, columns }) => [name, columns]));
  expect(columns["domset.stream"]).toEqual(["node", "id", "occupied", "observed", "core", "observers", "role"]);
  for (const name of ["domset.stats", "domset.write", "domset.verify"]) {
    expect(columns[name].slice(-7)).toEqual([
      ...["configuration", "shortCount", "roles"],
      ...["observedWeight", "totalWeight", "distance", "distanceLowerBound"],
    ]);
  }
});
