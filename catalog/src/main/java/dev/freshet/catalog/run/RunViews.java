package dev.freshet.catalog.run;

import dev.freshet.catalog.event.Numbered;
import dev.freshet.catalog.query.QueryFailure;
import dev.freshet.catalog.query.QueryState;
import dev.freshet.catalog.query.QueryStatus;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.protocol.Failure;
import jakarta.inject.Singleton;
import java.net.URI;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Reads queries' situations, runs and runners, without waiting for any step. */
@Singleton
public class RunViews {
    private static final String SITUATION = """
            SELECT l.*, n.url, r.started_at IS NOT NULL AND r.ended_at IS NULL AS started
            FROM query_lifecycles l
            LEFT JOIN runs r ON r.id = l.run_id
            LEFT JOIN runners n ON n.session = r.session AND n.standing <> 'REPLACED'
                AND (r.ended_at IS NULL OR n.renewed_at >= now() - make_interval(secs => ?))
            WHERE l.query_id = ?""";

    private static final String RUNNERS = """
            SELECT *, renewed_at >= now() - make_interval(secs => ?) AS renewed FROM runners
            WHERE standing <> 'REPLACED' AND name > ? ORDER BY name LIMIT ?""";

    private static final String HOSTED = """
            SELECT c.name AS catalog, q.name, q.id, r.id AS run_id, l.state FROM runs r
            JOIN queries q ON q.id = r.query_id
            JOIN catalogs c ON c.id = q.catalog_id
            JOIN query_lifecycles l ON l.query_id = q.id
            WHERE r.session = ? AND r.ended_at IS NULL ORDER BY c.name_key, q.name_key""";

    private static final String LIVE = """
            SELECT url FROM runners WHERE standing = 'ACTIVE' AND renewed_at >= now() - make_interval(secs => ?)""";

    private static final String LIVE_RUNS = """
            SELECT r.id, n.url FROM runs r JOIN runners n USING (session) JOIN queries q ON q.id = r.query_id
            WHERE q.catalog_id = ? AND r.started_at IS NOT NULL AND r.ended_at IS NULL""";

    private final Jdbc jdbc;

    RunViews(Jdbc jdbc) {
        this.jdbc = jdbc;
    }

    public Situation situation(UUID queryId) {
        return jdbc.first(SITUATION, RunViews::situation, Reconciler.LEASE.toSeconds(), queryId)
                .orElse(Situation.NEVER_STARTED);
    }

    public List<Situation.LiveRun> liveRunsIn(UUID catalogId) {
        return jdbc.list(
                LIVE_RUNS,
                row -> new Situation.LiveRun(Columns.id(row, "id"), URI.create(row.getString("url"))),
                catalogId);
    }

    /** A query's runs, oldest first. */
    public Page<RunDescription> runs(UUID queryId, PageRequest request) {
        List<RunDescription> runs = jdbc.list(
                "SELECT * FROM runs WHERE query_id = ? AND epoch > ? ORDER BY epoch LIMIT ?",
                RunViews::run,
                queryId,
                Numbered.after(request),
                request.fetchSize());
        return request.page(runs, run -> Long.toString(run.epoch()));
    }

    public Page<RunnerDescription> runners(PageRequest request) {
        record Listed(UUID session, String name, String state, int cores, Instant registeredAt, Instant renewedAt) {}
        List<Listed> listed = jdbc.list(
                RUNNERS,
                row -> new Listed(
                        Columns.id(row, "session"),
                        row.getString("name"),
                        runnerState(row),
                        row.getInt("cores"),
                        Columns.instant(row, "registered_at"),
                        Columns.instant(row, "renewed_at")),
                Reconciler.LEASE.toSeconds(),
                request.after(),
                request.fetchSize());
        return request.page(listed, Listed::name).map(runner -> {
            List<RunnerDescription.HostedQuery> queries = jdbc.list(HOSTED, RunViews::hosted, runner.session());
            double load = (double) queries.size() / runner.cores();
            return new RunnerDescription(
                    runner.name(),
                    runner.state(),
                    runner.cores(),
                    load,
                    runner.registeredAt(),
                    runner.renewedAt(),
                    queries);
        });
    }

    /** Where the runners are that take runs and were heard from within the given time. */
    public List<URI> runnersHeardWithin(Duration time) {
        return jdbc.list(LIVE, row -> URI.create(row.getString("url")), time.toMillis() / 1000.0);
    }

    private static String runnerState(ResultSet row) throws SQLException {
        if (!row.getBoolean("renewed")) {
            return "silent";
        }
        return row.getString("standing").equals("LEAVING") ? "leaving" : "live";
    }

    private static Situation situation(ResultSet row) throws SQLException {
        String url = row.getString("url");
        Outage outage = Outage.read(row);
        return new Situation(
                QueryState.valueOf(row.getString("state")),
                Columns.failure(row),
                row.getObject("run_id", UUID.class),
                url == null ? null : URI.create(url),
                row.getBoolean("started"),
                row.getBoolean("start_failed"),
                outage == null
                        ? null
                        : new QueryStatus.Waiting(
                                outage.cause(),
                                outage.since(),
                                outage.failures(),
                                Columns.instantOrNull(row, "due_at")));
    }

    private static RunDescription run(ResultSet row) throws SQLException {
        String cause = row.getString("cause");
        Failure failure = Columns.failure(row);
        return new RunDescription(
                Columns.id(row, "id"),
                row.getLong("epoch"),
                row.getString("runner"),
                row.getObject("query_version", Long.class),
                Columns.instant(row, "assigned_at"),
                Columns.instantOrNull(row, "started_at"),
                Columns.instantOrNull(row, "ended_at"),
                cause == null ? null : cause.toLowerCase(Locale.ROOT),
                failure == null ? null : new QueryFailure(failure.code(), failure.message()));
    }

    private static RunnerDescription.HostedQuery hosted(ResultSet row) throws SQLException {
        return new RunnerDescription.HostedQuery(
                row.getString("catalog"),
                row.getString("name"),
                Columns.id(row, "id"),
                Columns.id(row, "run_id"),
                QueryState.valueOf(row.getString("state")));
    }
}
