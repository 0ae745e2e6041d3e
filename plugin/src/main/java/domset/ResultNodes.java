package domset;

import java.util.List;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Node;

/** Maps the solver's node numbers, which differ from the plugin's, to the nodes of a result and their ids. */
final class ResultNodes {
    private final int[] numbers;
    /** Null without a key. */
    private final List<String> keys;

    private final IntFunction<Node> nodes;

    ResultNodes(Message result, IntFunction<Node> nodes) {
        numbers = result.get("numbers");
        keys = result.get("ids");
        this.nodes = nodes;
    }

    int size() {
        return numbers.length;
    }

    Node nodeAt(int index) {
        return nodes.apply(numbers[index]);
    }

    String idAt(int index) {
        return keys == null ? nodeAt(index).getElementId() : keys.get(index);
    }
}
