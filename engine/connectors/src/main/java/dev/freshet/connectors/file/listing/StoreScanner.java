package dev.freshet.connectors.file.listing;

import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds files in a remote store. A scan lists each folder that can hold any, once, and asks about no single file. */
final class StoreScanner implements Scanner {
    private final FileStore store;
    private final Selection selection;
    private final Predicate<String> isKnown;
    private Map<String, InputFile> listed = Map.of();
    private boolean rootIsFolder;

    StoreScanner(FileStore store, Selection selection, Predicate<String> isKnown) {
        this.store = store;
        this.selection = selection;
        this.isKnown = isKnown;
    }

    @Override
    public List<InputFile> scan() throws IOException {
        Map<String, InputFile> found = new HashMap<>();
        if (!rootIsFolder) {
            StoredFile root = store.stat("").orElse(null);
            rootIsFolder = root != null && root.isFolder();
            if (root != null && !root.isFolder() && selection.globDepth() == 0) {
                found.put("", InputFile.of("", root));
            }
        }
        if (rootIsFolder) {
            list("", 0, found);
        }
        listed = found;
        return found.values().stream()
                .filter(file -> file.size() > 0 && !isKnown.test(file.path()))
                .toList();
    }

    private void list(String folder, int depth, Map<String, InputFile> found) throws IOException {
        for (StoredFile entry : store.list(folder)) {
            String path = folder.isEmpty() ? entry.name() : folder + "/" + entry.name();
            if (entry.isFolder() && selection.admitsFolder(depth, entry.name())) {
                list(path, depth + 1, found);
            } else if (!entry.isFolder() && selection.admitsFile(depth, entry.name())) {
                found.put(path, InputFile.of(path, entry));
            }
        }
    }

    @Override
    public Optional<InputFile> current(String path) {
        return Optional.ofNullable(listed.get(path));
    }
}
