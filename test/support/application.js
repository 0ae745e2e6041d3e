// An application that updates two nodes in each of its transactions, in any order, and never tries again.
import { setTimeout as sleep } from "node:timers/promises";

const FIND = (node) => `MATCH (${node}:Node {id: $${node}})`;
const SET = (node) => `${FIND(node)} SET ${node}.hits = coalesce(${node}.hits, 0) + 1`;
const LINK = (verb) => `${FIND("a")} ${FIND("b")} ${verb} (a)-[:TALKS]->(b)`;
const KINDS = [
  [SET("a"), SET("b")],
  [`${SET("a")} WITH a ${SET("b")}`],
  [LINK("CREATE"), SET("b")],
  [SET("a"), LINK("MERGE")],
];

/** Runs `work` while that application updates the nodes with an id below `n`. */
export async function besideApplication(driver, n, work, { workers = 4, holdMillis = 10, kinds = KINDS } = {}) {
  const load = { committed: 0, failures: [] };
  let isOver = false;
  async function run(worker) {
    // Each worker has nodes of its own, so that only domset can be the other side of a deadlock.
    const pick = () => worker + workers * Math.floor(Math.random() * Math.floor(n / workers));
    for (let round = worker; !isOver; round++) {
      const session = driver.session();
      try {
        const [transaction, nodes] = [await session.beginTransaction(), { a: pick(), b: pick() }];
        for (const statement of kinds[round % kinds.length]) {
          await transaction.run(statement, nodes);
          await sleep(Math.random() * holdMillis);
        }
        await transaction.commit();
        load.committed++;
      } catch (error) {
        load.failures.push(error.message);
      } finally {
        await session.close();
      }
    }
  }
  const running = Array.from({ length: workers }, (_, worker) => run(worker));
  try {
    while (load.committed + load.failures.length < workers) await sleep(10);
    load.outcome = await work();
  } finally {
    isOver = true;
    await Promise.all(running);
  }
  return load;
}
