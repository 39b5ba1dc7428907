package dev.freshet.connectors.file.listing;

import dev.freshet.api.store.FileStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Holds back the files that Spark's streaming sink has not committed, if the root is a folder that it writes. That sink
 * writes in place, so such a file may be unfinished, or be left by a failed task whose rows were written again.
 */
final class SparkSinkScanner implements Scanner {
    private final Scanner files;
    private final SparkSinkLog log;
    private final Set<String> heldBack = new HashSet<>();
    private boolean hasLog;

    SparkSinkScanner(Scanner files, FileStore store) {
        this.files = files;
        this.log = new SparkSinkLog(store);
    }

    @Override
    public List<InputFile> scan() throws IOException {
        if (!hasLog) {
            List<InputFile> found = files.scan();
            // Spark makes the log's folder before its first file.
            hasLog = !found.isEmpty() && !found.get(0).path().isEmpty() && log.exists();
            if (!hasLog) {
                return found;
            }
            found.forEach(file -> heldBack.add(file.path()));
        }
        // The log comes first, so that every file in it was whole before the scan saw its size.
        log.readOn();
        files.scan().forEach(file -> heldBack.add(file.path()));
        List<InputFile> committed = new ArrayList<>();
        for (String path : List.copyOf(heldBack)) {
            if (log.holds(path)) {
                heldBack.remove(path);
                files.current(path).ifPresent(committed::add);
            }
        }
        return committed;
    }

    @Override
    public Optional<InputFile> current(String path) throws IOException {
        return files.current(path);
    }
}
