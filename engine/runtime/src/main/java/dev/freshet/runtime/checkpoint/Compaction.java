package dev.freshet.runtime.checkpoint;

import dev.freshet.api.error.FreshetException;
import dev.freshet.runtime.state.StateChange;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/**
 * Folds sealed files into one snapshot, and then removes them. It reads files alone and knows nothing of operators,
 * so batches go on meanwhile without a lock or a copy of the state.
 */
final class Compaction implements Runnable {
    /** Past this many rounds, what is too large is a single key, which more rounds would not divide. */
    private static final int MAX_SHARES = 64;

    private final Storage storage;
    private final Fence fence;
    private final Chain chain;
    private final Segment successor;
    private final Set<String> stateIds;
    private final long memoryBytes;
    private final Map<String, BitSet> deadRows = new HashMap<>();
    private final Map<String, LiveRows> states = new HashMap<>();
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CompletableFuture<Long> snapshotBytes = new CompletableFuture<>();
    private volatile boolean cancelled;

    /** Prepares to write the snapshot of {@code successor}, the segment that follows {@code chain}. It keeps only the given states. */
    Compaction(Storage storage, Fence fence, Chain chain, Segment successor, Set<String> stateIds, long memoryBytes) {
        this.memoryBytes = memoryBytes;
        this.stateIds = stateIds;
        this.storage = storage;
        this.fence = fence;
        this.chain = chain;
        this.successor = successor;
    }

    boolean isDone() {
        return snapshotBytes.isDone();
    }

    /** The size of the snapshot, once done; or throws what went wrong. */
    long snapshotBytes() {
        try {
            return snapshotBytes.join();
        } catch (CompletionException e) {
            throw FreshetException.from(Objects.requireNonNull(e.getCause()));
        }
    }

    /** Returns once the fold has ended, well or badly. It runs on this thread if it has not begun. */
    void finish() {
        run();
        snapshotBytes.exceptionally(failure -> 0L).join();
    }

    /** Returns once no file is being touched any more. */
    void cancel() {
        cancelled = true;
        if (claimed.getAndSet(true)) {
            snapshotBytes.exceptionally(failure -> 0L).join();
        }
    }

    @Override
    public void run() {
        if (claimed.getAndSet(true)) {
            return;
        }
        try {
            long bytes = writeSnapshot();
            // A successor that claims the checkpoint after this check finds the snapshot, and needs no older file.
            fence.check();
            removeOlderFiles();
            snapshotBytes.complete(bytes);
        } catch (IOException | RuntimeException | Error failure) {
            snapshotBytes.completeExceptionally(failure);
        } finally {
            states.clear();
            deadRows.clear();
        }
    }

    private long writeSnapshot() throws IOException {
        Bookmark bookmark = new Bookmark();
        int shares = 1;
        while (!learn(0, shares, shares < MAX_SHARES ? memoryBytes : Long.MAX_VALUE)) {
            shares *= 4;
        }
        for (int share = 1; share < shares; share++) {
            chain.readSnapshot(storage, marker(LiveRows::ofSnapshot));
            chain.readLog(storage, marker(LiveRows::ofLog));
            learn(share, shares, Long.MAX_VALUE);
        }
        try (RecordWriter snapshot = new RecordWriter(storage, successor.snapshotName())) {
            chain.readSnapshot(storage, copier(snapshot, bookmark, LiveRows::ofSnapshot));
            chain.readLog(storage, copier(snapshot, bookmark, LiveRows::ofLog));
            for (LogRecord record : bookmark.toRecords()) {
                snapshot.append(record);
            }
            snapshot.append(new LogRecord.Synced());
            snapshot.publish();
            return snapshot.length();
        }
    }

    /** Learns the last writes to one share of the keys. False if they take more than {@code maxBytes}. */
    private boolean learn(int share, int shares, long maxBytes) throws IOException {
        stateIds.forEach(id ->
                states.put(id, new LiveRows(deadRows.computeIfAbsent(id, unused -> new BitSet()), share, shares)));
        BooleanSupplier fits = () ->
                states.values().stream().mapToLong(LiveRows::retainedBytes).sum() <= maxBytes;
        chain.readLog(storage, record -> {
            checkCancelled();
            if (record instanceof LogRecord.State state && stateIds.contains(state.stateId()) && fits.getAsBoolean()) {
                rowsOf(state).learn(state.change());
            }
        });
        return fits.getAsBoolean();
    }

    /** Asks about every row and copies none, so that the last round knows what this one found. */
    private Chain.Visitor marker(BiConsumer<LiveRows, StateChange.Put> ask) {
        return record -> {
            checkCancelled();
            if (record instanceof LogRecord.State state
                    && stateIds.contains(state.stateId())
                    && state.change() instanceof StateChange.Put put) {
                ask.accept(rowsOf(state), put);
            }
        };
    }

    /** Copies the live state rows to the snapshot, and gathers all other records in the bookmark. */
    private Chain.Visitor copier(
            RecordWriter snapshot,
            Bookmark bookmark,
            BiFunction<LiveRows, StateChange.Put, Optional<StateChange>> live) {
        return record -> {
            checkCancelled();
            if (record instanceof LogRecord.Header header
                    && bookmark.checkpointId().isEmpty()) {
                snapshot.append(new LogRecord.Header(header.checkpointId(), null, 0));
            }
            bookmark.apply(record);
            if (record instanceof LogRecord.State state
                    && stateIds.contains(state.stateId())
                    && state.change() instanceof StateChange.Put put) {
                Optional<StateChange> rows = live.apply(rowsOf(state), put);
                if (rows.isPresent()) {
                    snapshot.append(new LogRecord.State(state.stateId(), rows.get()));
                }
            }
        };
    }

    private LiveRows rowsOf(LogRecord.State state) {
        return Objects.requireNonNull(states.get(state.stateId()));
    }

    private void removeOlderFiles() throws IOException {
        for (String file : storage.list()) {
            if (Segment.owning(file)
                    .filter(owner -> owner.compareTo(successor) < 0)
                    .isPresent()) {
                storage.delete(file);
            }
        }
    }

    private void checkCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }
}
