import { expect, onTestFinished } from "vitest";

/** Calls of the plugin through anything that runs Cypher. */
export function pluginOn(cypher) {
  const call =
    (name) =>
    (configuration = {}) =>
      cypher(`CALL domset.${name}($configuration)`, { configuration });
  const single = (name) => async (configuration) => (await call(name)(configuration))[0];
  const summaries = ["stats", "write", "verify", "estimate", "clear"].map((name) => [name, single(name)]);
  return { stream: call("stream"), sets: call("sets"), ...Object.fromEntries(summaries) };
}

/** A transaction that stays open until it is committed or rolled back, or the test ends. */
export async function openTransaction(driver, config) {
  const session = driver.session();
  onTestFinished(() => session.close().catch(() => {}));
  const transaction = await session.beginTransaction(config);
  const cypher = async (text, parameters) =>
    (await transaction.run(text, parameters)).records.map((record) => record.toObject());
  return { cypher, ...pluginOn(cypher), commit: () => transaction.commit(), rollback: () => transaction.rollback() };
}

/** A summary without what differs from run to run, and without the columns that the library has no key for. */
export const comparable = (summary) =>
  Object.fromEntries(
    Object.entries(summary).filter(([key, value]) => !key.endsWith("Millis") && value !== null && value !== undefined),
  );

export async function expectCypherError(promise, message) {
  await expect(promise).rejects.toMatchObject({ name: "Neo4jError", message: expect.stringMatching(message) });
}
