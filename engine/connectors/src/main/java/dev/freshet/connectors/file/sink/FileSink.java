package dev.freshet.connectors.file.sink;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.text.ValueText;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each batch as files for the parts and partitions that have rows. It owns its store. */
final class FileSink implements Sink {
    private static final Logger LOG = LoggerFactory.getLogger(FileSink.class);

    private final FileStore store;
    private final FileLayout layout;
    private final String nameEnding;
    private final Partitioning partitioning;
    private final ValueText valueText;
    private final OutputFolder folder;
    private final Rolling rolling;

    private interface Step {
        void run() throws IOException;
    }

    FileSink(SinkContext context, Format format, FileStore store) throws IOException {
        this.store = store;
        partitioning = Partitioning.of(context.schema(), context.definition().partitionBy());
        layout =
                new FileLayout(format, context.definition().options(), partitioning.recordSchema(), context.timeZone());
        // With the checkpoint's id in every name, queries that share a folder cannot replace each other's files.
        nameEnding = "-" + context.checkpointId() + layout.extension();
        valueText = ValueText.cast(context.timeZone());
        folder = new OutputFolder(store, context.checkpointId(), context.epoch());
        rolling = new Rolling(folder, layout);
        unlessFenced(folder::takeOver);
        // This run's rows may have other columns than those that an earlier one left waiting.
        unlessFenced(rolling::rollAll);
    }

    @Override
    public String description() {
        return "FileSink[" + store.locate("") + "]";
    }

    @Override
    public Optional<BatchWriter> begin(long batchId) {
        return batchId <= folder.last().batchId() ? Optional.empty() : Optional.of(new Batch(batchId));
    }

    @Override
    public Optional<Instant> maintain(Instant now) throws IOException {
        try {
            return rolling.rollDue(now);
        } catch (NoSuchFileException e) {
            throw folder.explain(e);
        }
    }

    @Override
    public void finish() throws IOException {
        unlessFenced(rolling::rollAll);
    }

    @Override
    public void close() {
        try {
            store.close();
        } catch (IOException e) {
            LOG.warn("Could not close {}", description(), e);
        }
    }

    /** A successor deletes this run's staged files, which is then no error of the file system's. */
    private void unlessFenced(Step step) throws IOException {
        try {
            step.run();
        } catch (NoSuchFileException e) {
            throw folder.explain(e);
        }
    }

    private final class Batch implements BatchWriter {
        private final long batchId;
        private final Collection<StagedPart> parts = new ConcurrentLinkedQueue<>();
        private boolean mayBeCommitted;

        Batch(long batchId) {
            this.batchId = batchId;
        }

        @Override
        public PartWriter openPart(int index) {
            String name = String.format(Locale.ROOT, "part-%010d-%05d", batchId, index);
            StagedPart part =
                    new StagedPart(name, nameEnding, layout, chunk -> partitioning.divide(chunk, valueText), folder);
            parts.add(part);
            return part;
        }

        @Override
        public void commit() throws IOException {
            List<Piece> pieces = parts.stream()
                    .flatMap(part -> part.pieces().stream())
                    .sorted(Comparator.comparing(Piece::target))
                    .toList();
            // An empty batch needs no record: it is just as empty when it is replayed.
            if (pieces.isEmpty()) {
                return;
            }
            mayBeCommitted = true;
            unlessFenced(() -> {
                if (layout.rolls()) {
                    rolling.commit(batchId, pieces);
                } else {
                    folder.commit(new CommitRecord(batchId, pieces, List.of()));
                }
            });
        }

        @Override
        public void abort() {
            if (mayBeCommitted) {
                return;
            }
            for (StagedPart part : parts) {
                try {
                    part.discard();
                } catch (IOException | FreshetException e) {
                    LOG.warn("Left staged files of batch {} for the next run to delete", batchId, e);
                }
            }
        }
    }
}
