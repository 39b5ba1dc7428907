package dev.freshet.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.RestClient;
import dev.freshet.tests.support.TestCatalog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Freshet, through the REST API. Each run has a catalog of its own. */
record FreshetEngine(RestClient server, int cores) implements Engine, OneOffEngine {
    @Override
    public String name() {
        return "Freshet";
    }

    @Override
    public Duration runStatement(List<Map<String, Object>> tables, String sql, Consumer<String> rows) {
        try (TestCatalog catalog = new TestCatalog(server)) {
            RestClient api = catalog.api();
            tables.forEach(table -> api.post("/tables", table).ok());
            Map<String, Object> statement =
                    Map.of("sql", sql, "conf", Map.of("spark.sql.shuffle.partitions", Integer.toString(cores)));
            long start = System.nanoTime();
            JsonNode result = api.post("/sql", statement).ok().json();
            Duration time = Duration.ofNanos(System.nanoTime() - start);
            result.path("rows").forEach(row -> rows.accept(row.toString()));
            return time;
        }
    }

    @Override
    public Duration run(List<Map<String, Object>> tables, String sql, Path output, Path checkpoint) {
        try (TestCatalog catalog = new TestCatalog(server)) {
            RestClient api = catalog.api();
            tables.forEach(table -> api.post("/tables", table).ok());
            Map<String, Object> query = Map.of(
                    "name", "bench",
                    "sql", sql,
                    "outputMode", "append",
                    "trigger", Map.of("type", "availableNow"),
                    "sink", Map.of("format", "json", "options", Map.of("path", output.toString())),
                    "checkpointLocation", checkpoint.toString(),
                    "conf", Map.of("spark.sql.shuffle.partitions", Integer.toString(cores)));
            api.post("/queries", query).ok();

            long start = System.nanoTime();
            api.post("/queries/bench/start").ok();
            JsonNode ended = api.post("/queries/bench/await?timeout=240s").ok().json();
            Duration time = Duration.ofNanos(System.nanoTime() - start);

            if (!ended.path("state").asText().equals("finished")) {
                throw new IllegalStateException("The query did not finish: " + ended);
            }
            return time;
        }
    }
}
