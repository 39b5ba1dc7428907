package dev.freshet.connectors.file.sink;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A sink's folder as one run holds it: the commit protocol, and recovery from a crash at any step of it. It needs only
 * that a single file appears whole and that reads see earlier writes, so it also works on an object store.
 *
 * <p>A new run leaves a mark and removes the older marks <em>before</em> it reads their records. A run looks for its own
 * mark <em>after</em> it writes a record. So either the successor sees that record and finishes its work, or the deposed
 * run sees that it is fenced before it shows or deletes anything. The record of the highest epoch counts.
 */
final class OutputFolder implements Staging {
    /** Every name of ours starts with a dot, for readers that walk into hidden folders and skip only hidden files. */
    private static final Pattern OWN_NAME = Pattern.compile("\\.+(?:epoch|commit|part)-(\\d{1,18})(?:[-.].*)?");

    private static final String MARK = ".epoch-";
    private static final String RECORD = ".commit-";

    private final FileStore store;
    private final String home;
    private final long epoch;
    private final AtomicLong stagedFiles = new AtomicLong();

    /** Sets this run's staged files apart from those of an earlier opening under the same epoch. */
    private final String opening = UUID.randomUUID().toString().substring(0, 8);

    private CommitRecord last = CommitRecord.NONE;

    OutputFolder(FileStore store, UUID checkpointId, Epoch epoch) {
        this.store = store;
        this.home = ".freshet/" + checkpointId + "/";
        this.epoch = epoch.value();
    }

    /** Fences out earlier runs, shows what they committed, and deletes what they did not. */
    void takeOver() throws IOException {
        store.put(home + MARK + epoch, new byte[0]);
        List<String> names = names();
        if (names.stream().anyMatch(name -> epochOf(name) > epoch)) {
            store.delete(home + MARK + epoch);
            throw fenced();
        }
        for (String name : names) {
            if (name.startsWith(MARK) && epochOf(name) < epoch) {
                store.delete(home + name);
            }
        }
        Optional<String> newest = names().stream()
                .filter(name -> name.startsWith(RECORD))
                .max(Comparator.comparingLong(OutputFolder::epochOf));
        if (newest.isPresent()) {
            adopt(newest.get());
        }
        Set<String> needed = new HashSet<>(Set.of(MARK + epoch, RECORD + epoch));
        last.waiting().forEach(piece -> needed.add(piece.staged()));
        if (newest.isEmpty()) {
            // Without it, a record that a deposed run is writing just now would count for the next run.
            write(last);
        }
        for (String name : names()) {
            if (!needed.contains(name) && epochOf(name) <= epoch) {
                store.delete(home + name);
            }
        }
    }

    private void adopt(String recordName) throws IOException {
        try (InputStream record = Channels.newInputStream(open(recordName))) {
            write(CommitRecord.parse(record.readAllBytes(), store.locate(home + recordName)));
        }
        for (Piece piece : last.shown()) {
            try {
                // On an object store a move is a copy, so the file may be in both places.
                if (store.stat(piece.target()).isEmpty()) {
                    store.move(home + piece.staged(), piece.target());
                }
            } catch (NoSuchFileException e) {
                // It was shown, and a reader has taken it away or the deposed run has just moved it.
            }
        }
    }

    /** The record that counts. */
    CommitRecord last() {
        return last;
    }

    @Override
    public String newName() {
        return ".part-" + epoch + "-" + opening + "-" + stagedFiles.getAndIncrement();
    }

    @Override
    public OutputStream create(String staged) throws IOException {
        return store.create(home + staged);
    }

    SeekableByteChannel open(String staged) throws IOException {
        return store.open(home + staged);
    }

    @Override
    public void discard(String staged) throws IOException {
        store.delete(home + staged);
    }

    /** Commits files that are staged and durable, and shows them. The batch counts as written once its record is. */
    void commit(CommitRecord record) throws IOException {
        write(record);
        for (Piece piece : record.shown()) {
            store.move(home + piece.staged(), piece.target());
        }
    }

    /** Explains a missing file: by a later run's takeover if there was one, or else as it stands. */
    IOException explain(NoSuchFileException failure) throws IOException {
        checkNotFenced();
        return failure;
    }

    private void write(CommitRecord record) throws IOException {
        store.put(home + RECORD + epoch, record.toBytes());
        checkNotFenced();
        last = record;
    }

    private void checkNotFenced() throws IOException {
        if (store.stat(home + MARK + epoch).isEmpty()) {
            throw fenced();
        }
    }

    private FreshetException fenced() {
        return new FreshetException(
                StandardError.FENCED,
                "A later run has taken over the sink " + store.locate("") + " from this run, of epoch " + epoch + ".");
    }

    private List<String> names() throws IOException {
        return store.list(home).stream().map(StoredFile::name).toList();
    }

    private static long epochOf(String name) {
        Matcher own = OWN_NAME.matcher(name);
        return own.matches() ? Long.parseLong(own.group(1)) : -1;
    }
}
