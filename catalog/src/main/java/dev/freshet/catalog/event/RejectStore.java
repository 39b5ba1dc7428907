package dev.freshet.catalog.event;

import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.catalog.store.StoredJson;
import jakarta.inject.Singleton;
import java.util.UUID;

/** Keeps the newest rejected records of each query. */
@Singleton
public class RejectStore {
    private static final int KEPT = 1000;

    private static final String ADD = """
            INSERT INTO query_rejects (query_id, batch_id, batch_millis, place, reject)
            SELECT ?, ?, ?, place, reject FROM unnest(?::text[]) WITH ORDINALITY AS added (reject, place) ORDER BY place
            ON CONFLICT DO NOTHING""";

    private static final String TRIM = """
            DELETE FROM query_rejects WHERE query_id = ?
            AND id <= (SELECT id FROM query_rejects WHERE query_id = ? ORDER BY id DESC OFFSET ? LIMIT 1)""";

    private final Jdbc jdbc;

    RejectStore(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    /** Adds nothing for a replay, which has the id and the time of its first attempt. */
    public void add(UUID queryId, RejectedBatch batch) {
        jdbc.update(
                ADD,
                queryId,
                batch.batchId(),
                batch.time().toEpochMilli(),
                batch.rejects().stream()
                        .map(reject -> StoredJson.write(RejectDescription.of(reject, batch)))
                        .toArray(String[]::new));
        jdbc.update(TRIM, queryId, queryId, KEPT);
    }

    /** A query's rejects, oldest first. */
    public Page<RejectDescription> list(UUID queryId, PageRequest request) {
        return Numbered.page(
                request,
                jdbc.list(
                        "SELECT id, reject FROM query_rejects WHERE query_id = ? AND id > ? ORDER BY id LIMIT ?",
                        row -> new Numbered<>(
                                row.getLong("id"), StoredJson.read(row.getString("reject"), RejectDescription.class)),
                        queryId,
                        Numbered.after(request),
                        request.fetchSize()));
    }
}
