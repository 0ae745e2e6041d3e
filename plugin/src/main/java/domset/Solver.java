package domset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The child process of one call. Its command line and environment hold nothing of the call. */
final class Solver implements AutoCloseable {
    /** The only variables passed on. Others may hold passwords or NODE_OPTIONS. On Windows, Node needs SystemRoot. */
    private static final Set<String> KEPT_VARIABLES = Set.of("PATH", "Path", "SystemRoot");

    private static final int MOST_BYTES_LOGGED = 8000;
    private static final int KILLED = 128 + 9;

    final Wire wire;
    private final Process process;
    private final Caller caller;
    private final Path errors;

    Solver(Settings settings, Bundle bundle, Caller caller) {
        this.caller = caller;
        errors = bundle.folder.resolve("errors.txt");
        ProcessBuilder builder = new ProcessBuilder(List.of(
                settings.node(),
                "--max-old-space-size=" + settings.memoryMegabytes(),
                bundle.folder.resolve("main.js").toString()));
        builder.environment().keySet().retainAll(KEPT_VARIABLES);
        try {
            process = builder.redirectError(errors.toFile()).start();
        } catch (IOException failure) {
            caller.log.error("domset could not start Node", failure);
            throw new DomsetException(
                    "Node could not be started as \"%s\". Have the administrator install Node 20 or later on the server, "
                            + "and set domset.node to its path.",
                    settings.node());
        }
        wire = new Wire(process.getInputStream(), process.getOutputStream());
        // The caller's thread cannot check for termination while it waits for the pipe or for a lock.
        Thread watcher = new Thread(this::endWithCaller, "domset-watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    private void endWithCaller() {
        try {
            while (!process.waitFor(Caller.MILLIS_BETWEEN_POLLS, MILLISECONDS)) caller.checkStillWaiting();
        } catch (InterruptedException | RuntimeException gone) {
            kill();
        }
    }

    /** The error for a solver that has stopped answering. `cure` is the advice to give, unless its heap ran out. */
    DomsetException failure(String cure) throws InterruptedException {
        caller.checkStillWaiting();
        String end = !process.waitFor(1, SECONDS)
                ? "does not answer as it should"
                : process.exitValue() == KILLED
                        ? "was killed, perhaps by the system for lack of memory"
                        : "ended with the code " + process.exitValue();
        String said = errorText();
        caller.log.error("The solver of domset %s. It said: %s", end, said);
        if (said.contains("heap out of memory")) {
            return new DomsetException(
                    "The solver ran out of memory. Have the administrator raise domset.max_memory_mb.");
        }
        return new DomsetException("The solver %s. %s The server's log has what it said.", end, cure);
    }

    private String errorText() {
        try (InputStream text = Files.newInputStream(errors)) {
            return new String(text.readNBytes(MOST_BYTES_LOGGED), UTF_8);
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** Also kills the process's descendants, since domset.node may name a script that has started Node. */
    private void kill() {
        List<ProcessHandle> descendants =
                process.isAlive() ? process.descendants().toList() : List.of();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        kill();
        // Closes the pipes. Windows deletes no file of a process that still runs.
        process.destroyForcibly()
                .onExit()
                .completeOnTimeout(process, 1, SECONDS)
                .join();
    }
}
