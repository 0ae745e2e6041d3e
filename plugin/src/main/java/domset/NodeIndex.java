package domset;

import java.util.List;
import org.neo4j.graphdb.Node;

/**
 * A hash table from a node to its index in a list. It is asked for each arc, and a HashMap would take a quarter of a
 * read's time.
 */
final class NodeIndex {
    static final int ABSENT = -1;

    private static final int SCATTER = 0x9E3779B9;

    private final List<Node> nodes;
    /**
     * Each slot has a hash in its upper 32 bits and an index plus one in its lower, or is 0. At most half are in use.
     */
    private long[] slots = new long[8];

    NodeIndex(List<Node> nodes) {
        this.nodes = nodes;
    }

    int placeOf(Node node) {
        int hash = node.hashCode();
        for (int slot = firstSlot(hash); slots[slot] != 0; slot = nextSlot(slot)) {
            int place = (int) slots[slot] - 1;
            if (hashIn(slots[slot]) == hash && nodes.get(place).equals(node)) return place;
        }
        return ABSENT;
    }

    /** Appends a node that is absent, and gives its place. */
    int add(Node node) {
        nodes.add(node);
        if (2 * nodes.size() > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long entry : old) if (entry != 0) insert(entry);
        }
        insert((long) node.hashCode() << Integer.SIZE | nodes.size());
        return nodes.size() - 1;
    }

    private void insert(long entry) {
        int slot = firstSlot(hashIn(entry));
        while (slots[slot] != 0) slot = nextSlot(slot);
        slots[slot] = entry;
    }

    private int firstSlot(int hash) {
        return hash * SCATTER >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    private int nextSlot(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    private static int hashIn(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }
}
