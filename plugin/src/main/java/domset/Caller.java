package domset;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** What Neo4j hands a call. None of it needs the setting for unrestricted procedures. */
public abstract class Caller {
    static final long MILLIS_BETWEEN_POLLS = 100;

    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard guard;

    @Context
    public GraphDatabaseService database;

    @Context
    public ProcedureMemory memory;

    @Context
    public Log log;

    /** Throws if nobody wants the result any more. */
    final void checkStillWaiting() {
        guard.check();
        // A database that stops waits ten seconds before it terminates its transactions.
        if (!database.isAvailable(0)) throw new DomsetException("The database is stopping. Call again once it runs.");
    }
}
