package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.TableName;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A checkpoint's row in the bookkeeping table: the latest epoch that has written, and the last batch committed. */
final class Commits {
    static final String TABLE = "freshet_commits";
    static final long NO_BATCH = -1;

    private static final int VERSION = 1;
    private static final String COLUMNS = "(format_version INT NOT NULL, checkpoint_id VARCHAR(36) PRIMARY KEY,"
            + " epoch BIGINT NOT NULL, batch_id BIGINT NOT NULL, query_name TEXT NOT NULL)";

    private final TableName table;
    private final Dialect dialect;
    private final SinkContext context;
    private final String checkpoint;
    private final long epoch;

    private record Entry(int version, long epoch, long batchId) {}

    Commits(TableName target, Dialect dialect, SinkContext context) {
        table = target.sibling(TABLE);
        this.dialect = dialect;
        this.context = context;
        checkpoint = context.checkpointId().toString();
        epoch = context.epoch().value();
    }

    /** What the sessions of all runs of this checkpoint are known by. */
    String sessionName() {
        return "freshet-" + checkpoint;
    }

    /** Takes over from earlier runs, and returns the last batch that any has committed. None can commit afterwards. */
    long claim(Session session) throws SQLException {
        if (!Target.exists(session, table)) {
            Target.create(session, table, COLUMNS + (session.vendor() == Vendor.MYSQL ? " ENGINE = InnoDB" : ""));
        }
        dialect.requireTransactions(session, table);
        // The first look takes no lock: a run that has been replaced must stop before it evicts its successor.
        read(session, "");
        dialect.evictOthers(session, sessionName());
        // This one waits for a commit that is under way.
        Optional<Entry> entry = read(session, " FOR UPDATE");
        if (entry.isPresent()) {
            session.update("UPDATE " + table.sql() + " SET epoch = ? WHERE checkpoint_id = ?", epoch, checkpoint);
        } else {
            session.update(
                    "INSERT INTO " + table.sql() + " (format_version, checkpoint_id, epoch, batch_id, query_name)"
                            + " VALUES (?, ?, ?, ?, ?)",
                    VERSION,
                    checkpoint,
                    epoch,
                    NO_BATCH,
                    context.queryName());
        }
        session.commit();
        return entry.map(Entry::batchId).orElse(NO_BATCH);
    }

    /** Records a batch in the transaction that holds its rows, unless another run has taken over. */
    void record(Session session, long batchId) throws SQLException {
        int matched = session.update(
                "UPDATE " + table.sql() + " SET batch_id = ? WHERE checkpoint_id = ? AND epoch = ? AND batch_id < ?",
                batchId,
                checkpoint,
                epoch,
                batchId);
        if (matched != 1) {
            throw fenced();
        }
    }

    /** Throws if a later run has taken over. */
    void requireLatest(Session session) throws SQLException {
        read(session, "");
    }

    private Optional<Entry> read(Session session, String locking) throws SQLException {
        List<Entry> entries = session.list(
                "SELECT format_version, epoch, batch_id FROM " + table.sql() + " WHERE checkpoint_id = ?" + locking,
                List.of(checkpoint),
                row -> new Entry(row.getInt(1), row.getLong(2), row.getLong(3)));
        for (Entry entry : entries) {
            if (entry.version() != VERSION) {
                throw new FreshetException(
                        ConnectorError.UNREADABLE_BOOKKEEPING,
                        "The row of checkpoint " + checkpoint + " in " + table + " has the format version "
                                + entry.version() + ", and this release reads " + VERSION + ".");
            }
            if (entry.epoch() > epoch) {
                throw fenced();
            }
        }
        return entries.stream().findFirst();
    }

    private FreshetException fenced() {
        return new FreshetException(
                StandardError.FENCED,
                "Another run has taken over checkpoint " + checkpoint + " in " + table + ", so this one, of epoch "
                        + epoch + ", writes no more.");
    }
}
