package dev.freshet.tests.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.freshet.api.option.Options;
import dev.freshet.tests.support.Identity;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The part of Confluent's Schema Registry API that clients use, on loopback, with the compatibility BACKWARD. */
final class TestRegistry implements AutoCloseable {
    static final String USERNAME = "key";
    static final String PASSWORD = "sécret";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final String LOGIN =
            "Basic " + Base64.getEncoder().encodeToString((USERNAME + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8));

    final List<String> requests = new CopyOnWriteArrayList<>();
    private final HttpServer server;
    private final List<Map<String, Object>> schemas = new ArrayList<>();
    private final Map<String, List<Integer>> subjects = new TreeMap<>();
    private int failuresLeft;

    private record Answer(int status, Object body) {
        static Answer error(int status, int code, String message) {
            return new Answer(status, Map.of("error_code", code, "message", message));
        }
    }

    private TestRegistry(HttpServer server) throws IOException {
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::handle);
        server.start();
    }

    static TestRegistry plain() throws IOException {
        return new TestRegistry(HttpServer.create());
    }

    static TestRegistry withTls(Identity identity) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(identity.serverContext()));
        return new TestRegistry(server);
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    Options options() {
        return new Options(Map.of(
                "schema.registry.url",
                url(),
                "schema.registry.username",
                USERNAME,
                "schema.registry.password",
                PASSWORD));
    }

    /** Adds a version to a subject, and returns its id. */
    synchronized int add(String subject, String schema, Map<String, Object> more) {
        Map<String, Object> entry = new HashMap<>(more);
        entry.put("schema", schema);
        schemas.add(entry);
        subjects.computeIfAbsent(subject, unused -> new ArrayList<>()).add(schemas.size());
        return schemas.size();
    }

    synchronized String schema(int id) {
        return (String) schemas.get(id - 1).get("schema");
    }

    synchronized void failNext(int count) {
        failuresLeft = count;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
            Answer answer = answer(exchange);
            byte[] body = JSON.writeValueAsBytes(answer.body());
            exchange.getResponseHeaders().add("Content-Type", MEDIA_TYPE);
            exchange.sendResponseHeaders(answer.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private synchronized Answer answer(HttpExchange exchange) throws IOException {
        if (failuresLeft > 0) {
            failuresLeft--;
            return Answer.error(500, 50001, "Error in the backend data store");
        }
        if (!LOGIN.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return Answer.error(401, 401, "Unauthorized");
        }
        String[] path = exchange.getRequestURI().getPath().substring(1).split("/", -1);
        if (path[0].equals("schemas")) {
            int id = Integer.parseInt(path[2]);
            return id >= 1 && id <= schemas.size()
                    ? new Answer(200, schemas.get(id - 1))
                    : Answer.error(404, 40403, "Schema not found");
        }
        if (!path[0].equals("subjects")) {
            return Answer.error(404, 404, "HTTP 404 Not Found");
        }
        if (path.length == 1) {
            return new Answer(200, subjects.keySet());
        }
        List<Integer> versions = subjects.getOrDefault(path[1], List.of());
        if (exchange.getRequestMethod().equals("POST")) {
            if (!MEDIA_TYPE.equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
                return Answer.error(415, 415, "Unsupported Media Type");
            }
            JsonNode body = JSON.readTree(exchange.getRequestBody());
            return post(path[1], versions, parse(body.path("schema").asText()), path.length > 2);
        }
        return versions.isEmpty()
                ? Answer.error(404, 40401, "Subject not found")
                : version(path[1], path[3].equals("latest") ? versions.size() : Integer.parseInt(path[3]));
    }

    private Answer post(String subject, List<Integer> versions, Schema schema, boolean registers) {
        for (int version = 1; version <= versions.size(); version++) {
            if (parse(schema(versions.get(version - 1))).equals(schema)) {
                return version(subject, version);
            }
        }
        if (!registers) {
            return Answer.error(404, versions.isEmpty() ? 40401 : 40403, "Not found");
        }
        if (!versions.isEmpty()
                && SchemaCompatibility.checkReaderWriterCompatibility(
                                        schema, parse(schema(versions.get(versions.size() - 1))))
                                .getType()
                        != SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE) {
            return Answer.error(409, 409, "Schema being registered is incompatible with an earlier schema");
        }
        return new Answer(200, Map.of("id", add(subject, schema.toString(), Map.of())));
    }

    private Answer version(String subject, int version) {
        if (version > subjects.get(subject).size()) {
            return Answer.error(404, 40402, "Version not found");
        }
        int id = subjects.get(subject).get(version - 1);
        Map<String, Object> entry = new HashMap<>(schemas.get(id - 1));
        entry.putAll(Map.of("subject", subject, "version", version, "id", id));
        return new Answer(200, entry);
    }

    static Schema parse(String schema) {
        return new Schema.Parser().parse(schema);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
