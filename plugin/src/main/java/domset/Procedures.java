package domset;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
    public record Row(
            Node node, String id, boolean occupied, boolean observed, boolean core, long observers, String role) {}

    /** A row for one set. All columns but `nodes` and `ids` describe the whole list of sets. */
    public record SetRow(
            List<Node> nodes,
            List<String> ids,
            Boolean complete,
            Boolean hasMore,
            Boolean optimal,
            List<String> warnings) {}

    @NotThreadSafe
    @Procedure(name = "domset.stream", mode = Mode.READ)
    @Description("Finds the fewest nodes that observe all the others, and gives a row for each node.")
    public Stream<Row> stream(@Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        return streamOf("stream", configuration, Procedures::nodeRows);
    }

    @NotThreadSafe
    @Procedure(name = "domset.sets", mode = Mode.READ)
    @Description("Lists different minimum sets, or minimal ones, with a row for each set.")
    public Stream<SetRow> sets(@Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
        return streamOf("sets", configuration, Procedures::setRows);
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

    /** The subgraph's nodes are held until the caller has taken the rows. */
    private <T> Stream<T> streamOf(
            String entrance, Map<String, Object> configuration, BiFunction<Message, ResultNodes, Stream<T>> rowsOf) {
        Subgraph subgraph = new Subgraph(this);
        try {
            Message result = Call.make(this, entrance, configuration, subgraph);
            return rowsOf.apply(result, new ResultNodes(result, subgraph::nodeAt))
                    .onClose(subgraph::close);
        } catch (RuntimeException failure) {
            subgraph.close();
            throw failure;
        }
    }

    private static Stream<Row> nodeRows(Message result, ResultNodes resultNodes) {
        byte[] occupied = result.get("occupied");
        byte[] core = result.get("core");
        int[] observers = result.get("observers");
        byte[] roles = result.get("roles");
        List<String> roleNames = result.get("roleNames");
        return IntStream.range(0, resultNodes.size())
                .mapToObj(index -> new Row(
                        resultNodes.nodeAt(index),
                        resultNodes.idAt(index),
                        occupied[index] == 1,
                        observers[index] > 0,
                        core[index] == 1,
                        observers[index],
                        roles == null ? null : roleNames.get(roles[index])));
    }

    private static Stream<SetRow> setRows(Message result, ResultNodes resultNodes) {
        Message summary = result.part("summary");
        return result.<List<int[]>>get("sets").stream()
                .map(set -> new SetRow(
                        Arrays.stream(set).mapToObj(resultNodes::nodeAt).toList(),
                        Arrays.stream(set).mapToObj(resultNodes::idAt).toList(),
                        summary.get("complete"),
                        summary.get("hasMore"),
                        summary.get("optimal"),
                        summary.get("warnings")));
    }
}
