package dev.freshet.runner.live;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.freshet.api.error.FreshetException;
import dev.freshet.protocol.Errand;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.Messages;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.protocol.Routes;
import dev.freshet.protocol.SharedSecret;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.runner.errand.ErrandDesk;
import dev.freshet.runner.statement.StatementDesk;
import dev.freshet.runner.statement.StatementRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves {@link LiveCalls}, errands and statements over HTTP to those who know the shared secret. */
public final class LiveServer {
    private static final Logger LOG = LoggerFactory.getLogger(LiveServer.class);
    private static final Pattern ID = Pattern.compile("/(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})/");
    private static final int BACKLOG = 1024;

    private final SharedSecret secret;
    private final Executor executor;
    private final ErrandDesk errands;
    private final StatementDesk statements;
    private final List<Route> routes;

    public LiveServer(
            SharedSecret secret, LiveCalls calls, ErrandDesk errands, StatementDesk statements, Executor executor) {
        this.statements = statements;
        this.errands = errands;
        this.secret = secret;
        this.executor = executor;
        this.routes = List.of(
                new Route("POST", Routes.FLUSH, (id, exchange) -> calls.flush(id)),
                new Route("GET", Routes.STATUS, (id, exchange) -> calls.status(id)),
                new Route("GET", Routes.PLAN, (id, exchange) -> calls.plan(id)),
                new Route("POST", Routes.SYNC, (id, exchange) -> calls.sync(id)),
                new Route(
                        "GET",
                        Routes.OUTPUT,
                        (id, exchange) -> calls.output(
                                id,
                                number(exchange, "after"),
                                Duration.ofMillis(number(exchange, "waitMillis")),
                                executor)),
                new Route(
                        "DELETE",
                        Routes.OUTPUT,
                        (id, exchange) -> CompletableFuture.runAsync(() -> calls.forget(id), executor)));
    }

    /** Starts to serve, and returns the port. */
    public int listen(InetSocketAddress address) throws IOException {
        HttpServer server = HttpServer.create(address, BACKLOG);
        server.setExecutor(executor);
        server.createContext("/", this::handle);
        server.start();
        return server.getAddress().getPort();
    }

    private void handle(HttpExchange exchange) {
        // The answer is written on a thread of ours: the one that completes a flush is the query's.
        var unused = CompletableFuture.completedFuture(exchange)
                .thenCompose(this::dispatch)
                .whenCompleteAsync((answer, failure) -> respond(exchange, answer, failure), executor);
    }

    private CompletableFuture<?> dispatch(HttpExchange exchange) {
        if (!secret.admits(exchange.getRequestHeaders().getFirst(SharedSecret.HEADER))) {
            throw new FreshetException(
                    ProtocolError.WRONG_RUNNER_TOKEN, "The runner has another token than the API server.");
        }
        String path = exchange.getRequestURI().getPath();
        if (path.equals(Routes.ERRANDS) && exchange.getRequestMethod().equals("POST")) {
            return errands.take(body(exchange, Errand.Order.class));
        }
        if (path.equals(Routes.STATEMENTS) && exchange.getRequestMethod().equals("POST")) {
            return CompletableFuture.completedFuture(statements.start(body(exchange, Statement.Order.class)));
        }
        Matcher matcher = ID.matcher(path);
        if (matcher.find()) {
            UUID id = UUID.fromString(matcher.group(1));
            for (Route route : routes) {
                if (route.method().equals(exchange.getRequestMethod())
                        && Routes.path(route.template(), id).equals(path)) {
                    return route.call().apply(id, exchange);
                }
            }
        }
        throw new FreshetException(
                ProtocolError.UNKNOWN_ROUTE, "The runner has no such route. It may be of another version.");
    }

    private static <T> T body(HttpExchange exchange, Class<T> type) {
        try {
            return Messages.decode(exchange.getRequestBody().readAllBytes(), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long number(HttpExchange exchange, String name) {
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        Matcher parameter =
                Pattern.compile("(?:^|&)" + name + "=(-?\\d{1,19})(?:&|$)").matcher(query);
        if (!parameter.find()) {
            throw new FreshetException(ProtocolError.MALFORMED_MESSAGE, "The call lacks the number `" + name + "`.");
        }
        return Long.parseLong(parameter.group(1));
    }

    private static void respond(HttpExchange exchange, @Nullable Object answer, @Nullable Throwable thrown) {
        try (exchange;
                StatementRun statement = answer instanceof StatementRun run ? run : null) {
            exchange.getRequestBody().close();
            if (thrown != null) {
                FreshetException error = FreshetException.from(Objects.requireNonNullElse(thrown.getCause(), thrown));
                send(exchange, ProtocolError.statusOf(error.errorCode()), Failure.MEDIA_TYPE, Failure.of(error));
            } else if (statement != null) {
                exchange.sendResponseHeaders(200, 0);
                statement.sendTo(exchange.getResponseBody());
            } else if (answer != null) {
                send(exchange, 200, "application/json", answer);
            } else {
                exchange.sendResponseHeaders(204, -1);
            }
        } catch (IOException e) {
            LOG.debug("The caller has gone", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void send(HttpExchange exchange, int status, String mediaType, Object message) throws IOException {
        byte[] body = Messages.encode(message);
        exchange.getResponseHeaders().set("Content-Type", mediaType);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    private record Route(String method, String template, BiFunction<UUID, HttpExchange, CompletableFuture<?>> call) {}
}
