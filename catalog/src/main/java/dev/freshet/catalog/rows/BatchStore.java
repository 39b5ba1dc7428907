package dev.freshet.catalog.rows;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.source.RowAppender;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.protocol.BatchPieces;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.UUID;

/**
 * Appends the batches of sinks to tables' logs, each once and whole. A batch's pieces are staged as entries that no
 * reader sees. Its commit renumbers them into the log, which moves none of their bytes.
 */
@Singleton
public class BatchStore {
    private static final String CLAIM = """
            INSERT INTO row_log_writers (table_id, writer, query_id, epoch) VALUES (?, ?, ?, ?)
            ON CONFLICT (table_id, writer) DO UPDATE SET query_id = excluded.query_id, epoch = excluded.epoch
            WHERE row_log_writers.epoch < excluded.epoch
            RETURNING stage""";

    private static final String STAGE = """
            INSERT INTO row_log_entries (table_id, stage, entry, format, row_count, rows) VALUES (?, ?, ?, ?, ?, ?)
            ON CONFLICT (table_id, stage, entry) DO NOTHING""";

    private static final String PUBLISH = """
            WITH head AS (
                UPDATE row_logs SET next_entry = next_entry + ? WHERE table_id = ? RETURNING next_entry - ? AS base),
            staged AS (
                SELECT entry, row_number() OVER (ORDER BY entry) - 1 AS place
                FROM row_log_entries WHERE table_id = ? AND stage = ?)
            UPDATE row_log_entries e SET stage = 0, entry = head.base + staged.place
            FROM head, staged WHERE e.table_id = ? AND e.stage = ? AND e.entry = staged.entry""";

    /** It also takes the writers that a crashed server left. */
    private static final String RELEASE = """
        WITH released AS (
            DELETE FROM row_log_writers
            WHERE table_id = ? AND query_id = ? AND (writer = ? OR created_at < now() - interval '1 day')
            RETURNING table_id, stage)
        DELETE FROM row_log_entries WHERE (table_id, stage) IN (SELECT table_id, stage FROM released)""";

    private record Standing(long stage, long lastBatchId, long epoch) {}

    private final Jdbc jdbc;
    private final Event<RowsAppended> appended;

    BatchStore(Jdbc jdbc, Event<RowsAppended> appended) {
        this.jdbc = jdbc;
        this.appended = appended;
    }

    /** Fences out earlier runs and discards what they staged. Returns the last batch that was committed, or -1. */
    public long open(Writer writer) {
        return QuarkusTransaction.requiringNew().call(() -> {
            jdbc.first(
                            CLAIM,
                            row -> row.getLong(1),
                            writer.tableId(),
                            writer.id(),
                            writer.queryId(),
                            writer.epoch().value())
                    .ifPresent(stage -> jdbc.update(
                            "DELETE FROM row_log_entries WHERE table_id = ? AND stage = ?", writer.tableId(), stage));
            return lock(writer, "SHARE").lastBatchId();
        });
    }

    /** Opens a statement's writer only while {@code use} runs, so a runner that goes on afterwards commits nothing. */
    public void lend(Writer writer, Runnable use) {
        open(writer);
        try {
            use.run();
        } finally {
            jdbc.update(RELEASE, writer.tableId(), Writer.NO_QUERY, writer.id());
        }
    }

    /** Stages the pieces, and commits their batch if the message says so. A repeat changes nothing. */
    public void write(Writer writer, BatchPieces message) {
        Long total = message.total();
        QuarkusTransaction.requiringNew().run(() -> {
            Standing standing = lock(writer, total == null ? "SHARE" : "UPDATE");
            if (message.batchId() <= standing.lastBatchId()) {
                return;
            }
            for (RowAppender.Piece piece : message.pieces()) {
                jdbc.update(
                        STAGE,
                        writer.tableId(),
                        standing.stage(),
                        piece.position(),
                        RowStore.FORMAT,
                        piece.rowCount(),
                        piece.rows());
            }
            if (total != null) {
                publish(writer.tableId(), standing.stage(), message.batchId(), total);
            }
        });
        if (total != null) {
            appended.fire(new RowsAppended(writer.tableId()));
        }
    }

    private void publish(UUID table, long stage, long batchId, long total) {
        int published = jdbc.update(PUBLISH, total, table, total, table, stage, table, stage);
        if (published != total) {
            throw new FreshetException(
                    StandardError.IO_ERROR,
                    "The database holds " + published + " of the " + total + " pieces of batch " + batchId
                            + ", so none was appended. The batch will run again.");
        }
        jdbc.update("UPDATE row_log_writers SET batch_id = ? WHERE stage = ?", batchId, stage);
    }

    /** The lock keeps a later run from claiming the writer between this check of the epoch and the write. */
    private Standing lock(Writer writer, String mode) {
        return jdbc.first(
                        "SELECT stage, batch_id, epoch FROM row_log_writers WHERE table_id = ? AND writer = ? FOR "
                                + mode,
                        row -> new Standing(row.getLong(1), row.getLong(2), row.getLong(3)),
                        writer.tableId(),
                        writer.id())
                .filter(standing -> standing.epoch() == writer.epoch().value())
                .orElseThrow(() -> new FreshetException(
                        StandardError.FENCED,
                        "A later run has taken over writing to the table, or the table is gone."));
    }
}
