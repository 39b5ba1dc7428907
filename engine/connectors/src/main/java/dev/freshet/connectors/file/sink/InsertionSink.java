package dev.freshet.connectors.file.sink;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.text.ValueText;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.RecordFormats;
import dev.freshet.connectors.file.listing.Journal;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes one statement's rows into a hidden folder, and then makes them the table's. It owns its store. */
final class InsertionSink implements Sink, BatchWriter, Staging {
    /** How long the lock of a statement that crashed while it committed holds up the next. */
    static final Duration LEASE = Duration.ofSeconds(20);

    private static final Logger LOG = LoggerFactory.getLogger(InsertionSink.class);

    private final Insertion insertion;
    private final FileStore store;
    private final Duration lease;
    private final Partitioning partitioning;
    private final FileLayout layout;
    private final ValueText valueText;
    private final String stage = Journal.HOME + FolderChange.datedName() + "/";
    private final AtomicLong stagedFiles = new AtomicLong();
    private final Collection<StagedPart> parts = new ConcurrentLinkedQueue<>();

    InsertionSink(Insertion insertion, ZoneId timeZone, FileStore store, Duration lease) {
        TableDefinition table = insertion.table();
        this.insertion = insertion;
        this.store = store;
        this.lease = lease;
        partitioning = Partitioning.of(table.schema(), insertion.partitionBy());
        layout = new FileLayout(
                RecordFormats.named(table.format()), table.options(), partitioning.recordSchema(), timeZone);
        valueText = ValueText.cast(table.options().find(TimeOptions.TIME_ZONE).orElse(timeZone));
    }

    @Override
    public String description() {
        return "FileSink[" + store.locate("") + "]";
    }

    @Override
    public Optional<BatchWriter> begin(long batchId) throws IOException {
        if (store.stat("").filter(root -> !root.isFolder()).isPresent()) {
            throw refusal("its `path` is a file. Write to a table whose `path` is a folder.");
        }
        if (store.stat("_spark_metadata").isPresent()) {
            throw refusal("Spark's streaming sink keeps a log of its folder, and readers see no other files.");
        }
        return Optional.of(this);
    }

    private FreshetException refusal(String reason) {
        return Definitions.notInsertable(insertion, reason);
    }

    @Override
    public PartWriter openPart(int index) {
        StagedPart part = new StagedPart(
                String.format(Locale.ROOT, "part-%05d", index),
                "-" + insertion.id() + layout.extension(),
                layout,
                chunk -> partitioning.divide(chunk, valueText),
                this);
        parts.add(part);
        return part;
    }

    @Override
    public void commit() throws IOException {
        List<Piece> pieces =
                parts.stream().flatMap(part -> part.pieces().stream()).toList();
        FolderLock lock = FolderLock.acquire(store, insertion.id(), lease);
        try {
            new FolderChange(store, insertion, lock).commit(stage, pieces);
        } finally {
            tidy(lock);
        }
    }

    @Override
    public void abort() {
        parts.forEach(part -> tidy(part::discard));
    }

    @Override
    public void close() {
        tidy(() -> store.delete(stage));
        tidy(store);
    }

    /** A failure here changes nothing that a reader sees. A cancelled statement tidies up too. */
    private void tidy(Closeable step) {
        boolean wasInterrupted = Thread.interrupted();
        try {
            step.close();
        } catch (IOException | FreshetException e) {
            LOG.warn("Left hidden files in {}, for a later statement to delete", store.locate(""), e);
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public String newName() {
        return ".part-" + stagedFiles.getAndIncrement();
    }

    @Override
    public OutputStream create(String staged) throws IOException {
        return store.create(stage + staged);
    }

    @Override
    public void discard(String staged) throws IOException {
        store.delete(stage + staged);
    }
}
