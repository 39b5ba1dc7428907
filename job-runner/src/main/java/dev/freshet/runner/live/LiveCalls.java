package dev.freshet.runner.live;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.PlanReport;
import dev.freshet.protocol.LiveStatus;
import dev.freshet.protocol.OutputPage;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.runner.host.HostedRun;
import dev.freshet.runner.host.QueryHost;
import dev.freshet.runner.output.OutputStore;
import dev.freshet.runner.report.Reporter;
import dev.freshet.runtime.query.StreamingQuery;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * What API servers may ask of this runner. A call about a run that has ended is refused only once that end is stored,
 * so the caller finds the cause in the database.
 */
public final class LiveCalls {
    private final QueryHost host;
    private final OutputStore outputs;
    private final Reporter reporter;

    public LiveCalls(QueryHost host, OutputStore outputs, Reporter reporter) {
        this.host = host;
        this.outputs = outputs;
        this.reporter = reporter;
    }

    CompletableFuture<LiveStatus> flush(UUID runId) {
        return onQuery(runId, query -> query.flush().thenApply(done -> statusOf(query)));
    }

    CompletableFuture<LiveStatus> status(UUID runId) {
        return onQuery(runId, query -> CompletableFuture.completedFuture(statusOf(query)));
    }

    CompletableFuture<PlanReport> plan(UUID runId) {
        return onQuery(runId, query -> CompletableFuture.completedFuture(query.plan()));
    }

    CompletableFuture<Void> sync(UUID runId) {
        host.find(runId).ifPresent(run -> run.outbox().release());
        return reporter.sync();
    }

    CompletableFuture<OutputPage> output(UUID queryId, long after, Duration wait, Executor executor) {
        return outputs.find(queryId)
                .map(output -> output.awaitAfter(after, wait).thenApplyAsync(ready -> output.after(after), executor))
                .orElseGet(() -> CompletableFuture.completedFuture(OutputPage.EMPTY));
    }

    void forget(UUID queryId) {
        outputs.forget(queryId);
    }

    private <T> CompletableFuture<T> onQuery(UUID runId, Function<StreamingQuery, CompletableFuture<T>> call) {
        HostedRun run = host.find(runId).orElse(null);
        if (run == null) {
            return CompletableFuture.failedFuture(notAssigned(runId));
        }
        // A flush fails only with its query, and the query only comes to nothing with its run.
        return run.query()
                .thenCompose(query -> call.apply(query)
                        .thenApply(answer -> Optional.of(answer)
                                .filter(given -> !query.termination().isDone())))
                .exceptionally(failure -> Optional.empty())
                .thenCompose(answer ->
                        answer.map(CompletableFuture::completedFuture).orElseGet(() -> refuseOnceReported(run, runId)));
    }

    private <T> CompletableFuture<T> refuseOnceReported(HostedRun run, UUID runId) {
        return run.ended()
                .thenCompose(ending -> reporter.sync())
                .thenCompose(stored -> CompletableFuture.failedFuture(notAssigned(runId)));
    }

    private static LiveStatus statusOf(StreamingQuery query) {
        return new LiveStatus(
                query.status(),
                query.lastProgress().orElse(null),
                query.isProven(),
                query.stall().orElse(null));
    }

    private static FreshetException notAssigned(UUID runId) {
        return new FreshetException(ProtocolError.NOT_ASSIGNED, "Run " + runId + " is not active on this runner.");
    }
}
