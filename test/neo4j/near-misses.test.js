import { test } from "vitest";
import { write } from "../../dist/procedures/index.js";
import { SERVICES } from "../support/examples.js";
import { expectRefusal, file } from "../support/files.js";
import { useDatabase } from "../support/neo4j.js";

const { cypher, driver } = useDatabase();

test("a row that a rule uses, and that misses its node by letter case, is refused", async () => {
  await cypher(SERVICES);
  const nodes = file("id,banned\nweb,no\nAPI,yes\n", "nodes.csv");
  const options = { nodes, keyProperty: "name", forbiddenProperty: "banned" };
  await expectRefusal(write(driver, options), /line 3: "API" is no node, but "api" is/);
});
