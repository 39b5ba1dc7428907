package dev.freshet.connectors.http;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.source.RowAppender;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Appends each batch to a table's log, in pieces that become visible together. */
final class HttpSink implements Sink {
    static final int PIECE_BYTES = 1 << 20;
    static final int MAX_ROW_BYTES = 64 << 20;

    private final String table;
    private final JsonWriter json;
    private final RowAppender log;

    HttpSink(String table, StructType schema, RowAppender log) {
        this.table = table;
        this.json = JsonWriter.rest(schema, ZoneOffset.UTC);
        this.log = log;
    }

    @Override
    public String description() {
        return "HttpSink[" + table + "]";
    }

    @Override
    public Optional<BatchWriter> begin(long batchId) {
        if (batchId < log.lastBatchId()) {
            // Only the last batch is ever replayed. An earlier id may stand for other rows than it did the first time.
            throw new FreshetException(
                    ConnectorError.DATA_LOSS,
                    "The table `" + table + "` already has batch " + log.lastBatchId()
                            + " of this checkpoint, which is only at batch " + batchId
                            + ". Was an older copy of it restored? Put the newest back, or give the query a new checkpoint.");
        }
        return batchId == log.lastBatchId() ? Optional.empty() : Optional.of(new Batch(batchId));
    }

    @Override
    public void close() {}

    /** Holds small pieces back, so that a small batch costs one call. */
    private final class Batch implements BatchWriter {
        private final long id;
        private final List<RowAppender.Piece> held = new ArrayList<>();
        private long heldBytes;
        private long total;

        Batch(long id) {
            this.id = id;
        }

        @Override
        public PartWriter openPart(int index) {
            return new Part(this, index);
        }

        void add(RowAppender.Piece piece) {
            List<RowAppender.Piece> due = hold(piece);
            if (!due.isEmpty()) {
                log.stage(id, due);
            }
        }

        private synchronized List<RowAppender.Piece> hold(RowAppender.Piece piece) {
            held.add(piece);
            heldBytes += piece.rows().length;
            total++;
            if (heldBytes < PIECE_BYTES) {
                return List.of();
            }
            List<RowAppender.Piece> due = List.copyOf(held);
            held.clear();
            heldBytes = 0;
            return due;
        }

        /** A batch without rows leaves no trace, since its replay would add nothing either. */
        @Override
        public synchronized void commit() {
            if (total > 0) {
                log.commit(id, List.copyOf(held), total);
            }
        }

        /** An abort ends the run, and the next run's opening of the log discards what was staged. */
        @Override
        public void abort() {}
    }

    private final class Part implements PartWriter {
        private final Batch batch;
        private final TextBuffer lines = new TextBuffer();
        private long position;
        private int rows;

        Part(Batch batch, int index) {
            this.batch = batch;
            this.position = (long) index << Integer.SIZE;
        }

        @Override
        public void write(Chunk chunk) {
            for (int row = 0; row < chunk.size(); row++) {
                int start = lines.size();
                json.writeRow(chunk, row, lines);
                if (lines.size() - start > MAX_ROW_BYTES) {
                    throw new FreshetException(
                            StandardError.LIMIT_EXCEEDED,
                            "A row for the table `" + table + "` takes more than " + (MAX_ROW_BYTES >> 20)
                                    + " MiB as JSON. Shorten its values, or filter it out.");
                }
                rows++;
                if (lines.append('\n').size() >= PIECE_BYTES) {
                    finish();
                }
            }
        }

        @Override
        public void finish() {
            if (rows > 0) {
                batch.add(new RowAppender.Piece(position++, rows, lines.toByteArray()));
                lines.truncate(0);
                rows = 0;
            }
        }
    }
}
