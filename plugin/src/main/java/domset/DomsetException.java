package domset;

/**
 * An expected error, whose message gives the cause and the cure. It wraps no exception: Neo4j would show only that one.
 */
final class DomsetException extends RuntimeException {
    private static final long serialVersionUID = 1;

    DomsetException(String format, Object... arguments) {
        super(format.formatted(arguments));
    }
}
