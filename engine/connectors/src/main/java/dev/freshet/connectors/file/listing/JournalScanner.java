package dev.freshet.connectors.file.listing;

import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.api.type.Micros;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows each statement's change to a folder whole or not at all. A listing takes time, so it counts only if the {@link
 * Journal} is the same before and after it.
 */
final class JournalScanner implements Scanner {
    private static final int MAX_ATTEMPTS = 200;

    private final Scanner files;
    private final FileStore store;

    /** Those that were found and not given out, which the other scanner need not return again. */
    private final Set<String> heldBack = new HashSet<>();

    private @Nullable Journal last;

    JournalScanner(Scanner files, FileStore store) {
        this.files = files;
        this.store = store;
    }

    @Override
    public List<InputFile> scan() throws IOException {
        // A stream that finds nothing new looks again, but a table that is read once must not seem empty by chance.
        boolean mustSettle = last == null;
        Journal before = last == null ? read() : last;
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Collection<InputFile> found = look();
            Journal after = found.isEmpty() && !mustSettle ? before : read();
            last = after;
            if (after.stamp().equals(before.stamp())) {
                return shown(found, after);
            }
            found.forEach(file -> heldBack.add(file.path()));
            before = after;
        }
        throw new IOException("Statements change the folder " + store.locate("") + " faster than it can be listed");
    }

    private Journal read() throws IOException {
        return store.stat("").filter(StoredFile::isFolder).isPresent() ? Journal.read(store) : Journal.NONE;
    }

    private Collection<InputFile> look() throws IOException {
        List<InputFile> found = files.scan();
        if (heldBack.isEmpty()) {
            return found;
        }
        Map<String, InputFile> byPath = new HashMap<>();
        for (String path : heldBack) {
            files.current(path).ifPresent(file -> byPath.put(path, file));
        }
        found.forEach(file -> byPath.put(file.path(), file));
        heldBack.clear();
        return byPath.values();
    }

    private List<InputFile> shown(Collection<InputFile> found, Journal journal) {
        List<InputFile> shown = new ArrayList<>();
        for (InputFile file : found) {
            if (journal.hides(file.path(), Math.floorDiv(file.modifiedMicros(), Micros.PER_MILLI))) {
                heldBack.add(file.path());
            } else {
                shown.add(file);
            }
        }
        return shown;
    }

    @Override
    public Optional<InputFile> current(String path) throws IOException {
        return files.current(path);
    }
}
