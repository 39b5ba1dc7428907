package dev.freshet.runtime.checkpoint;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.source.Offset;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run's hold on a checkpoint, used by one thread. After any exception it must be closed and opened again.
 *
 * <p>A plan is synced before its batch runs. The batch's state changes and commit mark are only written, and become
 * durable with the next plan: if the machine dies first, the batch is replayed and the sink recognises it.
 */
public final class Checkpoint implements Closeable {
    /**
     * The log is folded once it is larger than both this and the snapshot, so that folding costs a fixed share. It must
     * also be twice its largest batch: a batch writes each key once, so folding it alone would only copy it.
     */
    public static final long DEFAULT_FOLD_BYTES = 16 << 20;

    /** A fold that would need more memory than this reads the log several times instead. */
    private static final long FOLD_MEMORY_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** Every restart adds a segment, however little it writes. */
    private static final int MAX_SEGMENTS = 16;

    /** How many ids a record of skipped batches sets aside, so that a crash does not give one id to two batches. */
    private static final long RESERVED_IDS = 100_000;

    private final Storage storage;
    private final Fence fence;
    private final Bookmark bookmark;
    private final UUID id;
    private final Executor background;
    private final long foldBytes;
    private Chain sealed;
    private long snapshotBytes;
    private Segment segment;
    private RecordWriter log;
    private @Nullable Compaction compaction;
    private long largestBatchBytes;

    /** Whether an earlier run left the fold that is due undone. */
    private boolean inheritsFold;

    private boolean intact = true;
    private long lastReservedId = -1;
    private Changes ofSkipped = Changes.NONE;

    /** Hands over changes to the state of any operators. */
    public interface Changes {
        Changes NONE = log -> {};

        void writeTo(BiConsumer<StateIdentity, StateChange> log);
    }

    private Checkpoint(
            Storage storage,
            Fence fence,
            Epoch epoch,
            Bookmark bookmark,
            Chain sealed,
            Executor background,
            long foldBytes)
            throws IOException {
        this.storage = storage;
        this.fence = fence;
        this.bookmark = bookmark;
        this.id = bookmark.checkpointId().orElseGet(UUID::randomUUID);
        this.background = background;
        this.foldBytes = foldBytes;
        this.sealed = sealed;
        this.snapshotBytes = sealed.snapshot() == null ? 0 : storage.size(sealed.snapshot());
        this.segment = new Segment(epoch.value(), 0);
        this.log = startSegment();
        this.inheritsFold = isFoldDue();
    }

    /**
     * Fences out earlier runs, and recovers.
     *
     * @param states for each stateful operator of the query, what takes its committed changes, oldest first
     */
    public static Checkpoint open(
            Storage storage,
            Epoch epoch,
            Map<StateIdentity, Consumer<StateChange>> states,
            Executor background,
            long foldBytes)
            throws IOException {
        Fence fence = Fence.claim(storage, epoch);
        Map<String, Consumer<StateChange>> byId = new HashMap<>();
        states.forEach((identity, restore) -> byId.put(identity.id(), restore));
        Bookmark bookmark = new Bookmark();
        Chain.Visitor recover = record -> {
            bookmark.apply(record);
            if (record instanceof LogRecord.State state) {
                byId.getOrDefault(state.stateId(), change -> {}).accept(state.change());
            }
        };
        Chain found = Chain.find(storage);
        found.readSnapshot(storage, recover);
        Chain sealed = found.readLog(storage, recover);
        List<StateIdentity> layout = List.copyOf(states.keySet());
        Layouts.check(bookmark, layout);

        Checkpoint checkpoint = new Checkpoint(storage, fence, epoch, bookmark, sealed, background, foldBytes);
        for (LogRecord ending : Layouts.endings(bookmark, layout)) {
            checkpoint.append(ending);
        }
        checkpoint.append(new LogRecord.Layout(layout));
        return checkpoint;
    }

    /** Stays the same for as long as the batch ids count on. */
    public UUID id() {
        return id;
    }

    /** A live view of how far the query has come. */
    public Bookmark bookmark() {
        return bookmark;
    }

    /** Records, durably, where sources that are new to this checkpoint start. */
    public void start(Map<String, Offset> initialOffsets) throws IOException {
        List<LogRecord> starts = new ArrayList<>();
        initialOffsets.forEach((sourceId, offset) -> starts.add(new LogRecord.SourceStart(sourceId, offset)));
        appendDurably(starts);
    }

    /**
     * Records a batch durably. Once this returns, the batch may write output, and all before it is durable too.
     *
     * @param inputs what else a replay of the batch will need
     */
    public void plan(BatchPlan plan, Changes inputs) throws IOException {
        appendChanges(inputs);
        appendDurably(List.of(new LogRecord.Planned(plan)));
    }

    /** Records that the planned batch is done, with the state and the watermarks that it leaves. */
    public void commit(Changes state, long nextWatermarkMillis, Map<String, Long> watermarks) throws IOException {
        long before = log.length();
        appendChanges(state);
        largestBatchBytes = Math.max(largestBatchBytes, log.length() - before);
        append(new LogRecord.Committed(nextWatermarkMillis, watermarks));
        log.flush();
        foldIfDue();
        intact = true;
    }

    /** Makes the last commit durable now, and the changes to the sources' ledgers with it. */
    public void sync() throws IOException {
        writeDurably(List.of());
    }

    /** Takes back the planned batch, which no sink may ever have committed, so that the next run can plan it smaller. */
    public void withdraw() throws IOException {
        appendDurably(List.of(new LogRecord.Withdrawn()));
    }

    /** Comes in place of {@link #plan} for a batch that will be skipped. It rarely has anything to write. */
    public void reserve(long batchId) throws IOException {
        if (batchId > lastReservedId) {
            catchUp();
        }
    }

    /** Notes a batch without state as done, in memory alone. After a crash its rows are read again. */
    public void skip(BatchPlan plan, long nextWatermarkMillis, Map<String, Long> watermarks) {
        bookmark.apply(new LogRecord.Planned(plan));
        bookmark.apply(new LogRecord.Committed(nextWatermarkMillis, watermarks));
    }

    /** Names what skipped batches change, which is written whenever they are made durable. */
    public void saveWithSkipped(Changes changes) {
        ofSkipped = changes;
    }

    /** Makes the batches that were skipped durable, as one, under an id that is well ahead of theirs. */
    public void catchUp() throws IOException {
        lastReservedId = bookmark.nextBatchId() + RESERVED_IDS - 1;
        appendChanges(ofSkipped);
        writeDurably(bookmark.asOneBatch(lastReservedId));
        intact = false;
        foldIfDue();
        intact = true;
    }

    private void appendChanges(Changes changes) {
        intact = false;
        changes.writeTo((identity, change) -> {
            try {
                log.append(new LogRecord.State(identity.id(), change));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Makes the last commit durable, unless a write has failed: then nothing is added after it. */
    @Override
    public void close() throws IOException {
        try (RecordWriter closing = log) {
            if (compaction != null) {
                // A query that only ever runs briefly would otherwise never get to the end of a fold.
                if (inheritsFold && intact) {
                    compaction.finish();
                } else {
                    compaction.cancel();
                }
            }
            if (intact) {
                if (lastReservedId >= 0 && bookmark.committed().isPresent()) {
                    appendChanges(ofSkipped);
                    // The run's last id is known after all, so the next run can count on from it.
                    write(bookmark.asOneBatch(bookmark.nextBatchId() - 1));
                }
                syncWithWitness(closing);
            }
        }
    }

    private void append(LogRecord record) throws IOException {
        log.append(record);
        bookmark.apply(record);
    }

    private void appendDurably(List<LogRecord> records) throws IOException {
        records.forEach(bookmark::apply);
        writeDurably(records);
    }

    private void writeDurably(List<LogRecord> records) throws IOException {
        intact = false;
        write(records);
        syncWithWitness(log);
        fence.check();
        intact = true;
    }

    private void write(List<LogRecord> records) throws IOException {
        for (LogRecord change : bookmark.takeLedgerChanges()) {
            log.append(change);
        }
        for (LogRecord record : records) {
            log.append(record);
        }
    }

    private static void syncWithWitness(RecordWriter writer) throws IOException {
        writer.sync();
        writer.append(new LogRecord.Synced());
        writer.flush();
    }

    /** Begins {@code segment}, once the one before it is durable up to the length that the new header will claim. */
    private RecordWriter startSegment() throws IOException {
        LogRecord.Header header = new LogRecord.Header(id, null, 0);
        if (!sealed.links().isEmpty()) {
            Chain.Link last = sealed.links().get(sealed.links().size() - 1);
            storage.sync(last.segment().logName());
            header = new LogRecord.Header(id, last.segment(), last.length());
        }
        RecordWriter writer = new RecordWriter(storage, segment.logName());
        try {
            writer.append(header);
            writer.publish();
            fence.check();
            return writer;
        } catch (IOException | RuntimeException e) {
            writer.close();
            throw e;
        }
    }

    private boolean isFoldDue() {
        return sealed.logBytes() + log.length() > Math.max(Math.max(foldBytes, snapshotBytes), 2 * largestBatchBytes)
                || sealed.links().size() >= MAX_SEGMENTS;
    }

    private void foldIfDue() throws IOException {
        if (compaction != null) {
            if (!compaction.isDone()) {
                return;
            }
            snapshotBytes = compaction.snapshotBytes();
            sealed = new Chain(segment.snapshotName(), List.of());
            compaction = null;
            inheritsFold = false;
        }
        if (inheritsFold || isFoldDue()) {
            largestBatchBytes = 0;
            log.sync();
            log.close();
            sealed = sealed.with(new Chain.Link(segment, log.length()));
            segment = segment.next();
            log = startSegment();
            compaction =
                    new Compaction(storage, fence, sealed, segment, Layouts.ids(bookmark.layout()), FOLD_MEMORY_BYTES);
            background.execute(compaction);
        }
    }
}
