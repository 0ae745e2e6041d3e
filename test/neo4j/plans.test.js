// A plan that was made for a small graph outlives it, so none may scan once for each row, however cheap that looks.
import { expect, test } from "vitest";
import { estimate, write } from "../../dist/procedures/index.js";
import { randomGraph } from "../support/graphs.js";
import { useDatabase } from "../support/neo4j.js";

const { driver, cypher, load } = useDatabase();

const stepsOf = (plan) => (plan ? [plan, ...stepsOf(plan.lhs), ...stepsOf(plan.rhs)] : []);
const stepsForEachRow = (plan) =>
  stepsOf(plan).flatMap(({ operator, rhs }) => (/Apply/.test(operator) ? stepsOf(rhs) : []));

test.each([
  ["a dense graph", 30, 100, 0],
  ["a rare label", 20, 1, 5000],
])("on %s, every statement follows relationships from the node at hand", async (_, n, density, outsiders) => {
  await load(randomGraph(n, density, 1));
  await cypher("MATCH (n {id: 0}) UNWIND range(1, toInteger($outsiders)) AS _ CREATE (n)-[:LINK]->(:Team)", {
    outsiders,
  });
  for (const call of ["db.clearQueryCaches()", "db.stats.stop('QUERIES')", "db.stats.clear('QUERIES')"]) {
    await cypher(`CALL ${call}`);
  }
  await cypher("CALL db.stats.collect('QUERIES')");
  for (const orientation of ["natural", "undirected"]) {
    const options = { nodeLabels: "Node", relationshipTypes: "LINK", orientation };
    await estimate(driver, options);
    await write(driver, { ...options, acceptChange: true });
  }
  for (const more of [
    { targetLabels: "Node", writeRelationshipType: "OBSERVES" },
    { keyProperties: { Node: "id" }, orientation: "reverse", writeRelationshipType: "OBSERVES" },
    { minObservers: 2, orientation: "undirected" },
    { minObservers: 2, selfObserving: false, allowUnobserved: true },
    { selfObserving: false, allowUnobserved: true },
    { undirectedTypes: "LINK", relationshipFilter: "r.down IS NULL", optionalProperties: "down" },
  ]) {
    await estimate(driver, { nodeLabels: "Node", ...more });
    await write(driver, { nodeLabels: "Node", ...more, acceptChange: true });
  }
  const statements = (await cypher("CALL db.stats.retrieve('QUERIES')")).map(({ data }) => ({
    query: data.query,
    repeated: stepsForEachRow(data.queryExecutionPlan)
      .map(({ operator }) => operator)
      .join(),
  }));
  expect(statements.filter(({ repeated }) => /Scan/.test(repeated))).toEqual([]);
  expect(statements.filter(({ repeated }) => /Expand/.test(repeated)).length).toBeGreaterThan(2);
});
