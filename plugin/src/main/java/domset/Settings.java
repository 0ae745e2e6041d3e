package domset;

/**
 * What the administrator has set. No query can change these.
 *
 * <p>They are Java system properties, because a procedure has no public API to Neo4j's own settings, and a server
 * refuses to start on a setting that it does not know.
 */
record Settings(String node, int memoryMegabytes, int threads, int solves, int waitSeconds) {
    /** Read for each call, so that a typo shows as its error and never keeps the server from starting. */
    static Settings read() {
        return new Settings(
                System.getProperty("domset.node", "node"),
                whole("domset.max_memory_mb", 2000, 128),
                whole("domset.max_threads", 2, 1),
                whole("domset.max_solves", 2, 1),
                whole("domset.max_wait_seconds", 60, 0));
    }

    private static int whole(String name, int usual, int least) {
        String text = System.getProperty(name, String.valueOf(usual)).strip();
        if (text.matches("\\d{1,9}") && Integer.parseInt(text) >= least) return Integer.parseInt(text);
        throw new DomsetException(
                "The setting %s must be a whole number from %s up, but is \"%s\". Have the administrator correct it.",
                name, least, text);
    }
}
