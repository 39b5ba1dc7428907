package dev.freshet.connectors.file.sink;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.PartitionFolder;
import dev.freshet.connectors.file.listing.Journal;
import dev.freshet.connectors.file.listing.Selection;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One statement's commit to a table's folder. It hides the new files' names in the {@link Journal}, and moves the files
 * there. It commits by hiding the old files instead. Then it retires those to where a reader that has listed them still
 * finds them. Whatever a crash leaves hidden, old or new, the next statement retires.
 */
final class FolderChange {
    /** Longer than any statement may run. */
    static final Duration KEEP = Duration.ofHours(2);

    private static final Logger LOG = LoggerFactory.getLogger(FolderChange.class);
    private static final Pattern DATED = Pattern.compile("\\.(\\d{1,18})-.*");
    private static final long ANY_TIME = 999_999_999_999_999_999L;

    private final FileStore store;
    private final Insertion insertion;
    private final FolderLock lock;

    FolderChange(FileStore store, Insertion insertion, FolderLock lock) {
        this.store = store;
        this.insertion = insertion;
        this.lock = lock;
    }

    /** A name for a folder that is deleted once it is older than {@link #KEEP}. */
    static String datedName() {
        return "." + System.currentTimeMillis() + "-" + UUID.randomUUID();
    }

    void commit(String stage, List<Piece> pieces) throws IOException {
        retireHidden();
        Map<String, Long> old = replaced(pieces);
        lock.renew();
        Journal.write(store, pieces.stream().collect(Collectors.toMap(Piece::target, piece -> ANY_TIME)));
        for (Piece piece : pieces) {
            lock.renew();
            store.move(stage + piece.staged(), piece.target());
        }
        lock.renew();
        Journal.write(store, old);
        try {
            retireHidden();
            deleteOld(Journal.RETIRED);
            deleteOld(Journal.HOME);
        } catch (IOException | FreshetException e) {
            LOG.warn("Left old files of {} hidden, for the next statement to remove", store.locate(""), e);
        }
    }

    private Map<String, Long> replaced(List<Piece> pieces) throws IOException {
        Map<String, Long> files = new HashMap<>();
        if (insertion.mode() != Insertion.Mode.APPEND) {
            collect("", files);
        }
        if (insertion.mode() == Insertion.Mode.CREATE && !files.isEmpty()) {
            throw new FreshetException(
                    ConnectorError.LOCATION_ALREADY_EXISTS,
                    "The folder of `" + insertion.table().name() + "` already holds files. Choose another, or"
                            + " overwrite them with CREATE OR REPLACE TABLE.");
        }
        if (insertion.mode() == Insertion.Mode.OVERWRITE_PARTITIONS) {
            Set<String> written = pieces.stream().map(Piece::partition).collect(Collectors.toSet());
            files.keySet().removeIf(path -> !written.contains(path.substring(0, path.lastIndexOf('/') + 1)));
        } else {
            files.keySet().removeIf(path -> !insertion.partition().stream().allMatch(value -> liesIn(path, value)));
        }
        return files;
    }

    private static boolean liesIn(String path, Insertion.PartitionValue partition) {
        String value = Objects.requireNonNullElse(partition.value(), "");
        return Stream.of(path.substring(0, path.lastIndexOf('/') + 1).split("/", -1))
                .flatMap(name -> PartitionFolder.parse(name).stream())
                .anyMatch(folder -> folder.column().equalsIgnoreCase(partition.column())
                        && Objects.requireNonNullElse(folder.value(), "").equals(value));
    }

    /** Only what the table reads is replaced: any other folder may be another table's. */
    private void collect(String folder, Map<String, Long> files) throws IOException {
        lock.renew();
        for (StoredFile entry : store.list(folder)) {
            if (Selection.isHidden(entry.name())) {
                continue;
            }
            if (!entry.isFolder()) {
                files.put(folder + entry.name(), entry.modifiedMillis());
            } else if (PartitionFolder.parse(entry.name()).isPresent()) {
                collect(folder + entry.name() + "/", files);
            }
        }
    }

    private void retireHidden() throws IOException {
        Journal journal = Journal.read(store);
        if (journal.hidden().isEmpty()) {
            return;
        }
        String folder = Journal.RETIRED + datedName() + "/";
        for (String path : journal.hidden().keySet()) {
            lock.renew();
            if (store.stat(path)
                    .filter(file -> !file.isFolder() && journal.hides(path, file.modifiedMillis()))
                    .isPresent()) {
                store.move(path, folder + Journal.retiredName(path));
            }
        }
        lock.renew();
        Journal.write(store, Map.of());
    }

    private void deleteOld(String parent) throws IOException {
        for (StoredFile entry : store.list(parent)) {
            Matcher dated = DATED.matcher(entry.name());
            if (dated.matches() && Long.parseLong(dated.group(1)) < System.currentTimeMillis() - KEEP.toMillis()) {
                store.delete(parent + entry.name());
            }
        }
    }
}
