// Two prefixes that want one label or relationship type.
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { clear, write } from "../../dist/procedures/index.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { openTransaction, pluginOn } from "../support/plugin.js";
import { startProxy } from "../support/proxy.js";

const { driver, cypher, snapshot, records, idsWhere } = useDatabase();
const WRITERS = { library: (options) => write(driver, options), plugin: pluginOn(cypher).write };
const outcomeOf = (writing) => writing.then(() => "written").catch((error) => error.message);
const refusalBy = (prefix) => expect.stringMatching(`The runs under the prefix "${prefix}" write the`);

async function driverThrough(hooks) {
  const proxy = await startProxy(env, hooks);
  const own = connect({}, proxy.env);
  onTestFinished(() => own.close());
  return own;
}

// No node is in both subgraphs, so the runs meet at no lock.
beforeEach(() => cypher("CREATE (:A {id: 0})-[:LINK]->(:A {id: 1}), (:B {id: 2})-[:LINK]->(:B {id: 3})"));

describe.each([{ writeLabel: "Monitor" }, { writeRelationshipType: "OBSERVES" }])("%j", (name) => {
  const [a, b] = ["a", "b"].map((writePrefix) => ({
    ...name,
    writePrefix,
    nodeLabels: writePrefix.toUpperCase(),
    overwrite: true,
  }));
  const rivalsOf = async (options) => [
    await outcomeOf(WRITERS.library(options)),
    await outcomeOf(WRITERS.plugin(options)),
  ];
  async function expectOnly(prefix) {
    expect(await records()).toMatchObject([{ prefix, state: "finished" }]);
    expect(await idsWhere("size(keys(n)) > 1")).toEqual(prefix === "a" ? [0, 1] : [2, 3]);
  }

  test("stays with a prefix that has no monitor at present, until clear", async () => {
    await write(driver, a);
    await cypher("MATCH (n:A) DETACH DELETE n");
    const before = await snapshot();
    expect(await rivalsOf(b)).toEqual([refusalBy("a"), refusalBy("a")]);
    expect(await outcomeOf(write(driver, { ...b, dryRun: true }))).toEqual(refusalBy("a"));
    expect(await snapshot()).toEqual(before);
    await clear(driver, { writePrefix: "a" });
    await write(driver, b);
  });

  test("is a first run's while it solves", async () => {
    let outcomes;
    await write(await driverThrough({ afterRead: async () => (outcomes = await rivalsOf(a)) }), b);
    expect(outcomes).toEqual([refusalBy("b"), refusalBy("b")]);
    await expectOnly("b");
  });

  test("is a first call's before its commit", async () => {
    const own = await openTransaction(driver, { metadata: { mine: 1 } });
    await own.write(b);
    expect(await rivalsOf(a)).toEqual([refusalBy("b"), refusalBy("b")]);
    expect(await own.cypher("CALL tx.getMetaData()")).toMatchObject([{ metadata: { mine: 1 } }]);
    await own.commit();
    await expectOnly("b");
  });

  test.each([
    ["library", "library"],
    ["plugin", "plugin"],
  ])("goes to one of the %s and the %s that start together", async (first, second) => {
    const outcomes = await Promise.all([outcomeOf(WRITERS[first](a)), outcomeOf(WRITERS[second](b))]);
    const winner = outcomes[0] === "written" ? "a" : "b";
    expect(outcomes).toEqual(winner === "a" ? ["written", refusalBy("a")] : [refusalBy("b"), "written"]);
    await expectOnly(winner);
  });

  test("goes to the first prefix if each run sees the other's open claim", async () => {
    let [looks, bothHaveShown] = [0];
    const shown = new Promise((resolve) => (bothHaveShown = resolve));
    const own = await driverThrough({
      onRequest(text) {
        if (!text.includes("domsetClaims")) return;
        if (++looks === 2) bothHaveShown();
        return shown;
      },
    });
    expect(await Promise.all([a, b].map((options) => outcomeOf(write(own, options))))).toEqual([
      "written",
      refusalBy("a"),
    ]);
    await expectOnly("a");
  });

  test("is free again after a first run that was refused, and after a call that cleared it", async () => {
    await expect(write(driver, { ...a, keyProperty: "absent" })).rejects.toThrow(/no string or number/);
    const own = await openTransaction(driver);
    await own.write(a);
    await own.clear({ writePrefix: "a" });
    await write(driver, b);
    await own.commit();
    await expectOnly("b");
  });
});
