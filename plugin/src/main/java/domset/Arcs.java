package domset;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Arcs on their way to the solver. It grows by blocks, each of which is sent as it is. */
final class Arcs {
    private static final int FIRST_BLOCK = 16;
    private static final int LARGEST_BLOCK = 1 << 14;

    /** Pairs of node numbers. `weights` is null if none of these arcs has one. */
    private record Block(int[] ends, double[] weights) {
        long bytes() {
            return (long) Integer.BYTES * ends.length + (weights == null ? 0 : (long) Double.BYTES * weights.length);
        }

        Map<String, Object> message() {
            if (weights == null) return Map.of("arcs", ends);
            return Map.of("arcs", ends, "weights", DoubleBuffer.wrap(weights, 0, ends.length / 2));
        }
    }

    private final Queue<Block> full = new ArrayDeque<>();
    private final Nodes nodes;
    private final ProcedureMemoryTracker memory;
    /** Ends of arcs that have no number yet. They are looked up in batches, so that the cache misses overlap. */
    private final Node[] waiting = new Node[128];

    private final double[] waitingWeights = new double[waiting.length / 2];
    private int waitingCount;
    private int[] current = new int[FIRST_BLOCK];
    private double[] weights;
    private int used;

    Arcs(Nodes nodes, ProcedureMemoryTracker memory) {
        this.nodes = nodes;
        this.memory = memory;
    }

    void addAlone(Node node) {
        add(node, null, Double.NaN);
    }

    /** If one end is null, the other is added as a node without an arc. `weight` is NaN if the arc has none. */
    void add(Node tail, Node head, double weight) {
        waitingWeights[waitingCount / 2] = weight;
        waiting[waitingCount++] = tail;
        waiting[waitingCount++] = head;
        if (waitingCount == waiting.length) numberWaiting();
    }

    private void numberWaiting() {
        for (int end = 0; end < waitingCount; end += 2)
            append(nodes.numberOf(waiting[end]), nodes.numberOf(waiting[end + 1]), waitingWeights[end / 2]);
        waitingCount = 0;
    }

    private void append(int tail, int head, double weight) {
        if (tail == Nodes.OUTSIDE || head == Nodes.OUTSIDE) return;
        if (used == current.length) {
            Block block = new Block(current, weights);
            memory.allocateHeap(block.bytes());
            full.add(block);
            current = new int[Math.min(2 * used, LARGEST_BLOCK)];
            weights = null;
            used = 0;
        }
        if (!Double.isNaN(weight)) {
            if (weights == null) {
                weights = new double[current.length / 2];
                Arrays.fill(weights, Double.NaN);
            }
            weights[used / 2] = weight;
        }
        current[used++] = tail;
        current[used++] = head;
    }

    void sendFullBlocks(Wire wire) throws IOException {
        while (!full.isEmpty()) {
            Block block = full.remove();
            wire.send(block.message());
            memory.releaseHeap(block.bytes());
        }
    }

    void sendRest(Wire wire) throws IOException {
        numberWaiting();
        sendFullBlocks(wire);
        wire.send(new Block(Arrays.copyOf(current, used), weights).message());
    }
}
