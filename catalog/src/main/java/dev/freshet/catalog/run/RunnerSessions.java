package dev.freshet.catalog.run;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.query.QueryResolver;
import dev.freshet.catalog.query.ResolvedQuery;
import dev.freshet.catalog.store.Jdbc;
import dev.freshet.protocol.Assignment;
import dev.freshet.protocol.Assignments;
import dev.freshet.protocol.Ending;
import dev.freshet.protocol.Goal;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.protocol.Registration;
import dev.freshet.protocol.Report;
import dev.freshet.protocol.RunReport;
import dev.freshet.protocol.RunSpecification;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Answers the calls of runners. A session is the life of one runner process, and sees only its own runs. */
@Singleton
public class RunnerSessions {
    private static final String REGISTER = """
            INSERT INTO runners (session, name, url, cores, standing, registered_at, renewed_at)
            VALUES (?, ?, ?, ?, 'ACTIVE', now(), now()) ON CONFLICT (session) DO NOTHING""";

    private static final String REPLACE = """
            UPDATE runners SET standing = 'REPLACED' WHERE name = ? AND session <> ? AND standing <> 'REPLACED'
            RETURNING session""";

    private final Jdbc jdbc;
    private final Reconciler reconciler;
    private final RunStore runs;

    private final QueryResolver resolver;

    RunnerSessions(Jdbc jdbc, Reconciler reconciler, RunStore runs, QueryResolver resolver) {
        this.jdbc = jdbc;
        this.reconciler = reconciler;
        this.runs = runs;

        this.resolver = resolver;
    }

    /** Admits a runner. The runs of an earlier process of that name are lost at once, with no wait for its lease. */
    public void register(UUID session, Registration runner) {
        reconciler.after(step -> {
            standingOf(session, "SELECT standing FROM runners WHERE session = ?");
            for (UUID former : jdbc.list(REPLACE, row -> Columns.id(row, "session"), runner.name(), session)) {
                runs.activeOn(former).forEach(run -> runs.lose(step, run, "was restarted"));
            }
            jdbc.update(REGISTER, session, runner.name(), runner.url().toString(), Math.max(1, runner.cores()));
        });
    }

    /** Renews the lease on all the session's runs. */
    public void renew(UUID session) {
        if (standingOf(session, "UPDATE runners SET renewed_at = now() WHERE session = ? RETURNING standing")
                .isEmpty()) {
            throw new FreshetException(ProtocolError.UNKNOWN_RUNNER, "This runner is not registered.");
        }
    }

    public void leave(UUID session) {
        reconciler.after(step -> {
            runs.activeOn(session).forEach(run -> runs.end(step, run, Ending.of(Ending.Cause.RUNNER_SHUTDOWN)));
            jdbc.update("DELETE FROM runners WHERE session = ?", session);
        });
    }

    public Assignments assignments(UUID session) {
        return new Assignments(Set.copyOf(jdbc.list(
                "SELECT id, query_id, epoch, goal FROM runs WHERE session = ? AND ended_at IS NULL",
                row -> new Assignment(
                        Columns.id(row, "id"),
                        Columns.id(row, "query_id"),
                        new Epoch(row.getLong("epoch")),
                        Goal.valueOf(row.getString("goal"))),
                session)));
    }

    /** The query as it is defined now. From here on the session may read the pushed rows of its tables. */
    public RunSpecification specification(UUID session, UUID runId) {
        ActiveRun run = runs.active(session, runId)
                .orElseThrow(() -> new FreshetException(
                        ProtocolError.NOT_ASSIGNED, "Run " + runId + " is not assigned to this runner."));
        ResolvedQuery query = resolver.resolve(run.query().id());
        reconciler.after(step -> {
            UUID[] logs = query.pushedTables().values().toArray(UUID[]::new);
            UUID[] written = query.writtenTables().toArray(UUID[]::new);
            jdbc.update(
                    "UPDATE runs SET query_version = ?, row_logs = ?, written_logs = ? WHERE id = ?",
                    query.version(),
                    logs,
                    written,
                    runId);
            step.announce(Topic.Kind.ASSIGNMENTS.of(session));
        });
        return new RunSpecification(
                query.definition(),
                query.checkpoint(),
                query.pushedTables(),
                runs.wasStopped(run.query().id()));
    }

    /** The tables whose pushed rows the session's runs read. */
    public List<UUID> rowLogs(UUID session) {
        return jdbc.list(
                "SELECT DISTINCT unnest(row_logs) AS log FROM runs WHERE session = ? AND ended_at IS NULL",
                row -> Columns.id(row, "log"),
                session);
    }

    /** Stores a report, but for what it says of runs that are no longer the session's, or has said before. */
    public void report(UUID session, Report report) {
        reconciler.after(step -> {
            if (report.leaving()) {
                jdbc.update(
                        "UPDATE runners SET standing = 'LEAVING' WHERE session = ? AND standing = 'ACTIVE'", session);
            }
            for (RunReport news : report.runs()) {
                runs.active(session, news.runId())
                        .filter(run -> run.reported() < news.sequence())
                        .ifPresent(run -> runs.record(step, run, news));
            }
        });
    }

    /** Runs a statement that gives the session's standing, and turns a replaced session away. */
    private Optional<String> standingOf(UUID session, String sql) {
        Optional<String> standing = jdbc.first(sql, row -> row.getString("standing"), session);
        if (standing.filter("REPLACED"::equals).isPresent()) {
            throw new FreshetException(
                    ProtocolError.RUNNER_REPLACED,
                    "Another runner has registered under this name. Give each runner a FRESHET_RUNNER_NAME of its own.");
        }
        return standing;
    }
}
