package dev.freshet.server.statement;

import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.statement.Reply;
import dev.freshet.protocol.statement.ResultFormat;
import dev.freshet.server.problem.Failures;
import io.netty.handler.codec.http2.Http2Error;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Writes a statement's result to its client, from a worker thread. The status is not sent before the first bytes are. */
final class HttpReply implements Reply {
    /** A client that takes nothing for this long is cut off, since it holds a place on a runner. */
    private static final Duration MAX_STALL = Duration.ofSeconds(60);

    private static final Duration LAST_LINE_PATIENCE = Duration.ofSeconds(2);

    private final HttpServerRequest request;
    private final HttpServerResponse response;
    private final ResultFormat format;
    private Future<Void> lastWrite = Future.succeededFuture();
    private boolean begun;

    HttpReply(HttpServerRequest request, ResultFormat format) {
        this.request = request;
        this.response = request.response();
        this.format = format;
    }

    /** Runs what writes the result, and ends the answer. A failure before the first bytes is thrown, to become a problem. */
    void deliver(Runnable statement) {
        try {
            statement.run();
        } catch (RuntimeException | Error failure) {
            if (!begun) {
                throw failure;
            }
            breakOff(Failures.explain(failure));
            return;
        }
        begin();
        // The headers are encoded later, on the event loop, and the framework changes them once this thread returns.
        if (!completes(response.end(), MAX_STALL)) {
            disconnect();
        }
    }

    @Override
    public ResultFormat format() {
        return format;
    }

    @Override
    public void write(byte[] bytes) {
        if (!completes(lastWrite, MAX_STALL)) {
            throw CatalogError.MALFORMED_REQUEST.exception("The client stopped taking the result.");
        }
        checkWanted();
        begin();
        lastWrite = response.write(Buffer.buffer(bytes));
    }

    @Override
    public void checkWanted() {
        if (response.closed()) {
            throw CatalogError.MALFORMED_REQUEST.exception("The connection closed before the result was complete.");
        }
    }

    private void begin() {
        if (!begun) {
            begun = true;
            response.setChunked(true)
                    .putHeader("Content-Type", format.mediaType())
                    .putHeader("X-Content-Type-Options", "nosniff");
        }
    }

    /** Says why, and then ends the answer in a way that HTTP itself marks as incomplete. */
    private void breakOff(FreshetException failure) {
        if (!response.closed()) {
            completes(response.write(Buffer.buffer(format.failureLine(failure))), LAST_LINE_PATIENCE);
        }
        disconnect();
    }

    private void disconnect() {
        if (request.version() == HttpVersion.HTTP_2) {
            response.reset(Http2Error.INTERNAL_ERROR.code());
        } else {
            // A reset would wait for unsent bytes, and meanwhile the framework would add the mark of a complete body.
            ((ConnectionBase) request.connection())
                    .channelHandlerContext()
                    .close()
                    .awaitUninterruptibly();
        }
    }

    private static boolean completes(Future<Void> write, Duration patience) {
        try {
            write.toCompletionStage().toCompletableFuture().get(patience.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
