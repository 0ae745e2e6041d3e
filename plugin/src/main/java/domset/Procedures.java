package domset;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The names, arguments and columns here keep working in every later release. */
public final class Procedures extends Caller {
    public record Row(Node node, String id, boolean occupied, boolean observed, boolean core, long observers) {}

    @NotThreadSafe
    @Procedure(name = "domset.stream", mode = Mode.READ)
    @Description("Finds the fewest nodes that observe all the others, and gives a row for each node.")
    public Stream<Row> stream(@Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        Subgraph subgraph = new Subgraph(this);
        try {
            return rowsOf(Call.make(this, "stream", configuration, subgraph), subgraph)
                    .onClose(subgraph::close);
        } catch (RuntimeException failure) {
            subgraph.close();
            throw failure;
        }
    }

    @NotThreadSafe
    @Procedure(name = "domset.stats", mode = Mode.READ)
    @Description("Finds the fewest nodes that observe all the others, and gives a summary.")
    public Stream<Summary> stats(
            @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        return Stream.of(new Summary(resultOf("stats", configuration)));
    }

    @NotThreadSafe
    @Procedure(name = "domset.write", mode = Mode.WRITE)
    @Description("Finds the fewest nodes that observe all the others, and tags them in this transaction.")
    public Stream<Summary.OfWrite> write(
            @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        Message result = resultOf("write", configuration);
        Commit.checkRoom(this, "write", result, "nodePropertiesWritten");
        return Stream.of(new Summary.OfWrite(result));
    }

    @NotThreadSafe
    @Procedure(name = "domset.verify", mode = Mode.READ)
    @Description(
            "Checks the tagged monitors against the graph as it is now, by default under the last write's options.")
    public Stream<Summary.OfVerify> verify(
            @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        return Stream.of(new Summary.OfVerify(resultOf("verify", configuration)));
    }

    @NotThreadSafe
    @Procedure(name = "domset.estimate", mode = Mode.READ)
    @Description("Counts the subgraph, and tells the memory that a run on it will take.")
    public Stream<Estimate> estimate(
            @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        return Stream.of(Estimate.of(resultOf("estimate", configuration)));
    }

    @NotThreadSafe
    @Procedure(name = "domset.clear", mode = Mode.WRITE)
    @Description("Removes, in this transaction, all that domset wrote under a prefix.")
    public Stream<Cleared> clear(
            @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        Message result = resultOf("clear", configuration);
        Commit.checkRoom(this, "clear", result, "propertyCount");
        return Stream.of(Cleared.of(result));
    }

    private Message resultOf(String entrance, Map<String, Object> configuration) {
        try (Subgraph subgraph = new Subgraph(this)) {
            return Call.make(this, entrance, configuration, subgraph);
        }
    }

    private static Stream<Row> rowsOf(Message result, Subgraph subgraph) {
        int[] numbers = result.get("numbers");
        List<String> keys = result.get("ids");
        byte[] occupied = result.get("occupied");
        byte[] core = result.get("core");
        int[] observers = result.get("observers");
        return IntStream.range(0, numbers.length).mapToObj(index -> {
            Node node = subgraph.nodeAt(numbers[index]);
            String id = keys == null ? node.getElementId() : keys.get(index);
            return new Row(node, id, occupied[index] == 1, observers[index] > 0, core[index] == 1, observers[index]);
        });
    }
}
