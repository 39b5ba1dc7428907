package dev.freshet.server.internal;

import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.run.Reconciler;
import dev.freshet.catalog.run.RunError;
import dev.freshet.catalog.run.RunViews;
import dev.freshet.catalog.statement.Reply;
import dev.freshet.catalog.statement.StatementRunners;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.Messages;
import dev.freshet.protocol.Routes;
import dev.freshet.protocol.SharedSecret;
import dev.freshet.protocol.statement.Frame;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.protocol.statement.StatementError;
import dev.freshet.server.config.RunnerSettings;
import jakarta.inject.Singleton;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Hands a statement to one runner after another until one takes it, and passes its result on. Each statement has a
 * connection of its own, and closing that is what cancels it.
 */
@Singleton
class StatementRelay implements StatementRunners {
    private static final int CONNECT_TIMEOUT_MILLIS = 3_000;

    /** A runner beats several times a second, unless it is frozen. */
    private static final int SILENCE_MILLIS = 30_000;

    /** The runner keeps the time limit, but its word may be stuck behind rows that a slow client has yet to take. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final int BUSY = 429;

    private final RunViews views;
    private final SharedSecret secret;

    StatementRelay(RunViews views, RunnerSettings settings) {
        this.views = views;
        this.secret = new SharedSecret(settings.token());
    }

    @Override
    public void run(Statement.Order order, List<URI> preferred, Reply reply) {
        List<URI> live = new ArrayList<>(views.runnersHeardWithin(Reconciler.LEASE));
        Collections.shuffle(live);
        byte[] message = Messages.encode(order);
        boolean metBusy = false;
        for (URI runner : Stream.concat(preferred.stream().filter(live::contains), live.stream())
                .distinct()
                .toList()) {
            reply.checkWanted();
            HttpURLConnection connection = connect(runner, message.length).orElse(null);
            if (connection != null) {
                if (ask(connection, message, order.timeLimit(), reply)) {
                    return;
                }
                metBusy = true;
            }
        }
        throw AnyRunner.noneTook(metBusy);
    }

    private Optional<HttpURLConnection> connect(URI runner, int length) {
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    URI.create(runner + Routes.STATEMENTS).toURL().openConnection(Proxy.NO_PROXY);
            connection.setRequestProperty(SharedSecret.HEADER, secret.headerValue());
            connection.setRequestProperty("Connection", "close");
            connection.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
            connection.setReadTimeout(SILENCE_MILLIS);
            connection.setDoOutput(true);
            // This also keeps the JDK from sending the request again by itself.
            connection.setFixedLengthStreamingMode(length);
            connection.connect();
            return Optional.of(connection);
        } catch (IOException unreachable) {
            return Optional.empty();
        }
    }

    /** False if the runner is too busy to take the statement. */
    private static boolean ask(HttpURLConnection connection, byte[] message, Duration timeLimit, Reply reply) {
        try {
            try (OutputStream body = connection.getOutputStream()) {
                body.write(message);
            }
            if (connection.getResponseCode() == BUSY) {
                return false;
            }
            relay(new DataInputStream(connection.getInputStream()), timeLimit, reply);
            return true;
        } catch (IOException e) {
            throw new FreshetException(
                    RunError.RUNNER_LOST, "The runner was lost while it ran the statement. Try again.", e);
        } finally {
            connection.disconnect();
        }
    }

    private static void relay(DataInputStream answer, Duration timeLimit, Reply reply) throws IOException {
        long deadline = System.nanoTime() + timeLimit.plus(GRACE).toNanos();
        for (Frame frame = Frame.read(answer); frame.kind() != Frame.Kind.END; frame = Frame.read(answer)) {
            reply.checkWanted();
            if (frame.kind() == Frame.Kind.FAILURE) {
                Failure failure = frame.toFailure();
                throw failure.fault() == Fault.EXTERNAL ? failure.asRefusal() : failure.toException();
            }
            if (System.nanoTime() - deadline > 0) {
                throw StatementError.timedOut(timeLimit);
            }
            if (frame.kind() == Frame.Kind.DATA) {
                reply.write(frame.bytes());
            }
        }
    }
}
