package dev.freshet.runner.control;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.protocol.Assignments;
import dev.freshet.protocol.BatchPieces;
import dev.freshet.protocol.Failure;
import dev.freshet.protocol.Messages;
import dev.freshet.protocol.ProtocolError;
import dev.freshet.protocol.Registration;
import dev.freshet.protocol.Report;
import dev.freshet.protocol.Routes;
import dev.freshet.protocol.RowPage;
import dev.freshet.protocol.RunSpecification;
import dev.freshet.protocol.SharedSecret;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls to the API server, made in the name of one session: the life of this process. A call throws {@link
 * IOException} if it may succeed later, and {@link FreshetException} if it was refused.
 *
 * <p>Calls block on kept-alive connections. That costs no hand-over between threads, which matters because every batch
 * of pushed rows waits for one.
 */
public final class ControlPlane {
    private static final int CONNECT_TIMEOUT_MILLIS = 3_000;
    private static final int READ_TIMEOUT_MILLIS = 30_000;
    /** Longer than a poll is held, and short enough to try another API server before the lease lapses. */
    private static final int POLL_TIMEOUT_MILLIS = 6_000;

    private final URI apiUrl;
    private final SharedSecret secret;
    private final UUID session = UUID.randomUUID();

    public ControlPlane(URI apiUrl, SharedSecret secret) {
        this.apiUrl = apiUrl;
        this.secret = secret;
    }

    void register(Registration registration) throws IOException {
        call("PUT", Routes.path(Routes.SESSION, session), registration, READ_TIMEOUT_MILLIS);
    }

    Assignments poll(Assignments known) throws IOException {
        byte[] answer = call("POST", Routes.path(Routes.ASSIGNMENTS, session), known, POLL_TIMEOUT_MILLIS);
        return Messages.decode(answer, Assignments.class);
    }

    public RunSpecification specification(UUID runId) throws IOException {
        return Messages.decode(get(Routes.path(Routes.RUN, session, runId)), RunSpecification.class);
    }

    public void report(Report report) throws IOException {
        call("POST", Routes.path(Routes.REPORTS, session), report, READ_TIMEOUT_MILLIS);
    }

    /** A log's bounds, and its entries from {@code from} on: up to {@code to}, or until they pass {@code maxBytes}. */
    public RowPage rows(UUID log, long from, long to, long maxBytes) throws IOException {
        return page(Routes.path(Routes.ROWS, session, log), from, to, maxBytes);
    }

    /** As {@link #rows}, for a one-off statement. */
    public RowPage statementRows(UUID log, long from, long to, long maxBytes) throws IOException {
        return page(Routes.path(Routes.STATEMENT_ROWS, log), from, to, maxBytes);
    }

    private RowPage page(String path, long from, long to, long maxBytes) throws IOException {
        return RowPage.decode(get(path + "?from=" + from + "&to=" + to + "&maxBytes=" + maxBytes));
    }

    /** Opens a writer of a log for a run, and returns the last batch that it has committed, or -1. */
    public long openWriter(UUID runId, UUID log, UUID writer) throws IOException {
        String path = Routes.path(Routes.WRITER, session, runId, log, writer);
        return Messages.decode(call("PUT", path, Map.of(), READ_TIMEOUT_MILLIS), Long.class);
    }

    public void write(UUID runId, UUID log, UUID writer, BatchPieces pieces) throws IOException {
        call("POST", Routes.path(Routes.WRITER, session, runId, log, writer), pieces, READ_TIMEOUT_MILLIS);
    }

    public void storeRejects(UUID runId, RejectedBatch batch) throws IOException {
        call("POST", Routes.path(Routes.REJECTS, session, runId), batch, READ_TIMEOUT_MILLIS);
    }

    /** Names each row log that may have grown, until the API server ends the answer. */
    public void followAppends(Consumer<UUID> grown) throws IOException {
        InputStream body = open("GET", Routes.path(Routes.APPENDS, session), null, READ_TIMEOUT_MILLIS);
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(body, StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                grown.accept(UUID.fromString(line));
            }
        }
    }

    public void leave() {
        try {
            call("DELETE", Routes.path(Routes.SESSION, session), null, READ_TIMEOUT_MILLIS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] get(String path) throws IOException {
        return call("GET", path, null, READ_TIMEOUT_MILLIS);
    }

    private byte[] call(String method, String path, @Nullable Object message, int timeoutMillis) throws IOException {
        try (InputStream body = open(method, path, message, timeoutMillis)) {
            return body.readAllBytes();
        }
    }

    private InputStream open(String method, String path, @Nullable Object message, int timeoutMillis)
            throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(apiUrl + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
        connection.setReadTimeout(timeoutMillis);
        connection.setRequestProperty(SharedSecret.HEADER, secret.headerValue());
        if (message != null) {
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            try (OutputStream body = connection.getOutputStream()) {
                body.write(Messages.encode(message));
            }
        }
        int status = connection.getResponseCode();
        if (status / 100 == 2) {
            return connection.getInputStream();
        }
        try (InputStream error = connection.getErrorStream()) {
            byte[] body = error == null ? new byte[0] : error.readAllBytes();
            if (status != ProtocolError.TRY_AGAIN && Failure.MEDIA_TYPE.equals(connection.getContentType())) {
                throw Messages.decode(body, Failure.class).toException();
            }
        }
        if (status >= 500) {
            throw new IOException("The API server at " + apiUrl + " answered " + status + ".");
        }

        throw new FreshetException(
                ProtocolError.UNKNOWN_ROUTE,
                apiUrl + " answered " + status
                        + ". Check that FRESHET_API_URL is the root of an API server of this version.");
    }
}
