package domset;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One call: waits for a permit, starts the solver, and answers its requests until it sends a result or an error. */
final class Call {
    private static final long BYTES_IN_A_MEGABYTE = 1_000_000;

    /** Sends the graph that a request names. */
    interface GraphSource {
        void send(Message request, Wire wire) throws IOException;

        /** Counts memory that the result will hold beside the graph's nodes. */
        default void reserve(long bytes) {}
    }

    private Call() {}

    @SuppressWarnings("try") // The permit is held, and never read.
    static Message make(Caller caller, String entrance, Map<String, Object> configuration, GraphSource graph) {
        if (configuration != null) checkIsJson(configuration.get("parameters"));
        Settings settings = Settings.read();
        Map<String, Object> opening = new HashMap<>(Collections.singletonMap("configuration", configuration));
        opening.put("entrance", entrance);
        opening.put("memoryBytes", settings.memoryMegabytes() * BYTES_IN_A_MEGABYTE);
        opening.put("threads", settings.threads());
        try (Permit permit = new Permit(settings, caller);
                Bundle bundle = new Bundle();
                Solver solver = new Solver(settings, bundle, caller)) {
            Message last = converse(solver, opening, caller, graph);
            if (last.has("error")) throw new DomsetException("%s", last.<String>get("error"));
            return last.part("result");
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new DomsetException("The server interrupted the call. Call again.");
        } catch (RuntimeException failure) {
            throw TransactionMemory.explain(failure, entrance);
        }
    }

    /** Refuses a value that is not JSON. It would reach the solver as an empty map, and quietly match nothing. */
    private static void checkIsJson(Object value) {
        if (value instanceof Map<?, ?> map) map.values().forEach(Call::checkIsJson);
        else if (value instanceof List<?> list) list.forEach(Call::checkIsJson);
        else if (value != null && value.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(value); index++) checkIsJson(Array.get(value, index));
        } else if (!(value == null || value instanceof String || value instanceof Number || value instanceof Boolean)) {
            throw new DomsetException(
                    "The values of `parameters` must be JSON. Give a date, a point or a node as text, "
                            + "and convert it in Cypher.");
        }
    }

    private static Message converse(Solver solver, Map<String, Object> opening, Caller caller, GraphSource graph)
            throws InterruptedException {
        Wire wire = solver.wire;
        try {
            if (!wire.greet())
                throw solver.failure("Have the administrator check that domset.node is Node 20 or later.");
            wire.send(opening);
            while (true) {
                Message request = wire.receive();
                if (request.has("cypher")) Statement.run(caller.transaction, request, wire);
                else if (request.has("graph")) graph.send(request, wire);
                else if (request.has("constraints")) Constraints.send(caller.transaction, wire);
                else if (request.has("lock")) NodeLocks.take(caller, request, wire);
                else if (request.has("reserve")) graph.reserve(request.<Long>get("reserve"));
                else return request;
            }
        } catch (IOException brokenPipe) {
            return receiveLastError(solver);
        }
    }

    /** A solver that refuses a graph says why and ends, without reading the rest. */
    private static Message receiveLastError(Solver solver) throws InterruptedException {
        try {
            Message message = solver.wire.receive();
            if (message.has("error")) return message;
        } catch (IOException nothingSaid) {
            // It sent no error, so its exit code is reported below.
        }
        throw solver.failure("Call again, and report it if it recurs.");
    }
}
