package domset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Numbers the nodes of a subgraph in the order in which they are met. */
final class Nodes {
    static final int OUTSIDE = -1;

    private static final Label RUN_RECORD = Label.label("DomsetRun");
    /** On the server's heap: the node object, and its entries in the list and the index. */
    private static final int BYTES_PER_NODE = 64;

    private static final int NODES_PER_PART = 2048;

    private final List<Node> inOrder = new ArrayList<>();
    private final NodeIndex numbers = new NodeIndex(inOrder);
    private final List<Label> labels;
    private final ProcedureMemoryTracker memory;

    /** A node belongs if it has one of `labels` or, with none given, in any case. A run record never belongs. */
    Nodes(List<String> labels, ProcedureMemoryTracker memory) {
        this.labels = labels.stream().map(Label::label).toList();
        this.memory = memory;
    }

    Node at(int number) {
        return inOrder.get(number);
    }

    int numberOf(Node node) {
        if (node == null) return OUTSIDE;
        int known = numbers.placeOf(node);
        if (known != NodeIndex.ABSENT) return known;
        if (!belongs(node)) return OUTSIDE;
        memory.allocateHeap(BYTES_PER_NODE);
        return numbers.add(node);
    }

    private boolean belongs(Node node) {
        try {
            if (node.hasLabel(RUN_RECORD)) return false;
            for (Label label : labels) if (node.hasLabel(label)) return true;
            return labels.isEmpty();
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    /** Sends each node's id and values, which ends the answer to a request for the graph. */
    void send(Message request, Wire wire) throws IOException {
        List<Function<Node, Object>> columns = request.<List<Object>>get("columns").stream()
                .map(Message::of)
                .map(Nodes::readerOf)
                .toList();
        for (int from = 0; from < inOrder.size(); from += NODES_PER_PART) {
            List<Node> part = inOrder.subList(from, Math.min(from + NODES_PER_PART, inOrder.size()));
            List<String> ids = part.stream().map(Node::getElementId).toList();
            String start = ids.stream().reduce(Nodes::commonStart).orElseThrow();
            List<Object> rows = new ArrayList<>();
            for (int index = 0; index < part.size(); index++) {
                rows.add(rowOf(part.get(index), ids.get(index).substring(start.length()), columns));
            }
            wire.send(Map.of("start", start, "nodes", rows));
        }
        wire.send(Map.of("end", Map.of()));
    }

    private static Function<Node, Object> readerOf(Message column) {
        String name = column.get("name");
        Label label = Label.label(name);
        if (column.<Boolean>get("isLabel")) return node -> node.hasLabel(label);
        return node -> Statement.sendable(node.getProperty(name, null));
    }

    /** Null for a node that another transaction has deleted meanwhile. */
    private static List<Object> rowOf(Node node, String idEnd, List<Function<Node, Object>> columns) {
        List<Object> row = new ArrayList<>(List.of(idEnd));
        try {
            for (Function<Node, Object> column : columns) row.add(column.apply(node));
            return row;
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    private static String commonStart(String one, String other) {
        String start = one;
        while (!other.startsWith(start)) start = start.substring(0, start.length() - 1);
        return start;
    }
}
