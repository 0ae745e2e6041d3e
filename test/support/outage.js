// Takes many runs through one outage. Each has a subgraph, a prefix and a proxy of its own.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { DEFAULT_LEASE_SECONDS } from "../../dist/adapters/neo4j/common/defaults.js";
import { verify, write } from "../../dist/procedures/index.js";
import { SPEED } from "./fast-clock.js";
import { randomGraph } from "./graphs.js";
import { connect } from "./neo4j.js";
import { startProxy } from "./proxy.js";

/** The default lease, scaled to the fast clock. Neo4j ends leases and transactions by its own clock, which is real. */
export const LEASE_SECONDS = DEFAULT_LEASE_SECONDS / SPEED;
/** On the fast clock. It outlasts the lease by the two real seconds that Neo4j may take to time a transaction out. */
export const MILLIS_DOWN = 1000 * SPEED * (LEASE_SECONDS + 2);
/** After this a run counts as hung, so that the failure names it, which a time-out of the test would not. */
const MILLIS_OVERDUE = 90_000;

export const WAITED = expect.stringMatching(
  /^Neo4j became unavailable, so the run waits for it, for up to 120 seconds/,
);
export const REREAD = expect.stringMatching(/reads and solves the graph again. Its summary counts only/);

function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** Hooks of a proxy that call `stop` at one moment of a run. */
export const at = {
  statement: (part) => (stop) => ({ onRequest: (text) => text.includes(part) && stop() }),
  commitOfBatch: (number) => (stop) => ({ beforeBatch: (batch) => batch === number && stop() }),
  answerToBatch: (number) => (stop) => ({ afterBatch: (batch) => batch === number && stop() }),
  /** At the answer to the commit of the transaction that has this statement. With `"onRequest"`, at the next request. */
  afterCommitOf:
    (part, hook = "onReply") =>
    (stop) => {
      // The lease is renewed on other connections meanwhile.
      let [connection, isCommitting] = [];
      return {
        onRequest(text, socket) {
          if (isCommitting && hook === "onRequest") return stop();
          if (text.includes(part)) connection ??= socket;
          if (socket === connection && text.includes("\x00\x02\xb0\x12")) isCommitting = true;
        },
        onReply: (_, socket) => isCommitting && socket === connection && hook === "onReply" && stop(),
      };
    },
};

/** Yesterday's tags, on a subgraph that has since gained arcs and lost two nodes. */
async function subgraphFor({ driver, cypher }, number) {
  const [label, prefix] = [`Node${number}`, `job${number}`];
  const options = { nodeLabels: label, writePrefix: prefix, writeLabel: `Monitor${number}` };
  const link = (arcs) =>
    cypher(
      `MATCH (n:${label}) WITH n ORDER BY n.id WITH collect(n) AS nodes UNWIND $arcs AS arc
       WITH nodes[toInteger(arc[0])] AS a, nodes[toInteger(arc[1])] AS b CREATE (a)-[:LINK]->(b)`,
      { arcs },
    );
  await cypher(`UNWIND range(0, 59) AS id CREATE (:${label} {id: id})`);
  await link(randomGraph(60, 1, 1).arcs);
  await write(driver, options);
  await link(randomGraph(60, 2, 2).arcs);
  await cypher(`MATCH (n:${label}) WHERE n.id < 2 REMOVE n:${label}`);
  const record = async () =>
    (await cypher("MATCH (r:DomsetRun {prefix: $prefix}) RETURN r", { prefix }))[0]?.r.properties;
  return {
    options,
    flags: ["--node-labels", label, "--write-prefix", prefix, "--write-label", options.writeLabel],
    record,
    stored: async () => [
      await record(),
      await cypher(`MATCH (n:${label}) RETURN properties(n), labels(n) ORDER BY n.id`),
    ],
    async expectTagsRight() {
      expect(await verify(driver, options)).toMatchObject({ valid: true, staleCount: 0 });
      expect(await record()).toMatchObject({ state: "finished", tagsComplete: true });
    },
  };
}

/**
 * `cases` are functions by name. Each starts a run, and holds it at some moment with `arrive`. This resolves once all
 * are held. Call `goDown` when the outage has begun, and `comeBack` when it is over, which gives a line for each case
 * that failed.
 */
export async function holdForOutage(cases, database, env) {
  const [down, back] = [gate(), gate()];
  const arrivals = [];
  const runs = [];
  const subgraphs = await Promise.all(Object.keys(cases).map((_, number) => subgraphFor(database, number)));
  for (const [name, play] of Object.entries(cases)) {
    const arrival = gate();
    let hasArrived = false;
    const arrive = () => {
      hasArrived = true;
      arrival.open();
      return down.opened;
    };
    const stage = {
      ...subgraphs[runs.length],
      direct: database.driver,
      env,
      arrive,
      back: back.opened,
      /** A proxy that holds the run at `moment`, and cuts its connections once the server is down. */
      async proxyAt(moment) {
        const proxy = await startProxy(
          env,
          moment(() => hasArrived || arrive().then(proxy.cutAll)),
        );
        return proxy;
      },
      /** A driver with its own retries off, so that only domset's are tested. */
      driverAt(to, make = connect) {
        const driver = make({ maxTransactionRetryTime: 0 }, to);
        onTestFinished(() => driver.close());
        return driver;
      },
    };
    const outcome = play(stage).then(
      () => (hasArrived ? [] : [`${name}: it never met the outage`]),
      (error) => [`${name}: ${error.stack}${error.actual ? `\n${JSON.stringify(error.actual)}` : ""}`],
    );
    const overdue = (since, words) => since.then(() => sleep(MILLIS_OVERDUE, [`${name}: ${words}`], { ref: false }));
    const late = overdue(Promise.resolve(), "it never got to its moment").then((line) => (hasArrived ? outcome : line));
    runs.push(Promise.race([outcome, late, overdue(back.opened, "it never ended")]));
    arrivals.push(Promise.race([arrival.opened, runs.at(-1)]));
  }
  await Promise.all(arrivals);
  return {
    goDown: down.open,
    async comeBack() {
      back.open();
      return (await Promise.all(runs)).flat();
    },
  };
}
