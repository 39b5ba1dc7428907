package dev.freshet.runtime.result;

import dev.freshet.runtime.state.WordRows;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A batch's rows on their way into a result table: no more of them than the table could keep. Tasks add at the same time. */
final class StagedRows {
    private final NavigableMap<Long, Piece> pieces = new TreeMap<>();
    private final long maxRows;
    private final boolean keepsFirst;
    private long rows;
    private long bytes;
    private int arrivals;

    /**
     * Some rows.
     *
     * @param keys for each row its key, which is empty if it has none; null if no row has one
     */
    record Piece(@Nullable WordRows keys, WordRows rows) {
        long bytes() {
            return (long) ResultTable.BYTES_PER_ROW * rows.size() + (long) Long.BYTES * rows.end(rows.size() - 1);
        }
    }

    /** Unless it {@code keepsFirst}, it keeps the last rows. */
    StagedRows(long maxRows, boolean keepsFirst) {
        this.maxRows = maxRows;
        this.keepsFirst = keepsFirst;
    }

    /** Adds the next piece of one of the batch's parts. */
    synchronized void add(int part, Piece piece) {
        pieces.put(((long) part << Integer.SIZE) | arrivals++, piece);
        rows += piece.rows().size();
        bytes += piece.bytes();
        while (true) {
            Map.Entry<Long, Piece> outermost = keepsFirst ? pieces.lastEntry() : pieces.firstEntry();
            Piece spare = outermost.getValue();
            if (rows - spare.rows().size() < maxRows && bytes - spare.bytes() < ResultTable.MAX_BYTES) {
                return;
            }
            pieces.remove(outermost.getKey());
            rows -= spare.rows().size();
            bytes -= spare.bytes();
        }
    }

    synchronized List<Piece> inOrder() {
        return List.copyOf(pieces.values());
    }
}
