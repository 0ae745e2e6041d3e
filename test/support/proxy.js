// A loopback proxy in front of the test server, at which a test can hold, cut or change what passes.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";
import { withErrorCode, withRoutingTable, withWritesSpoilt } from "./bolt.js";

/** How these Bolt messages start. */
const BEGIN = "\xb1\x11";
const COMMIT = "\x00\x02\xb0\x12\x00\x00";
const RECORD = "\xb1\x71";
const FAILURE = "\xb1\x7f";
const WRITES_TAGS = "SET n += group.values";
const WRITES_TAGS_SINGLY = /group\.values.*IN TRANSACTIONS/s;
const READS_GRAPH = /^(?!.*(EXPLAIN|configuration)).*AS (successors|source)/s;

/**
 * Each hook is awaited before the bytes are passed on:
 * - `onRequest` and `onReply` get the bytes as text, and the client's socket.
 * - `beforeBatch` and `afterBatch` get the batch's number. They come before and after the commit of a transaction that
 *   writes tags, or before and after a whole statement that commits each change by itself.
 * - `afterRead` comes when the graph has first been read, and no transaction is open on that connection.
 *
 * A hook that throws, or is never called, fails the test. To hold its connection for good, a hook returns `closed`.
 */
export async function startProxy(to, hooks = {}) {
  const sockets = new Set();
  const uncalled = new Set(Object.keys(hooks));
  const [forwarding, failures] = [[], []];
  let [reads, batches, failedBatches, cuts] = [0, 0, 0, 0];
  let [routingTable, refusal] = [];

  function cutAll() {
    if (sockets.size > 0) cuts++;
    for (const socket of sockets) socket.destroy();
  }

  /** A hook's failure is kept for `close` to throw. The bytes are still passed on, so that the test does not hang. */
  async function call(name, ...args) {
    uncalled.delete(name);
    try {
      await hooks[name]?.(...args);
    } catch (error) {
      failures.push(error);
    }
  }

  async function forward(from, onward, change, inspect) {
    sockets.add(from.setNoDelay().on("error", () => {}));
    try {
      for await (const bytes of from) {
        const text = bytes.toString("latin1");
        await inspect(text);
        onward.write(change(text), "latin1");
      }
    } catch (error) {
      const isOfSocket = error === from.errored || error.code === "ERR_STREAM_PREMATURE_CLOSE";
      if (!isOfSocket) failures.push(error);
    } finally {
      sockets.delete(from);
      onward.end();
    }
  }

  const changeRequest = (text) => (refusal ? withWritesSpoilt(text) : text);
  function changeReply(text) {
    const routed = routingTable ? withRoutingTable(text, routingTable) : text;
    return refusal ? withErrorCode(routed, refusal) : routed;
  }

  const server = createServer((client) => {
    const upstream = connect(Number(new URL(to.NEO4J_URI).port), "127.0.0.1");
    /** What the open transaction has done, and what to do once the server has confirmed its commit. */
    let [kind, onCommitted, isSingly, hasRows] = [];
    const requests = forward(client, upstream, changeRequest, async (text) => {
      await call("onRequest", text, client);
      if (text.startsWith(BEGIN, 2)) kind = undefined;
      if (text.includes(WRITES_TAGS)) kind = "batch";
      if (READS_GRAPH.test(text)) kind = "read";
      isSingly = WRITES_TAGS_SINGLY.test(text);
      if (isSingly) [kind, hasRows] = ["batch", false];
      else if (!text.includes(COMMIT)) return;
      if (kind === "read" && ++reads === 1) onCommitted = () => call("afterRead");
      if (kind !== "batch") return;
      const batch = ++batches;
      onCommitted = () => call("afterBatch", batch);
      await call("beforeBatch", batch);
    });
    const replies = forward(upstream, client, changeReply, async (text) => {
      await call("onReply", text, client);
      // A statement that commits by itself sends its rows first. If it fails before any, it has written nothing.
      hasRows ||= text.includes(RECORD);
      if (isSingly && onCommitted && !hasRows && text.includes(FAILURE)) {
        failedBatches++;
        onCommitted = undefined;
      }
      if (isSingly && !text.includes("bookmark")) return;
      const action = onCommitted;
      onCommitted = undefined;
      await action?.();
    });
    forwarding.push(requests, replies);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  /** Waits for the hooks that still run, and rejects with the first failure. Closing again does nothing. */
  async function close() {
    if (!server.listening) return;
    server.close();
    cutAll();
    await Promise.all(forwarding);
    if (failures.length > 0) throw failures[0];
    if (uncalled.size > 0) throw new Error(`The proxy never called ${[...uncalled].join(" or ")}.`);
  }
  onTestFinished(close, 60_000);

  const address = `127.0.0.1:${server.address().port}`;
  return {
    address,
    env: { ...to, NEO4J_URI: `bolt://${address}` },
    /** Neo4j's routing table repeats the address that the client used, so routed connections pass the proxy too. */
    routedEnv: { ...to, NEO4J_URI: `neo4j://${address}` },
    /** From now on, the routing table lists these proxies, so that one server looks like a cluster of them. */
    route({ leader, followers }) {
      const [WRITE, READ] = [leader ? [leader] : [], followers].map((some) => some.map((one) => one.address));
      routingTable = { WRITE, READ, ROUTE: [...WRITE, ...READ] };
    },
    /** From now on, a statement that writes fails with this code. Without one, it works again. */
    refuseWrites(code) {
      refusal = code;
    },
    closed: once(server, "close"),
    close,
    cutAll,
    cuts: () => cuts,
    batches: () => batches - failedBatches,
  };
}
