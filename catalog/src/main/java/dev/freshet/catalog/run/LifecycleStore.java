package dev.freshet.catalog.run;

import dev.freshet.catalog.query.QueryState;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.catalog.store.StoredJson;
import dev.freshet.protocol.Goal;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps each query's {@link Lifecycle}. */
@Singleton
class LifecycleStore {
    /** Selecting from the queries makes this do nothing for one that has been deleted. */
    private static final String SAVE = """
            INSERT INTO query_lifecycles
                (query_id, desired, state, due_at, outage_since, failures, outage_cause, crashes, failure, start_failed)
            SELECT id, ?, ?, ?::timestamptz, ?::timestamptz, ?, ?::text, ?, ?::text, ? FROM queries WHERE id = ?
            ON CONFLICT (query_id) DO UPDATE SET
                desired = excluded.desired, state = excluded.state, due_at = excluded.due_at,
                failures = excluded.failures, outage_since = excluded.outage_since, outage_cause = excluded.outage_cause,
                crashes = excluded.crashes, failure = excluded.failure,
                start_failed = excluded.start_failed""";

    private static final String DUE = """
            SELECT l.*, r.runner FROM query_lifecycles l LEFT JOIN runs r ON r.id = l.run_id
            WHERE l.due_at <= ? ORDER BY l.crashes, l.due_at""";

    /** A query whose time for a run has come, and the runner that it ran on last. */
    record Waiting(
            UUID queryId, Lifecycle lifecycle, @Nullable String lastRunner) {}

    private final Jdbc jdbc;

    LifecycleStore(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    void change(Step step, UUID queryId, UnaryOperator<Lifecycle> rule) {
        Lifecycle before = jdbc.first(
                        "SELECT * FROM query_lifecycles WHERE query_id = ?", LifecycleStore::read, queryId)
                .orElse(Lifecycle.NEW);
        Lifecycle after = rule.apply(before);
        if (!after.equals(before)) {
            Outage outage = after.outage();
            jdbc.update(
                    SAVE,
                    after.desired().name(),
                    after.state().name(),
                    Columns.timestamp(after.dueAt()),
                    outage == null ? null : Columns.timestamp(outage.since()),
                    outage == null ? 0 : outage.failures(),
                    outage == null ? null : StoredJson.write(outage.cause()),
                    after.crashes(),
                    Columns.json(after.failure()),
                    after.startFailed(),
                    queryId);
            step.announce(Topic.Kind.STATE.of(queryId));
        }
    }

    /** The queries that are due, those with the fewest crashes first. */
    List<Waiting> due(Step step) {
        return jdbc.list(
                DUE,
                row -> new Waiting(Columns.id(row, "query_id"), read(row), row.getString("runner")),
                Columns.timestamp(step.now()));
    }

    private static Lifecycle read(ResultSet row) throws SQLException {
        return new Lifecycle(
                Goal.valueOf(row.getString("desired")),
                QueryState.valueOf(row.getString("state")),
                Columns.instantOrNull(row, "due_at"),
                Outage.read(row),
                row.getInt("crashes"),
                Columns.failure(row),
                row.getBoolean("start_failed"));
    }
}
