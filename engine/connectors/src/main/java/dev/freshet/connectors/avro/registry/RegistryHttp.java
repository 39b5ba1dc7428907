package dev.freshet.connectors.avro.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.avro.AvroError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Sends requests to a registry, and tries again when the failure may pass. Every request of that API may be repeated.
 * Redirects are not followed, so the credentials reach only the URLs that were given.
 */
final class RegistryHttp {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int MAX_ANSWER_BYTES = 16 << 20;
    private static final int MAX_SHOWN_CHARACTERS = 1000;
    private static final int ATTEMPTS = 3;
    private static final long FIRST_PAUSE_MILLIS = 200;

    /** No such subject, version, or schema. Any other 404 comes from a wrong URL or a proxy. */
    private static final Set<Integer> NOT_FOUND_CODES = Set.of(40401, 40402, 40403);

    private final List<String> urls;
    private final Optional<String> authorization;
    private final Duration timeout;
    private final HttpClient client;
    private final AtomicInteger failures = new AtomicInteger();

    private record Answer(int status, JsonNode body) {
        boolean mayPass() {
            return status == 408 || status == 429 || status >= 500;
        }

        String summary() {
            String message = body.path("message").asText("");
            return "it answered " + status
                    + (message.isEmpty()
                            ? ""
                            : " (" + message.substring(0, Math.min(message.length(), MAX_SHOWN_CHARACTERS)) + ")");
        }
    }

    RegistryHttp(Options options) {
        urls = options.get(RegistryOptions.URLS);
        authorization = RegistryOptions.authorization(options);
        timeout = Duration.ofMillis(options.get(RegistryOptions.TIMEOUT_MILLIS));
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(timeout);
        options.find(RegistryOptions.TRUSTED).ifPresent(builder::sslContext);
        client = builder.build();
    }

    /**
     * Posts a schema, or else gets. The answer is empty if the registry says that there is no such thing.
     *
     * @param purpose completes "Could not ..."
     */
    Optional<JsonNode> request(String purpose, String path, Optional<String> schema) {
        String problem = "";
        try {
            for (int attempt = 0; attempt < Math.max(ATTEMPTS, urls.size()); attempt++) {
                Thread.sleep(attempt < urls.size() ? 0 : FIRST_PAUSE_MILLIS * attempt);
                int seen = failures.get();
                try {
                    Answer answer = send(urls.get(Math.floorMod(seen, urls.size())) + path, schema);
                    if (!answer.mayPass()) {
                        return accept(purpose, answer);
                    }
                    problem = answer.summary();
                } catch (TimeoutException e) {
                    problem = "no answer came within " + timeout.toMillis() + " ms";
                } catch (ExecutionException e) {
                    problem = explain(purpose, e);
                }
                failures.compareAndSet(seen, seen + 1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            problem = "the wait was interrupted";
        }
        throw new FreshetException(
                AvroError.SCHEMA_REGISTRY_UNAVAILABLE,
                failed(purpose) + problem + ". Check that it is up and that the runner can reach it.");
    }

    private Answer send(String url, Optional<String> schema)
            throws InterruptedException, ExecutionException, TimeoutException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url)).header("Accept", MEDIA_TYPE + ", application/json");
        authorization.ifPresent(value -> request.header("Authorization", value));
        schema.ifPresent(text -> request.header("Content-Type", MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(
                        JSON.createObjectNode().put("schema", text).toString())));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> response = client.sendAsync(
                request.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(piece ->
                        piece.filter(unused -> body.size() <= MAX_ANSWER_BYTES).ifPresent(body::writeBytes)));
        try {
            // The client's own timeout would not cover a body that stalls.
            int status = response.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            return new Answer(status, parse(body.toByteArray()));
        } finally {
            response.cancel(true);
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private Optional<JsonNode> accept(String purpose, Answer answer) {
        if (answer.status() == 200 && answer.body().isContainerNode()) {
            return Optional.of(answer.body());
        }
        if (answer.status() == 404
                && NOT_FOUND_CODES.contains(answer.body().path("error_code").asInt())) {
            return Optional.empty();
        }
        String remedy = switch (answer.status()) {
            case 401, 403 -> "Check the connection's credentials for the registry, and their rights.";
            case 409 -> "Make the columns compatible with the subject's schemas, or use another `schemaSubject`.";
            case 422 -> "Correct the schema or the subject.";
            default -> "Check that `schema.registry.url` is the address of a schema registry.";
        };
        throw refused(purpose, answer.summary() + ". " + remedy);
    }

    /** What went wrong on the way. A certificate that is not trusted stays so, and is thrown. */
    private String explain(String purpose, Throwable failure) {
        String problem = "the connection failed";
        for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                throw refused(
                        purpose,
                        "its certificate was not accepted (" + cause.getMessage()
                                + "). Check `schema.registry.certificates`.");
            }
            problem = cause.getMessage() == null ? problem : "the connection failed (" + cause.getMessage() + ")";
        }
        return problem;
    }

    FreshetException refused(String purpose, String problemAndRemedy) {
        return new FreshetException(AvroError.SCHEMA_REGISTRY_REQUEST_REFUSED, failed(purpose) + problemAndRemedy);
    }

    private String failed(String purpose) {
        return "Could not " + purpose + " (schema registry at " + String.join(",", urls) + "): ";
    }
}
