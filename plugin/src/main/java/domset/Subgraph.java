package domset;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Reads the subgraph in the caller's transaction, and sends its arcs as it goes. Only the nodes stay on the heap. */
final class Subgraph implements Call.GraphSource, AutoCloseable {
    /** The property that marks a relationship as domset's own. */
    private static final String OWNER = "domsetPrefix";

    private final Caller caller;
    private ProcedureMemoryTracker memory;
    private Nodes nodes;
    /** The property or column with each arc's number. Null if the run names none. */
    private String weight;

    Subgraph(Caller caller) {
        this.caller = caller;
    }

    Node nodeAt(int number) {
        return nodes.at(number);
    }

    /** May be called twice, since a write reads the graph again to check its cover. */
    @Override
    public void send(Message request, Wire wire) throws IOException {
        Message graph = request.part("graph");
        close();
        memory = caller.memory.newTracker();
        nodes = new Nodes(graph.get("nodeLabels"), memory);
        Arcs arcs = new Arcs(nodes, memory);
        weight = graph.get("weight");
        List<String> columns = graph.get("arcColumns");
        Set<String> numeric = new HashSet<>();
        long leftToSample = graph.<Long>get("sampleSize");
        boolean isQuery = graph.has("query");
        RelationshipType[] types = graph.<List<String>>get("relationshipTypes").stream()
                .map(RelationshipType::withName)
                .toArray(RelationshipType[]::new);
        try (Result result = caller.transaction.execute(
                graph.get(isQuery ? "query" : "scan"), graph.<Map<String, Object>>get("parameters"))) {
            while (result.hasNext()) {
                Map<String, Object> row = result.next();
                if (isQuery && row.get("target") != null && leftToSample-- > 0) {
                    for (String column : columns) if (!Double.isNaN(Numbers.of(row.get(column)))) numeric.add(column);
                }
                if (isQuery) addRow(row, arcs);
                else if (row.containsKey("successors")) addListed(row, arcs);
                else addSuccessors((Node) row.get("n"), types, arcs);
                arcs.sendFullBlocks(wire);
            }
        }
        arcs.sendRest(wire);
        wire.send(Map.of(
                "numericColumns", columns.stream().filter(numeric::contains).toList()));
        nodes.send(request, wire);
    }

    @Override
    public void reserve(long bytes) {
        memory.allocateHeap(bytes);
    }

    private void addSuccessors(Node node, RelationshipType[] types, Arcs arcs) {
        arcs.addAlone(node);
        try (ResourceIterable<Relationship> relationships = types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types)) {
            // A type that is named has been checked not to be domset's own.
            for (Relationship relationship : relationships) addArc(node, relationship, types.length == 0, arcs);
        } catch (NotFoundException deleted) {
            // Its relationships have gone with it.
        }
    }

    private void addArc(Node tail, Relationship relationship, boolean mayBeOwn, Arcs arcs) {
        try {
            if (mayBeOwn && relationship.hasProperty(OWNER)) return;
            Object value = weight == null ? null : relationship.getProperty(weight, null);
            arcs.add(tail, relationship.getEndNode(), Numbers.of(value));
        } catch (NotFoundException deleted) {
            // The node's other relationships still count.
        }
    }

    private void addListed(Map<String, Object> row, Arcs arcs) {
        Node node = (Node) row.get("n");
        arcs.addAlone(node);
        for (Object entry : (List<?>) row.get("successors")) arcs.add(node, nodeIn(entry), weightIn(entry));
        for (Object entry : (List<?>) row.get("predecessors")) arcs.add(nodeIn(entry), node, weightIn(entry));
    }

    /** With weights, each entry of a list of neighbours is a pair of a node and a value. */
    private Node nodeIn(Object entry) {
        return (Node) (weight == null ? entry : ((List<?>) entry).get(0));
    }

    private double weightIn(Object entry) {
        return weight == null ? Double.NaN : Numbers.of(((List<?>) entry).get(1));
    }

    private void addRow(Map<String, Object> row, Arcs arcs) {
        Object target = row.get("target");
        Object value = weight == null ? null : row.get(weight);
        arcs.add(nodeFrom(row.get("source")), target == null ? null : nodeFrom(target), Numbers.of(value));
    }

    /** Null for a node that another transaction has deleted meanwhile. */
    private Node nodeFrom(Object value) {
        if (value instanceof Node node) return node;
        try {
            if (value instanceof String id) return caller.transaction.getNodeByElementId(id);
        } catch (NotFoundException deleted) {
            return null;
        } catch (IllegalArgumentException noElementId) {
            // Refused below, like any other value.
        }
        throw new DomsetException(
                "Inside the server, `query` must return nodes or their element ids, and only a target "
                        + "may be null. Return the nodes themselves in place of their keys.");
    }

    @Override
    public void close() {
        if (memory != null) memory.close();
        memory = null;
    }
}
