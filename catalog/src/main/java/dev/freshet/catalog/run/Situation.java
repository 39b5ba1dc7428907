package dev.freshet.catalog.run;

import dev.freshet.catalog.query.QueryState;
import dev.freshet.catalog.query.QueryStatus;
import dev.freshet.protocol.Failure;
import java.net.URI;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a query stands, as the database has it.
 *
 * @param runId the latest run, which may have ended
 * @param runner where that run's runner is reached, if that process is thought to live
 * @param started whether that run has started and not ended
 * @param startFailed whether the query has failed, and not yet run, since the user started it
 * @param waiting set while failures outside the engine have ended every run of late
 */
public record Situation(
        QueryState state,
        @Nullable Failure failure,
        @Nullable UUID runId,
        @Nullable URI runner,
        boolean started,
        boolean startFailed,
        QueryStatus.@Nullable Waiting waiting) {
    static final Situation NEVER_STARTED = new Situation(QueryState.STOPPED, null, null, null, false, false, null);

    /** The run that can be asked about the query, if there is one. */
    public Optional<LiveRun> liveRun() {
        return started && runId != null && runner != null ? Optional.of(new LiveRun(runId, runner)) : Optional.empty();
    }

    /** A run, and where its runner is reached. */
    public record LiveRun(UUID id, URI runner) {}
}
