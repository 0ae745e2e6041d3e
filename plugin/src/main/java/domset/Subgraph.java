package domset;

import java.io.IOException;
import java.util.List;
import java.util.Map;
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
        boolean isQuery = graph.has("query");
        RelationshipType[] types = graph.<List<String>>get("relationshipTypes").stream()
                .map(RelationshipType::withName)
                .toArray(RelationshipType[]::new);
        try (Result result = caller.transaction.execute(
                graph.get(isQuery ? "query" : "scan"), graph.<Map<String, Object>>get("parameters"))) {
            while (result.hasNext()) {
                Map<String, Object> row = result.next();
                if (isQuery) addPair(row.get("source"), row.get("target"), arcs);
                else if (row.containsKey("successors")) addListed(row, arcs);
                else addSuccessors((Node) row.get("n"), types, arcs);
                arcs.sendFullBlocks(wire);
            }
        }
        arcs.sendRest(wire);
        nodes.send(request, wire);
    }

    @Override
    public void reserve(long bytes) {
        memory.allocateHeap(bytes);
    }

    private static void addSuccessors(Node node, RelationshipType[] types, Arcs arcs) {
        arcs.add(node, null);
        try (ResourceIterable<Relationship> relationships = types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types)) {
            for (Relationship relationship : relationships) {
                // A type that is named has been checked not to be domset's own.
                if (types.length > 0 || isUsers(relationship)) arcs.add(node, relationship.getEndNode());
            }
        } catch (NotFoundException deleted) {
            // Its relationships have gone with it.
        }
    }

    private static boolean isUsers(Relationship relationship) {
        try {
            return !relationship.hasProperty(OWNER);
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    private static void addListed(Map<String, Object> row, Arcs arcs) {
        Node node = (Node) row.get("n");
        arcs.add(node, null);
        for (Object head : (List<?>) row.get("successors")) arcs.add(node, (Node) head);
        for (Object tail : (List<?>) row.get("predecessors")) arcs.add((Node) tail, node);
    }

    private void addPair(Object source, Object target, Arcs arcs) {
        arcs.add(nodeFrom(source), target == null ? null : nodeFrom(target));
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
