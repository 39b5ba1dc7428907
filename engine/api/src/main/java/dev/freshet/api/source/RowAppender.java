package dev.freshet.api.source;

import java.util.List;

/**
 * One writer's way to add whole batches to a table's {@link RowLog}. Pieces that are staged stay hidden until their
 * batch is committed. Once a run with a later epoch has opened the same writer, every call is refused as fenced.
 */
public interface RowAppender {
    /** The last batch that this writer had committed when it was opened, in any run; -1 for none. */
    long lastBatchId();

    /** Stores pieces of the next batch. It may be called from several threads at once. */
    void stage(long batchId, List<Piece> pieces);

    /**
     * Appends the staged pieces and these, all at once and in the order of their positions.
     *
     * @param total how many pieces the batch has, the staged ones included
     */
    void commit(long batchId, List<Piece> pieces, long total);

    /**
     * Some rows of a batch, which become one entry of the log.
     *
     * @param position unique within the batch
     */
    @SuppressWarnings("ArrayRecordComponent") // The bytes may be many, and are only carried.
    record Piece(long position, int rowCount, byte[] rows) {}
}
