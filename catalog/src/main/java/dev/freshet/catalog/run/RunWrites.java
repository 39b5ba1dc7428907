package dev.freshet.catalog.run;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.catalog.event.RejectStore;
import dev.freshet.catalog.rows.BatchStore;
import dev.freshet.catalog.rows.Writer;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.protocol.BatchPieces;
import dev.freshet.protocol.ProtocolError;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/** Stores what a run must have stored before it commits a batch. Only a run that is still its runner's may write. */
@Singleton
public class RunWrites {
    private final Jdbc jdbc;
    private final BatchStore batches;
    private final RejectStore rejects;

    RunWrites(Jdbc jdbc, BatchStore batches, RejectStore rejects) {
        this.jdbc = jdbc;
        this.batches = batches;
        this.rejects = rejects;
    }

    /** Opens a writer of a table's log, and returns the last batch that it has committed, or -1. */
    public long open(UUID session, UUID runId, UUID tableId, UUID writer) {
        return isStatement(runId, writer)
                ? -1
                : batches.open(admit(session, runId).writer(tableId, writer));
    }

    public void write(UUID session, UUID runId, UUID tableId, UUID writer, BatchPieces pieces) {
        batches.write(
                isStatement(runId, writer)
                        ? Writer.ofStatement(tableId, writer)
                        : admit(session, runId).writer(tableId, writer),
                pieces);
    }

    /** An INSERT is its own run. It can write only while the server that sent it holds its writer open. */
    private static boolean isStatement(UUID runId, UUID writer) {
        return runId.equals(writer);
    }

    public void storeRejects(UUID session, UUID runId, RejectedBatch batch) {
        rejects.add(admit(session, runId).queryId(), batch);
    }

    private record Admitted(UUID queryId, Epoch epoch, List<UUID> tables) {
        Writer writer(UUID tableId, UUID id) {
            if (!tables.contains(tableId)) {
                throw new FreshetException(ProtocolError.NOT_ASSIGNED, "The run does not write to that table.");
            }
            return new Writer(tableId, id, queryId, epoch);
        }
    }

    private Admitted admit(UUID session, UUID runId) {
        return jdbc.first(
                        "SELECT query_id, epoch, written_logs FROM runs WHERE id = ? AND session = ? AND ended_at IS NULL",
                        row -> new Admitted(
                                Columns.id(row, "query_id"), new Epoch(row.getLong("epoch")), List.of((UUID[])
                                        row.getArray("written_logs").getArray())),
                        runId,
                        session)
                .orElseThrow(() -> new FreshetException(
                        StandardError.FENCED,
                        "Run " + runId + " is no longer this runner's, so it may store nothing."));
    }
}
