package dev.freshet.runtime.query;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.runtime.batch.MicroBatches;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The recent output of one query, oldest batch first. It outlives runs, and any thread may read it. */
public final class OutputHistory {
    /** Empty batches are kept too, since in complete mode one says that the result is empty. */
    private static final int MAX_EMPTY_BATCHES = 1000;

    /** What a kept batch costs beyond its values, roughly. */
    private static final int BYTES_PER_BATCH = 400;

    private final Deque<OutputBatch> batches = new ArrayDeque<>();
    private final List<Runnable> subscribers = new CopyOnWriteArrayList<>();
    private long rows;
    private long bytes;
    private int emptyBatches;
    private long maxBytes = MicroBatches.MAX_RETAINED_BYTES;

    /** The kept batches whose ids are greater than {@code batchId}. */
    public synchronized List<OutputBatch> after(long batchId) {
        Deque<OutputBatch> found = new ArrayDeque<>();
        for (Iterator<OutputBatch> newestFirst = batches.descendingIterator(); newestFirst.hasNext(); ) {
            OutputBatch batch = newestFirst.next();
            if (batch.batchId() <= batchId) {
                break;
            }
            found.addFirst(batch);
        }
        return List.copyOf(found);
    }

    public synchronized long retainedBytes() {
        return bytes;
    }

    /** Keeps no more than this from now on, or than any one query may. */
    public synchronized void limitTo(long shareBytes) {
        maxBytes = Math.min(shareBytes, MicroBatches.MAX_RETAINED_BYTES);
        trim(Long.MAX_VALUE);
    }

    /** Runs {@code onBatch} on the query's thread after each new batch, until the result is closed. It must not block. */
    public AutoCloseable subscribe(Runnable onBatch) {
        subscribers.add(onBatch);
        return () -> subscribers.remove(onBatch);
    }

    synchronized boolean isEmpty() {
        return batches.isEmpty();
    }

    /** Forgets the batches from this id on: a replay, or a new checkpoint, is about to give those ids again. */
    synchronized void rewindTo(long batchId) {
        while (!batches.isEmpty() && batches.getLast().batchId() >= batchId) {
            count(batches.removeLast(), -1);
        }
    }

    /** Adds the newest batch, and drops the oldest until at most {@code maxRows} rows are kept. */
    void add(OutputBatch batch, int maxRows) {
        synchronized (this) {
            if (batch.numRows() == 0 && emptyBatches >= MAX_EMPTY_BATCHES) {
                dropNewestEmptyBatch();
            }
            batches.addLast(batch);
            count(batch, 1);
            trim(maxRows);
        }
        subscribers.forEach(Runnable::run);
    }

    /** The newest batch always stays, if need be with fewer of its rows. */
    private void trim(long maxRows) {
        while (batches.size() > 1 && (rows > maxRows || bytes > maxBytes)) {
            count(batches.removeFirst(), -1);
        }
        while (bytes > maxBytes && rows > 0) {
            OutputBatch whole = batches.removeFirst();
            count(whole, -1);
            batches.add(firstHalf(whole));
            count(batches.getFirst(), 1);
        }
    }

    private static OutputBatch firstHalf(OutputBatch batch) {
        List<Chunk> chunks = batch.chunks();
        List<Chunk> kept = chunks.size() == 1 && chunks.get(0).size() > 1
                ? List.of(chunks.get(0).copyOfRange(0, chunks.get(0).size() / 2))
                : List.copyOf(chunks.subList(0, chunks.size() / 2));
        return new OutputBatch(batch.batchId(), batch.schema(), kept, batch.numRows());
    }

    /** The newest is the cheapest to find, and the empty batch that follows it says all that it did. */
    private void dropNewestEmptyBatch() {
        for (Iterator<OutputBatch> newestFirst = batches.descendingIterator(); newestFirst.hasNext(); ) {
            OutputBatch batch = newestFirst.next();
            if (batch.numRows() == 0) {
                newestFirst.remove();
                count(batch, -1);
                return;
            }
        }
    }

    private void count(OutputBatch batch, int sign) {
        rows += sign * batch.numKeptRows();
        bytes += sign
                * (BYTES_PER_BATCH
                        + batch.chunks().stream()
                                .mapToLong(Chunk::retainedBytes)
                                .sum());
        emptyBatches += batch.numRows() == 0 ? sign : 0;
    }
}
