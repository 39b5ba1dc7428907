package dev.freshet.runtime.batch;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.type.StructType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps some of one batch's output for people to look at. Parts add to it at the same time. */
final class OutputSample {
    private final StructType schema;
    private final Map<Integer, List<Chunk>> parts = Collections.synchronizedMap(new TreeMap<>());
    private final AtomicLong rows = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private final int maxRows;
    private final long maxBytes;
    private volatile boolean isFull;

    OutputSample(StructType schema, int maxRows, long maxBytes) {
        this.schema = schema;

        this.maxRows = maxRows;
        this.maxBytes = maxBytes;
    }

    void add(int part, Chunk chunk) {
        long room = maxRows - rows.getAndAdd(chunk.size());
        if (room <= 0 || isFull) {
            return;
        }
        // A copy, because a chunk's strings may be views into a large input buffer or a static table.
        Chunk kept = chunk.copyOfRange(0, (int) Math.min(room, chunk.size()));
        while (kept.size() > 0 && !reserve(kept.retainedBytes())) {
            isFull = true;
            kept = kept.copyOfRange(0, kept.size() / 2);
        }
        if (kept.size() > 0) {
            parts.computeIfAbsent(part, index -> new ArrayList<>()).add(kept);
        }
    }

    private boolean reserve(long more) {
        return bytes.getAndUpdate(held -> held + more <= maxBytes ? held + more : held) + more <= maxBytes;
    }

    OutputBatch finish(long batchId) {
        return new OutputBatch(
                batchId, schema, parts.values().stream().flatMap(List::stream).toList(), rows.get());
    }
}
