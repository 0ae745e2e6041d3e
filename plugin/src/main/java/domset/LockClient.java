package domset;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.neo4j.graphdb.Transaction;

/** Tries a node's locks without waiting. The public API cannot, so this asks the transaction's own lock client. */
final class LockClient {
    /** A node's two locks, in the order in which Neo4j takes them. The first blocks changes to its relationships. */
    private static final List<String> RESOURCES = List.of("NODE_RELATIONSHIP_GROUP_DELETE", "NODE");

    private final Object client;
    private final Object tracer;
    private final Object[] resources = new Object[RESOURCES.size()];
    private final Method tryExclusive;
    private final Method acquireExclusive;
    private final Method releaseExclusive;

    /** Throws on a release of Neo4j that has changed these internal classes or methods. */
    LockClient(Transaction transaction) throws ReflectiveOperationException {
        Object kernel = get(transaction, "kernelTransaction");
        client = get(kernel, "lockClient");
        tracer = get(kernel, "lockTracer");
        Class<?> locker = Class.forName("org.neo4j.lock.ResourceLocker");
        Class<?> type = Class.forName("org.neo4j.lock.ResourceType");
        Class<?> tracing = Class.forName("org.neo4j.lock.LockTracer");
        for (int at = 0; at < resources.length; at++)
            resources[at] = type.getField(RESOURCES.get(at)).get(null);
        tryExclusive = locker.getMethod("tryExclusiveLock", type, long.class);
        acquireExclusive = locker.getMethod("acquireExclusive", tracing, type, long[].class);
        releaseExclusive = locker.getMethod("releaseExclusive", type, long[].class);
    }

    /** Takes all the node's locks or none. */
    boolean tryLock(long node) {
        for (int at = 0; at < resources.length; at++) {
            if ((boolean) call(tryExclusive, resources[at], node)) continue;
            while (--at >= 0) call(releaseExclusive, resources[at], new long[] {node});
            return false;
        }
        return true;
    }

    void unlock(long node) {
        for (Object resource : resources) call(releaseExclusive, resource, new long[] {node});
    }

    /** Waits as any transaction does, but for one lock at a time, and keeps none. */
    void awaitFree(long node) {
        for (Object resource : resources) {
            call(acquireExclusive, tracer, resource, new long[] {node});
            call(releaseExclusive, resource, new long[] {node});
        }
    }

    private static Object get(Object from, String getter) throws ReflectiveOperationException {
        return from.getClass().getMethod(getter).invoke(from);
    }

    private Object call(Method method, Object... arguments) {
        try {
            return method.invoke(client, arguments);
        } catch (InvocationTargetException failure) {
            throw failure.getCause() instanceof RuntimeException own ? own : new IllegalStateException(failure);
        } catch (IllegalAccessException refusal) {
            throw new IllegalStateException(refusal);
        }
    }
}
