package dev.freshet.connectors.avro.registry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The schemas of one registry, for any number of threads. An answer is empty only if the registry itself says so. */
public final class SchemaRegistry {
    private static final int MAX_CACHED_IDS = 1000;
    private static final int MAX_REFERENCES = 200;

    /** Spares a request for each of many such messages. It is short, since the id may yet be given out. */
    private static final Duration UNKNOWN_ID_MEMORY = Duration.ofSeconds(1);

    private final RegistryHttp http;
    private final Map<Integer, Lookup> lookups = new ConcurrentHashMap<>();

    private record Lookup(Optional<RegisteredSchema> found, long nanoTime) {
        boolean isCurrent() {
            return found.isPresent() || System.nanoTime() - nanoTime < UNKNOWN_ID_MEMORY.toNanos();
        }
    }

    public SchemaRegistry(Options options) {
        http = new RegistryHttp(options);
    }

    /**
     * Parses an option that names a subject.
     *
     * @throws IllegalArgumentException with what was expected
     */
    public static String subject(String text) {
        if (!text.matches("(?!\\.{1,2}$)\\P{Cntrl}{1,1000}")) {
            throw new IllegalArgumentException("the name of a subject");
        }
        return text;
    }

    /** Reaches the registry and logs in. */
    public int countSubjects() {
        return http.request("list the subjects", "/subjects", Optional.empty())
                .map(JsonNode::size)
                .orElse(0);
    }

    public Optional<RegisteredSchema> byId(int id) {
        Lookup lookup = lookups.get(id);
        if (lookup == null || !lookup.isCurrent()) {
            String purpose = "fetch the schema " + id;
            Optional<JsonNode> answer =
                    id < 0 ? Optional.empty() : http.request(purpose, "/schemas/ids/" + id, Optional.empty());
            lookup = new Lookup(answer.map(found -> resolve(purpose, id, found)), System.nanoTime());
            if (lookups.size() >= MAX_CACHED_IDS) {
                lookups.clear();
            }
            lookups.put(id, lookup);
        }
        return lookup.found();
    }

    public Optional<RegisteredSchema> latest(String subject) {
        String purpose = "fetch the latest schema of `" + subject + "`";
        return http.request(purpose, pathOf(subject) + "/versions/latest", Optional.empty())
                .map(found -> resolve(purpose, idOf(purpose, found), found));
    }

    /** The id of a schema, if it is a version of the subject. */
    public Optional<Integer> lookUp(String subject, String schema) {
        String purpose = "look up the sink's schema under `" + subject + "`";
        return http.request(purpose, pathOf(subject), Optional.of(schema)).map(found -> idOf(purpose, found));
    }

    public int register(String subject, String schema) {
        String purpose = "register the sink's schema under `" + subject + "`";
        return http.request(purpose, pathOf(subject) + "/versions", Optional.of(schema))
                .map(found -> idOf(purpose, found))
                .orElseThrow(() -> strange(purpose));
    }

    private RegisteredSchema resolve(String purpose, int id, JsonNode found) {
        List<String> texts = new ArrayList<>();
        collect(purpose, found, new HashSet<>(), texts);
        return new RegisteredSchema(id, found.path("schemaType").asText(RegisteredSchema.AVRO), texts);
    }

    private void collect(String purpose, JsonNode found, Set<String> names, List<String> texts) {
        if (!found.path("schema").isTextual()) {
            throw strange(purpose);
        }
        for (JsonNode reference : found.path("references")) {
            if (!names.add(reference.path("name").asText())) {
                continue;
            }
            if (names.size() > MAX_REFERENCES) {
                throw http.refused(purpose, "it refers to more than " + MAX_REFERENCES + " others. Merge some.");
            }
            String subject = reference.path("subject").asText();
            int version = reference.path("version").asInt();
            // Old messages may refer to a version that has been soft-deleted since.
            String path = pathOf(subject) + "/versions/" + version + "?deleted=true";
            JsonNode referred = http.request(purpose, path, Optional.empty())
                    .orElseThrow(() -> http.refused(
                            purpose,
                            "it refers to version " + version + " of `" + subject + "`, which is gone. Restore it."));
            collect(purpose, referred, names, texts);
        }
        texts.add(found.path("schema").asText());
    }

    private int idOf(String purpose, JsonNode found) {
        if (!found.path("id").isInt()) {
            throw strange(purpose);
        }
        return found.path("id").asInt();
    }

    private FreshetException strange(String purpose) {
        return http.refused(purpose, "its answer is not a schema registry's. Check `schema.registry.url`.");
    }

    private static String pathOf(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
