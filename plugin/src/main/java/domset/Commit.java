package domset;

import java.util.Objects;
import org.neo4j.graphdb.Result;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/**
 * Checks that the commit will fit into the transaction's memory. A commit takes more than the changes did, and comes
 * after the call has returned, when the plugin can no longer explain a failure.
 */
final class Commit {
    // The least that Neo4j Community was measured to take, so that nothing is refused that would have fitted.
    private static final long BYTES_PER_PROPERTY = 240;
    private static final long BYTES_PER_CREATED_RELATIONSHIP = 900;
    private static final long BYTES_PER_DELETED_RELATIONSHIP = 1900;

    private static final long BYTES_PER_STEP = 1 << 20;

    private Commit() {}

    /** Throws if the changes that `result` counts cannot be committed. `properties` is the key of their count. */
    static void checkRoom(Caller caller, String entrance, Message result, String properties) {
        if (Boolean.TRUE.equals(result.part("configuration").get("dryRun"))) return;
        long bytes = BYTES_PER_PROPERTY * count(result, properties)
                + BYTES_PER_CREATED_RELATIONSHIP * count(result, "relationshipsWritten")
                + BYTES_PER_DELETED_RELATIONSHIP * count(result, "relationshipsDeleted");
        try (ProcedureMemoryTracker memory = caller.memory.newTracker()) {
            // Allocated in steps, so that the first limit to be passed is the one reported. One large allocation could
            // pass two, and Neo4j would name the shared one, for which drivers retry.
            for (long left = bytes; left > 0; left -= BYTES_PER_STEP)
                memory.allocateHeap(Math.min(left, BYTES_PER_STEP));
        } catch (RuntimeException failure) {
            if (isCommunity(caller)) throw TransactionMemory.explain(failure, entrance);
        }
    }

    private static long count(Message result, String key) {
        return Objects.requireNonNullElse(result.<Long>get(key), 0L);
    }

    /** Enterprise has another store format, which may take less. */
    private static boolean isCommunity(Caller caller) {
        try (Result editions = caller.transaction.execute("CALL dbms.components() YIELD edition")) {
            return editions.columnAs("edition").stream().anyMatch("community"::equals);
        } catch (RuntimeException failure) {
            // The transaction cannot commit after a failed statement, so the call has to fail too.
            return true;
        }
    }
}
