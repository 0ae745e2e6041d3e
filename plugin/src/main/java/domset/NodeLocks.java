package domset;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Result;

/**
 * Locks the nodes that a call will change, before it changes any, without making other transactions fail.
 *
 * <p>In a deadlock Neo4j ends the side with fewer locks, which would never be the call. But it detects no deadlock with
 * a side that only tries its locks and never waits. So the call only tries, and breaks each standoff itself, by
 * releasing the node that the other side waits for.
 */
final class NodeLocks {
    private static final int MOST_ATTEMPTS = 30;
    /** The longest attempt. It is kept short, since other transactions may be waiting for the call meanwhile. */
    private static final long MILLIS_PER_ATTEMPT = 2000;
    /** How long a transaction that is running, or hidden from this user, gets to free a node. */
    private static final long MILLIS_OF_PATIENCE = 100;
    /** Long enough for a waiting transaction, which tries every millisecond, to take a lock that was released. */
    private static final long MILLIS_BETWEEN_SWEEPS = 4;

    private static final String OTHERS = """
            SHOW TRANSACTIONS YIELD database, activeLockCount, elapsedTime, resourceInformation AS awaited
            WHERE database = $database AND (activeLockCount > 0 OR awaited.resourceIds IS NOT NULL)
            RETURN activeLockCount, elapsedTime,
              CASE WHEN awaited.resourceType STARTS WITH 'NODE' THEN awaited.resourceIds[0] END AS node
            ORDER BY activeLockCount DESC, elapsedTime DESC""";

    /** An open transaction. `node` is the node that it waits for, or null. */
    private record Open(long lockCount, Long node) {}

    private final Caller caller;
    private final LockClient client;
    /** Sorted. */
    private final long[] nodes;

    private final BitSet missing = new BitSet();

    private NodeLocks(Caller caller, LockClient client, List<String> elementIds) {
        this.caller = caller;
        this.client = client;
        nodes = elementIds.stream().flatMapToLong(this::idOf).sorted().toArray();
        missing.set(0, nodes.length);
    }

    static void take(Caller caller, Message request, Wire wire) throws IOException, InterruptedException {
        try {
            new NodeLocks(caller, new LockClient(caller.transaction), request.get("lock")).takeAll();
        } catch (ReflectiveOperationException changed) {
            caller.log.warn(
                    "domset cannot try locks on this release of Neo4j, so a write may deadlock others.", changed);
        }
        wire.send(Map.of("end", Map.of()));
    }

    @SuppressWarnings("removal") // Locks go by these ids.
    private LongStream idOf(String elementId) {
        try {
            return LongStream.of(
                    caller.transaction.getNodeByElementId(elementId).getId());
        } catch (NotFoundException deleted) {
            return LongStream.empty();
        }
    }

    private void takeAll() throws InterruptedException {
        for (int attempts = 1; !tryToLockAll(); attempts++) {
            long awaited = nodes[missing.nextSetBit(0)];
            for (int at = 0; at < nodes.length; at++) giveBack(at);
            if (attempts == MOST_ATTEMPTS) {
                throw new DomsetException("Other transactions kept locking the nodes that this call must change. "
                        + "Call again when it is quieter, or use the command, which can change one node at a time.");
            }
            Thread.sleep(attempts * MILLIS_BETWEEN_SWEEPS);
            client.awaitFree(awaited);
        }
    }

    private boolean tryToLockAll() throws InterruptedException {
        sweep();
        long start = millis();
        long since = start;
        long patience = MILLIS_OF_PATIENCE;
        while (!missing.isEmpty()) {
            caller.checkStillWaiting();
            if (millis() - start > MILLIS_PER_ATTEMPT) return false;
            List<Open> open = openTransactions();
            List<Open> waiting = open.stream().filter(this::waitsForCall).toList();
            // A waiter that holds a node which the call lacks has more locks than one that waits for its first node.
            // `open` includes the call itself, hence the 1 below.
            long fewest = waiting.isEmpty() ? 0 : waiting.get(waiting.size() - 1).lockCount;
            List<Open> holders =
                    waiting.stream().filter(one -> one.lockCount > fewest).toList();
            boolean isOverdue = millis() - since > patience;
            if (isOverdue && waiting.isEmpty()) return false;
            if (holders.isEmpty() && !waiting.isEmpty() && (isOverdue || waiting.size() == open.size() - 1)) {
                holders = waiting.subList(0, 1);
                if (isOverdue) patience *= 2;
            }
            for (Open one : holders) giveBack(Arrays.binarySearch(nodes, one.node));
            Thread.sleep(MILLIS_BETWEEN_SWEEPS);
            if (sweep()) since = millis();
        }
        return true;
    }

    /** Tries each missing lock once, and tells whether it got any. */
    private boolean sweep() {
        int before = missing.cardinality();
        for (int at = missing.nextSetBit(0); at >= 0; at = missing.nextSetBit(at + 1)) {
            if (client.tryLock(nodes[at])) missing.clear(at);
        }
        return missing.cardinality() < before;
    }

    private void giveBack(int at) {
        if (!missing.get(at)) client.unlock(nodes[at]);
        missing.set(at);
    }

    private boolean waitsForCall(Open other) {
        int at = other.node == null ? -1 : Arrays.binarySearch(nodes, other.node);
        return at >= 0 && !missing.get(at);
    }

    /** The transactions that hold or await locks, those with the most locks first. */
    private List<Open> openTransactions() {
        try (Result rows = caller.transaction.execute(OTHERS, Map.of("database", caller.database.databaseName()))) {
            return rows.stream()
                    .map(row -> new Open((Long) row.get("activeLockCount"), (Long) row.get("node")))
                    .toList();
        }
    }

    private static long millis() {
        return System.nanoTime() / 1_000_000;
    }
}
