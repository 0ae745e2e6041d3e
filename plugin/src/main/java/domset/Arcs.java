package domset;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Arcs on their way to the solver, as pairs of numbers. It grows by blocks, each of which is sent as it is. */
final class Arcs {
    private static final int FIRST_BLOCK = 16;
    private static final int LARGEST_BLOCK = 1 << 14;

    private final Queue<int[]> full = new ArrayDeque<>();
    private final Nodes nodes;
    private final ProcedureMemoryTracker memory;
    /** Ends of arcs that have no number yet. They are looked up in batches, so that the cache misses overlap. */
    private final Node[] waiting = new Node[128];

    private int waitingCount;
    private int[] current = new int[FIRST_BLOCK];
    private int used;

    Arcs(Nodes nodes, ProcedureMemoryTracker memory) {
        this.nodes = nodes;
        this.memory = memory;
    }

    /** If one end is null, the other is added as a node without an arc. */
    void add(Node tail, Node head) {
        waiting[waitingCount++] = tail;
        waiting[waitingCount++] = head;
        if (waitingCount == waiting.length) numberWaiting();
    }

    private void numberWaiting() {
        for (int end = 0; end < waitingCount; end += 2)
            append(nodes.numberOf(waiting[end]), nodes.numberOf(waiting[end + 1]));
        waitingCount = 0;
    }

    private void append(int tail, int head) {
        if (tail == Nodes.OUTSIDE || head == Nodes.OUTSIDE) return;
        if (used == current.length) {
            memory.allocateHeap((long) Integer.BYTES * used);
            full.add(current);
            current = new int[Math.min(2 * used, LARGEST_BLOCK)];
            used = 0;
        }
        current[used++] = tail;
        current[used++] = head;
    }

    void sendFullBlocks(Wire wire) throws IOException {
        while (!full.isEmpty()) {
            int[] block = full.remove();
            wire.send(Map.of("arcs", block));
            memory.releaseHeap((long) Integer.BYTES * block.length);
        }
    }

    void sendRest(Wire wire) throws IOException {
        numberWaiting();
        sendFullBlocks(wire);
        wire.send(Map.of("arcs", Arrays.copyOf(current, used)));
    }
}
