package domset;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.kernel.api.exceptions.Status;

/** Explains a call that meets one of Neo4j's limits on the memory of transactions. */
final class TransactionMemory {
    private static final String OWN_LIMIT = "db.memory.transaction.max";
    /** Only Neo4j's message tells which limit it was. */
    private static final Pattern SETTING = Pattern.compile("([\\w.]+) threshold reached");

    /** Keeps Neo4j's status, by which drivers know to try again. */
    private static final class SharedLimitException extends RuntimeException implements Status.HasStatus {
        private static final long serialVersionUID = 1;

        private final transient Status status;

        SharedLimitException(Status status, String message) {
            super(message);
            this.status = status;
        }

        @Override
        public Status status() {
            return status;
        }
    }

    private TransactionMemory() {}

    /** Any other failure comes back as it is. */
    static RuntimeException explain(RuntimeException failure, String entrance) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (!(cause instanceof Status.HasStatus known) || !isOutOfMemory(known.status())) continue;
            Matcher setting = SETTING.matcher(String.valueOf(cause.getMessage()));
            if (setting.find()) return explained(known.status(), setting.group(1), entrance);
        }
        return failure;
    }

    private static boolean isOutOfMemory(Status status) {
        return status.code().serialize().matches(".*(OutOfMemoryError|TransactionMemoryLimit)");
    }

    private static RuntimeException explained(Status status, String setting, String entrance) {
        String cure = "%s, or have the administrator raise that limit.".formatted(cureFor(entrance));
        // This drops Neo4j's transient status, with which a driver would retry the whole call and fail again each time.
        if (setting.equals(OWN_LIMIT)) {
            return new DomsetException("The transaction needs more memory than %s allows. %s", setting, cure);
        }
        return new SharedLimitException(
                status,
                "This and the other open transactions need more memory than %s allows, so a quieter time may do. %s"
                        .formatted(setting, cure));
    }

    private static String cureFor(String entrance) {
        return switch (entrance) {
            case "write", "clear" ->
                "domset.%s holds all its changes until the commit. Use the command, which writes in batches"
                        .formatted(entrance);
            case "of" ->
                "domset.of holds all its rows. Give the pattern to domset.stream as `query`, which holds only the nodes";
            case "sets" -> "domset.sets holds the subgraph's nodes and all its sets. Lower `limit`, use the command";
            default ->
                ("domset.%s holds the subgraph's nodes, and whatever your own Cypher sorts or collects. Simplify that "
                                + "Cypher, use the command, which holds the graph outside the server")
                        .formatted(entrance);
        };
    }
}
