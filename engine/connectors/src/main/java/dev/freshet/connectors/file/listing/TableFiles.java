package dev.freshet.connectors.file.listing;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.store.FileStores;
import dev.freshet.connectors.store.StoreError;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files of one table, wherever they are kept. One thread at a time looks for files, and any number open them.
 * A file system that fails gives an external error that names it.
 */
public final class TableFiles implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TableFiles.class);

    private final String root;
    private final Selection selection;
    private final FileStore store;

    public TableFiles(Options options, ZoneId sessionZone) {
        TablePath path = TablePath.of(options);
        selection = new Selection(options, sessionZone);
        try {
            store = FileStores.open(path.atRoot(options));
        } catch (IOException e) {
            throw unavailable(path.root(), e);
        }
        root = store.localRoot().map(Path::toString).orElseGet(() -> store.locate(""));
    }

    /** Refuses a {@code path} that is not valid, without reaching for it. */
    public static void check(Options options) {
        FileStores.check(TablePath.of(options).atRoot(options));
    }

    /** The part of the {@code path} before any glob, as it was given. */
    public static String rootOf(Options options) {
        return TablePath.of(options).root();
    }

    /** The absolute path or URI to which the files' paths are relative. */
    public String root() {
        return root;
    }

    public Selection selection() {
        return selection;
    }

    public boolean isRemote() {
        return store.localRoot().isEmpty();
    }

    /** The store below the root, for those who change it. */
    public FileStore store() {
        return store;
    }

    /** Starts a series of looks, each of which passes over the paths that are known by then. */
    public FileWatch watch(Predicate<String> isKnown) {
        Scanner scanner = store.localRoot()
                .<Scanner>map(local -> new FolderScanner(local, selection, isKnown, System::nanoTime))
                .orElseGet(() -> new StoreScanner(store, selection, isKnown));
        return new FileWatch(
                this,
                selection.globDepth() == 0 ? new SparkSinkScanner(new JournalScanner(scanner, store), store) : scanner);
    }

    public boolean rootExists() {
        try {
            return store.stat("").isPresent();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** Asks the file system about one file. */
    public Optional<InputFile> stat(String path) {
        try {
            return store.stat(path).filter(file -> !file.isFolder()).map(file -> InputFile.of(path, file));
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** Opens the bytes that were seen of a file. It is empty if they cannot all be there any more. */
    public Optional<SeekableByteChannel> open(InputFile file) {
        try {
            SeekableByteChannel channel = openPresentOrRetired(file);
            if (channel.size() >= file.size()) {
                return Optional.of(new FilePrefix(channel, file.size(), this::unavailable));
            }
            channel.close();
            return Optional.empty();
        } catch (NoSuchFileException gone) {
            return Optional.empty();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** A statement may have overwritten the table since the file was listed. */
    private SeekableByteChannel openPresentOrRetired(InputFile file) throws IOException {
        try {
            return store.open(file.path());
        } catch (NoSuchFileException gone) {
            List<String> newestFirst = store.list(Journal.RETIRED).stream()
                    .map(StoredFile::name)
                    .sorted(Comparator.reverseOrder())
                    .toList();
            for (String folder : newestFirst) {
                String path = Journal.RETIRED + folder + "/" + Journal.retiredName(file.path());
                if (store.stat(path).filter(kept -> kept.size() == file.size()).isPresent()) {
                    return store.open(path);
                }
            }
            throw gone;
        }
    }

    /** What messages call a file: its path below the root, or the root's own name. */
    public String nameOf(String path) {
        return path.isEmpty() ? root.substring(root.lastIndexOf('/') + 1) : path;
    }

    /** Where a file is, as Spark spells it. */
    public String uriOf(String path) {
        return (isRemote() ? "" : "file:") + root + (path.isEmpty() || root.endsWith("/") ? "" : "/") + path;
    }

    FreshetException unavailable(IOException cause) {
        return unavailable(uriOf(""), cause);
    }

    /** A remote store explains its own failures, so these are a local disk's. */
    static FreshetException unavailable(String place, IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return new FreshetException(
                    StoreError.FILE_SYSTEM_ACCESS_DENIED,
                    "Access to " + cause.getMessage() + " was refused. Let the runner's user read it.",
                    cause);
        }
        return new FreshetException(
                StoreError.FILE_SYSTEM_UNAVAILABLE,
                "The file system at " + place + " is not available. " + cause,
                cause);
    }

    @Override
    public void close() {
        try {
            store.close();
        } catch (IOException e) {
            LOG.warn("Could not close the connection to {}", root, e);
        }
    }
}
