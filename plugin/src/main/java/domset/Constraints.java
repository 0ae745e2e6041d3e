package domset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;

/** Gives the solver the rows of SHOW CONSTRAINTS, a command that a procedure which writes cannot run. */
final class Constraints {
    private static final List<String> COLUMNS =
            List.of("name", "type", "entityType", "labelsOrTypes", "properties", "propertyType");

    private Constraints() {}

    static void send(Transaction transaction, Wire wire) throws IOException {
        List<Object> rows = new ArrayList<>();
        for (ConstraintDefinition constraint : transaction.schema().getConstraints()) {
            String type = constraint.getConstraintType().name();
            if (type.matches(".*(UNIQUENESS|_KEY|PROPERTY_EXISTENCE|PROPERTY_TYPE)")) rows.add(rowOf(constraint, type));
        }
        wire.send(Map.of("columns", COLUMNS, "rows", rows));
        wire.send(Map.of("end", Map.of()));
    }

    private static List<Object> rowOf(ConstraintDefinition constraint, String type) {
        boolean isOfNodes = !type.startsWith("RELATIONSHIP");
        String label = isOfNodes
                ? constraint.getLabel().name()
                : constraint.getRelationshipType().name();
        List<String> properties = new ArrayList<>();
        constraint.getPropertyKeys().forEach(properties::add);
        String valueType = type.endsWith("PROPERTY_TYPE") ? valueTypeOf(constraint) : "";
        return List.of(
                constraint.getName(), type, isOfNodes ? "NODE" : "RELATIONSHIP", List.of(label), properties, valueType);
    }

    /** The type in Cypher's notation: LIST_LOCAL_TIME_NOT_NULL becomes {@code LIST<LOCAL TIME NOT NULL>}. */
    private static String valueTypeOf(ConstraintDefinition constraint) {
        return Arrays.stream(constraint.getPropertyType())
                .map(one -> one.name().replaceFirst("^LIST_(.*)", "LIST<$1>").replace('_', ' '))
                .collect(Collectors.joining(" | "));
    }
}
