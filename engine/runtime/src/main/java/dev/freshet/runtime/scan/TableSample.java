package dev.freshet.runtime.scan;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.Split;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The first records of a table as it stands: the rows that they gave, and those that gave none. */
public record TableSample(List<Chunk> chunks, List<BadRecord> badRecords) {
    private static final long MAX_BYTES = 8 << 20;

    /** Reads on the calling thread, and stops at {@code records} rows or a few megabytes. */
    public static TableSample read(Sources sources, TableDefinition table, int records) throws IOException {
        Collector collector = new Collector(records);
        try (Source source = sources.openBounded(table, table.schema(), RowFilter.ALL)) {
            Offset start = source.initialOffset();
            Offset end = source.availableOffset(start);
            for (Split split : start.covers(end) ? List.<Split>of() : source.splits(start, end)) {
                split.read(collector);
            }
        } catch (IOException | RuntimeException failure) {
            // The collector ends the read by throwing, and a reader may wrap what it throws.
            if (!collector.isFull()) {
                throw failure;
            }
        }
        return new TableSample(collector.chunks, collector.badRecords);
    }

    /** Rows and bad records each have the whole allowance, since a decoder hands its rows over later. */
    private static final class Collector implements RowOutput {
        private final List<Chunk> chunks = new ArrayList<>();
        private final List<BadRecord> badRecords = new ArrayList<>();
        private final int limit;
        private int rows;
        private long bytes;
        private long seenBad;

        Collector(int limit) {
            this.limit = limit;
        }

        @Override
        public void accept(Chunk chunk) {
            for (int row = 0; row < chunk.size() && !isFull(); row++) {
                Chunk kept = chunk.copyOfRange(row, row + 1);
                chunks.add(kept);
                bytes += kept.retainedBytes();
                rows++;
            }
            stopIfFull();
        }

        @Override
        public void reject(BadRecord record) {
            if (seenBad++ < limit) {
                badRecords.add(record);
            }
            stopIfFull();
        }

        boolean isFull() {
            return rows >= limit || bytes >= MAX_BYTES || seenBad >= limit + 10L * Chunk.TARGET_ROWS;
        }

        private void stopIfFull() {
            if (isFull() || Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
    }
}
