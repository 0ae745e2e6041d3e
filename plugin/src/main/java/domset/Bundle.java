package domset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The solver's files, unpacked for one call into a new folder that only the server's user can enter. The folder is not
 * reused: a cleaner of temporary files could delete it, and someone else could then put their own code there.
 */
final class Bundle implements AutoCloseable {
    final Path folder;

    Bundle() {
        try {
            folder = Files.createTempDirectory("domset-solver-").toAbsolutePath();
        } catch (IOException failure) {
            throw cannotUnpack(failure);
        }
        try (InputStream list = open("files.txt")) {
            for (String name : new String(list.readAllBytes(), UTF_8).split("\n")) {
                try (InputStream file = open(name)) {
                    Files.copy(file, folder.resolve(name));
                }
            }
        } catch (IOException failure) {
            close();
            throw cannotUnpack(failure);
        }
    }

    private static InputStream open(String name) throws IOException {
        InputStream file = Bundle.class.getResourceAsStream("solver/" + name);
        if (file == null) throw new IOException("The jar lacks " + name);
        return file;
    }

    private static DomsetException cannotUnpack(IOException failure) {
        return new DomsetException(
                "The solver could not be unpacked (%s). Have the administrator check that the folder java.io.tmpdir "
                        + "can be written and has room.",
                failure);
    }

    @Override
    public void close() {
        File[] files = folder.toFile().listFiles();
        if (files != null) for (File file : files) file.delete();
        folder.toFile().delete();
    }
}
