package domset;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserAggregationResult;
import org.neo4j.procedure.UserAggregationUpdate;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

public final class Aggregation extends Caller {
    private static final String WEIGHT = "weight";

    @NotThreadSafe
    @UserAggregationFunction("domset.of")
    @Description("Takes each row as an arc, and gives the fewest nodes that observe all the others, with a summary.")
    public Group of() {
        return new Group(this);
    }

    /**
     * The rows of one group. They are kept on the heap until the end, since all groups fill at once and could not each
     * have a solver.
     */
    public static final class Group {
        private final Caller caller;
        private final ProcedureMemoryTracker memory;
        private final Nodes nodes;
        private final Arcs arcs;
        private Map<String, Object> configuration;
        private boolean hasWeights;

        Group(Caller caller) {
            this.caller = caller;
            memory = caller.memory.newTracker();
            nodes = new Nodes(List.of(), memory);
            arcs = new Arcs(nodes, memory);
        }

        @UserAggregationUpdate
        public void add(
                @Name("source") Node source,
                @Name("target") Node target,
                @Name(value = "configuration", defaultValue = "{}") Map<String, Object> given,
                @Name(value = WEIGHT, defaultValue = "null") Object weight) {
            Map<String, Object> own = Objects.requireNonNullElse(given, Map.of());
            if (configuration == null) configuration = own;
            if (!configuration.equals(own)) {
                throw new DomsetException("The configuration of domset.of differs from row to row. Give all rows of a "
                        + "group the same one, and name a property for what differs between nodes.");
            }
            if (weight instanceof Entity) {
                throw new DomsetException("The fourth argument of domset.of is the arc's number. Give it a property, "
                        + "such as r.length, and not the relationship or node itself.");
            }
            hasWeights |= weight != null;
            try {
                arcs.add(source, target, Numbers.of(weight));
            } catch (RuntimeException failure) {
                throw TransactionMemory.explain(failure, "of");
            }
        }

        @UserAggregationResult
        public Map<String, Object> result() {
            try (memory) {
                Message result = Call.make(caller, "of", configuration, (request, wire) -> {
                    arcs.sendRest(wire);
                    wire.send(Map.of("numericColumns", hasWeights ? List.of(WEIGHT) : List.of()));
                    nodes.send(request, wire);
                });
                Map<String, Object> found = new HashMap<>();
                found.put("monitors", nodesOf(result.get("monitors")));
                found.put("summary", result.get("summary"));
                if (result.has("roles")) {
                    Map<String, Object> roles = new HashMap<>();
                    result.<Map<String, int[]>>get("roles")
                            .forEach((role, numbers) -> roles.put(role, nodesOf(numbers)));
                    found.put("roles", roles);
                }
                return found;
            }
        }

        private List<Node> nodesOf(int[] numbers) {
            return Arrays.stream(numbers).mapToObj(nodes::at).toList();
        }
    }
}
