package domset;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A permit to run a solver. The server allows domset.max_solves of them at once. */
final class Permit implements AutoCloseable {
    private static Semaphore shared;

    private final Semaphore permits;

    /**
     * The wait is limited, since a running call may be waiting for a lock of this caller: a deadlock that Neo4j cannot
     * see.
     */
    Permit(Settings settings, Caller caller) throws InterruptedException {
        permits = sharedPermits(settings);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(settings.waitSeconds());
        while (!permits.tryAcquire(Caller.MILLIS_BETWEEN_POLLS, TimeUnit.MILLISECONDS)) {
            caller.checkStillWaiting();
            if (System.nanoTime() - deadline >= 0) {
                throw new DomsetException(
                        "Other calls are solving, and domset.max_solves is %s. None ended within %s s. Call again later.",
                        settings.solves(), settings.waitSeconds());
            }
        }
    }

    private static synchronized Semaphore sharedPermits(Settings settings) {
        if (shared == null) shared = new Semaphore(settings.solves());
        return shared;
    }

    @Override
    public void close() {
        permits.release();
    }
}
