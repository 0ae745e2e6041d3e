import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;

/**
 * Runs Neo4j in the folder given, for as long as standard input stays open, and then deletes the folder. The
 * system closes that pipe however the parent ends, SIGKILL included, so no server is ever left behind.
 *
 * <p>One line of input stops the server, which prints "stopped". The next starts it with the folder's neo4j.conf. Each
 * start prints "ready".
 */
public final class Host {
  public static void main(String[] arguments) {
    Path home = Path.of(arguments[0]);
    Semaphore restarts = new Semaphore(0);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(home)));
    new Thread(() -> watchParent(restarts)).start();
    try {
      DatabaseManagementService server = start(home);
      server
          .database("system")
          .executeTransactionally(
              "ALTER USER neo4j SET PASSWORD $password CHANGE NOT REQUIRED",
              Map.of("password", System.getenv("DOMSET_HOST_PASSWORD")));
      while (true) {
        System.out.println("ready");
        restarts.acquire();
        server.shutdown();
        System.out.println("stopped");
        restarts.acquire();
        server = start(home);
      }
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }

  private static DatabaseManagementService start(Path home) {
    return new DatabaseManagementServiceBuilder(home).loadPropertiesFromFile(home.resolve("neo4j.conf")).build();
  }

  private static void watchParent(Semaphore restarts) {
    try (BufferedReader input = new BufferedReader(new InputStreamReader(System.in))) {
      while (input.readLine() != null) restarts.release();
    } catch (IOException brokenPipe) {
      // The parent is gone, just as at the end of input.
    }
    // The data is about to be deleted, so an orderly shutdown would only cost time.
    System.exit(0);
  }

  /** Tries more than once, because a server that is still starting makes new files meanwhile. */
  private static void delete(Path home) {
    for (int attempt = 0; attempt < 5 && Files.exists(home); attempt++) {
      try (Stream<Path> paths = Files.walk(home)) {
        paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      } catch (IOException | RuntimeException changedMeanwhile) {
        // The next attempt walks the folder afresh.
      }
    }
  }
}
