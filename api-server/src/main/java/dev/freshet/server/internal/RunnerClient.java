package dev.freshet.server.internal;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.PlanReport;
import dev.freshet.catalog.run.RunError;
import dev.freshet.catalog.run.Situation.LiveRun;
import dev.freshet.protocol.Errand;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.LiveStatus;
import dev.freshet.protocol.Messages;
import dev.freshet.protocol.OutputPage;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.protocol.Routes;
import dev.freshet.protocol.SharedSecret;
import dev.freshet.server.config.RunnerSettings;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import jakarta.inject.Singleton;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntPredicate;

/**
 * Calls runners without blocking. An answer is empty if the runner is gone or no longer has the run: the database then
 * knows, or soon will, what became of it.
 */
@Singleton
public class RunnerClient {
    /** A waiting flush or output stream holds a connection, and must not make others queue behind it. */
    private static final int MAX_CONNECTIONS = 4096;
    /** Shorter than the time after which a runner closes an idle connection. */
    private static final int KEEP_ALIVE_SECONDS = 20;

    private static final int CONNECT_TIMEOUT_MILLIS = 3000;
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration OUTPUT_PATIENCE = Duration.ofSeconds(30);

    private final SharedSecret secret;
    private final HttpClient client;

    RunnerClient(RunnerSettings settings, Vertx vertx) {
        this.secret = new SharedSecret(settings.token());
        this.client = vertx.createHttpClient(
                new HttpClientOptions()
                        .setTcpNoDelay(true)
                        .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
                        .setConnectTimeout(CONNECT_TIMEOUT_MILLIS),
                new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS));
    }

    /** Waits for as long as the flush takes. */
    public Uni<Optional<LiveStatus>> flush(LiveRun run) {
        return decoded(call(HttpMethod.POST, run.runner(), Routes.path(Routes.FLUSH, run.id())), LiveStatus.class);
    }

    public Uni<Optional<LiveStatus>> status(LiveRun run) {
        return decoded(
                ifPrompt(call(HttpMethod.GET, run.runner(), Routes.path(Routes.STATUS, run.id()))), LiveStatus.class);
    }

    public Uni<Optional<PlanReport>> plan(LiveRun run) {
        return decoded(
                ifPrompt(call(HttpMethod.GET, run.runner(), Routes.path(Routes.PLAN, run.id()))), PlanReport.class);
    }

    /** Has the run's events so far stored. */
    public Uni<Void> sync(LiveRun run) {
        return ifPrompt(call(HttpMethod.POST, run.runner(), Routes.path(Routes.SYNC, run.id())))
                .replaceWithVoid();
    }

    /** The batches after {@code batchId}, waiting up to {@code wait} for one. */
    public Uni<Optional<OutputPage>> output(URI runner, UUID queryId, long batchId, Duration wait) {
        String path = Routes.path(Routes.OUTPUT, queryId) + "?after=" + batchId + "&waitMillis=" + wait.toMillis();
        Uni<Optional<Buffer>> answer = call(HttpMethod.GET, runner, path)
                .ifNoItem()
                .after(OUTPUT_PATIENCE.plus(wait))
                .failWith(() -> RunError.RUNNER_UNREACHABLE.exception(
                        "The runner that holds this query's output does not answer. Try again."));
        return decoded(answer.emitOn(Infrastructure.getDefaultWorkerPool()), OutputPage.class);
    }

    public Uni<Void> forget(URI runner, UUID queryId) {
        return ifPrompt(call(HttpMethod.DELETE, runner, Routes.path(Routes.OUTPUT, queryId)))
                .replaceWithVoid();
    }

    /** Has the runner do an errand. Whatever it refuses with is thrown. */
    <A> Uni<Optional<A>> errand(URI runner, Errand<A> errand, Duration timeLimit) {
        Buffer order = Buffer.buffer(Messages.encode(new Errand.Order(errand, timeLimit)));
        Uni<Optional<Buffer>> answer = call(HttpMethod.POST, runner, Routes.ERRANDS, order, status -> true)
                .ifNoItem()
                .after(timeLimit.plus(PATIENCE))
                .failWith(() -> new FreshetException(ProtocolError.ERRAND_TIMED_OUT, "The runner does not answer."));
        return decoded(answer.emitOn(Infrastructure.getDefaultWorkerPool()), errand.answerType());
    }

    private static <T> Uni<Optional<T>> decoded(Uni<Optional<Buffer>> answer, Class<T> type) {
        return answer.map(body -> body.map(json -> Messages.decode(json.getBytes(), type)));
    }

    private static Uni<Optional<Buffer>> ifPrompt(Uni<Optional<Buffer>> answer) {
        return answer.ifNoItem().after(PATIENCE).recoverWithItem(Optional.empty());
    }

    private Uni<Optional<Buffer>> call(HttpMethod method, URI runner, String path) {
        return call(method, runner, path, Buffer.buffer(), status -> status == 500);
    }

    /** A refusal is thrown if {@code isThrown} holds for its status, and is otherwise an empty answer. */
    private Uni<Optional<Buffer>> call(HttpMethod method, URI runner, String path, Buffer body, IntPredicate isThrown) {
        RequestOptions options = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(runner + path)
                .putHeader(SharedSecret.HEADER, secret.headerValue());
        return Uni.createFrom()
                .<Optional<Buffer>>emitter(emitter -> client.request(options)
                        .compose(request -> send(request, body, isThrown, emitter))
                        .onComplete(emitter::complete, emitter::fail))
                // The runner may have closed a kept connection just as it was taken.
                .onFailure(failure -> failure instanceof HttpClosedException || failure instanceof SocketException)
                .retry()
                .atMost(1)
                .onFailure(failure -> !(failure instanceof FreshetException))
                .recoverWithItem(Optional.empty());
    }

    private static Future<Optional<Buffer>> send(
            HttpClientRequest request, Buffer message, IntPredicate isThrown, UniEmitter<?> emitter) {
        Future<Optional<Buffer>> answer =
                request.send(message).compose(response -> response.body().map(body -> read(response, body, isThrown)));
        emitter.onTermination(() -> {
            if (!answer.isComplete()) {
                request.exceptionHandler(abandoned -> {}).reset();
            }
        });
        return answer;
    }

    private static Optional<Buffer> read(HttpClientResponse response, Buffer body, IntPredicate isThrown) {
        if (response.statusCode() / 100 == 2) {
            return Optional.of(body);
        }
        if (isThrown.test(response.statusCode()) && Failure.MEDIA_TYPE.equals(response.getHeader("Content-Type"))) {
            throw Messages.decode(body.getBytes(), Failure.class).toException();
        }
        return Optional.empty();
    }
}
