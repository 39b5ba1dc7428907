package dev.freshet.connectors.file.listing;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.store.FileStores;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Looks into a connection of type {@code filesystem}. It leaves out the names that tables ignore. */
public final class FileExplorer implements Explorer {
    @Override
    public String connectionType() {
        return FileStores.CONNECTION_TYPE;
    }

    @Override
    public String test(Options options) {
        String root = options.get(FileStores.PATH);
        try (FileStore store = FileStores.open(options)) {
            if (!store.stat("").map(StoredFile::isFolder).orElse(false)) {
                throw new FreshetException(
                        ConnectorError.PATH_NOT_FOUND,
                        "The file system answered, but it has no folder " + root
                                + ". Create the folder, or correct the connection's `uri`.");
            }
            long entries = visible(store, "").count();
            return "The folder " + root + " holds " + entries + (entries == 1 ? " entry." : " entries.");
        } catch (IOException e) {
            throw TableFiles.unavailable(root, e);
        }
    }

    @Override
    public List<Item> list(Options options, String parent, int limit) {
        String folder = relative(parent);
        try (FileStore store = FileStores.open(options)) {
            if (!folder.isEmpty()
                    && !store.stat(folder).map(StoredFile::isFolder).orElse(false)) {
                throw new FreshetException(
                        ConnectorError.PATH_NOT_FOUND, "The connection has no folder `" + folder + "`.");
            }
            String prefix = folder.isEmpty() ? "" : folder + "/";
            return visible(store, folder)
                    .sorted(Comparator.comparing(StoredFile::name))
                    .limit(limit)
                    .map(entry -> entry.isFolder()
                            ? new Item(prefix + entry.name(), Item.Kind.FOLDER, null)
                            : new Item(prefix + entry.name(), Item.Kind.FILE, entry.size()))
                    .toList();
        } catch (IOException e) {
            throw TableFiles.unavailable(options.get(FileStores.PATH), e);
        }
    }

    private static Stream<StoredFile> visible(FileStore store, String folder) throws IOException {
        return store.list(folder).stream().filter(entry -> !Selection.isHidden(entry.name()));
    }

    private static String relative(String parent) {
        List<String> names = Stream.of(parent.split("/", -1))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
        if (names.contains("..") || parent.chars().anyMatch(Character::isISOControl)) {
            throw new FreshetException(
                    ConnectorError.INVALID_PATH,
                    "A folder's name must stay inside the connection. Leave out `..` and control characters.");
        }
        return String.join("/", names);
    }
}
