package dev.freshet.catalog.rows;

import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.access.TableRef;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.store.DatabaseException;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.catalog.store.StoredJson;
import dev.freshet.protocol.RowPage;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps each table's pushed rows as entries, which are numbered from 0, without gaps and in the order of their commits. */
@Singleton
public class RowStore {
    /** JSON lines in UTF-8, with timestamps in UTC. */
    static final int FORMAT = 1;

    private static final int MAX_READ_ENTRIES = 2048;
    private static final int MAX_READ_BYTES = 8 << 20;

    /** One statement, so that the log's row is locked for a commit, and never for a round trip. */
    private static final String APPEND = """
            WITH head AS (
                UPDATE row_logs SET next_entry = next_entry + 1 WHERE table_id = ? AND table_version = ?
                RETURNING table_id, next_entry - 1 AS entry)
            INSERT INTO row_log_entries (table_id, entry, format, row_count, rows, idempotency_key, request_sha256)
            SELECT table_id, entry, ?, ?, ?, ?::text, decode(?::text, 'hex') FROM head
            RETURNING entry""";

    /**
     * One statement, so that the bounds and the entries agree. It ends after the entry that fills the byte budget: a
     * value's length is known without fetching it.
     */
    private static final String PAGE = """
            SELECT first_entry, next_entry, entry, format, rows FROM row_logs LEFT JOIN (
                SELECT entry, format, rows, sum(octet_length(rows)) OVER (ORDER BY entry) - octet_length(rows) AS before
                FROM row_log_entries WHERE table_id = ? AND stage = 0 AND entry >= ? AND entry < ?) sized ON before < ?
            WHERE table_id = ? ORDER BY entry""";

    @SuppressWarnings("ArrayRecordComponent") // Only carries the bytes from the driver to the page.
    private record Stored(long start, long end, long entry, int format, byte @Nullable [] rows) {}

    private record Earlier(int rowCount, String sha256) {}

    private final Jdbc jdbc;
    private final Event<RowsAppended> appended;

    RowStore(Jdbc jdbc, Event<RowsAppended> appended) {
        this.jdbc = jdbc;
        this.appended = appended;
    }

    /**
     * A log's bounds, which count every push that any API server has acknowledged, and the first of its entries {@code
     * [from, to)}: at least one, unless {@code maxBytes} is 0.
     */
    public RowPage page(UUID tableId, long from, long to, long maxBytes) {
        List<Stored> found = jdbc.list(
                PAGE,
                row -> new Stored(row.getLong(1), row.getLong(2), row.getLong(3), row.getInt(4), row.getBytes(5)),
                tableId,
                from,
                Math.min(to, from + MAX_READ_ENTRIES),
                Math.min(maxBytes, MAX_READ_BYTES),
                tableId);
        if (found.isEmpty()) {
            throw CatalogError.NOT_FOUND.exception("The table has been deleted, with its pushed rows.");
        }
        List<byte[]> entries = new ArrayList<>();
        for (Stored stored : found) {
            if (stored.rows() != null) {
                StoredJson.requireFormat(stored.format(), FORMAT, "An entry of pushed rows");
                entries.add(stored.rows());
            }
        }
        Stored first = found.get(0);
        return new RowPage(first.start(), first.end(), entries.isEmpty() ? from : first.entry(), entries);
    }

    /**
     * Starts a table's log, or moves it to the table's new version, and says whether it holds rows. No append happens
     * from now until the transaction ends, and none that was checked against an older version happens after.
     */
    public boolean open(UUID tableId, long tableVersion) {
        String sql = """
                INSERT INTO row_logs (table_id, table_version) VALUES (?, ?)
                ON CONFLICT (table_id) DO UPDATE SET table_version = excluded.table_version
                RETURNING next_entry > first_entry""";
        return jdbc.first(sql, row -> row.getBoolean(1), tableId, tableVersion).orElseThrow();
    }

    /** Deletes the entries of a table that is gone, or those that a query that is gone had staged. */
    public void discard(UUID id) {
        jdbc.update("DELETE FROM row_log_entries WHERE table_id = ?", id);
        jdbc.update(
                "DELETE FROM row_log_entries WHERE (table_id, stage) IN (SELECT table_id, stage FROM row_log_writers WHERE query_id = ?)",
                id);
    }

    /** Appends durably unless this is a retry, and returns how many rows the request stored, now or the first time. */
    public int append(TableRef table, byte[] rows, int rowCount, @Nullable Idempotency idempotency) {
        Optional<Long> entry;
        try {
            entry = jdbc.first(
                    APPEND,
                    row -> row.getLong(1),
                    table.id(),
                    table.version(),
                    FORMAT,
                    rowCount,
                    rows,
                    idempotency == null ? null : idempotency.key(),
                    idempotency == null ? null : idempotency.sha256());
        } catch (DatabaseException e) {
            if (idempotency == null || !e.isUniqueViolation()) {
                throw e;
            }
            return earlier(table, idempotency).orElseThrow(RowStore::tableChanged);
        }
        if (entry.isEmpty()) {
            throw tableChanged();
        }
        appended.fire(new RowsAppended(table.id()));
        return rowCount;
    }

    /** How many rows were stored under this key before. The key of a different request is refused. */
    public Optional<Integer> earlier(TableRef table, Idempotency idempotency) {
        Optional<Earlier> earlier = jdbc.first(
                "SELECT row_count, encode(request_sha256, 'hex') FROM row_log_entries WHERE table_id = ? AND idempotency_key = ?",
                row -> new Earlier(row.getInt(1), row.getString(2)),
                table.id(),
                idempotency.key());
        if (earlier.isPresent() && !earlier.get().sha256().equals(idempotency.sha256())) {
            throw CatalogError.IDEMPOTENCY_KEY_REUSED.exception(
                    "The Idempotency-Key " + Names.quote(idempotency.key())
                            + " was used before with a different body, so nothing was stored. Give each request a key of its own.");
        }
        return earlier.map(Earlier::rowCount);
    }

    public static FreshetException tableChanged() {
        return CatalogError.CONCURRENT_CHANGE.exception(
                "The table was replaced or deleted during this request, so nothing was stored. Send the rows again.");
    }
}
