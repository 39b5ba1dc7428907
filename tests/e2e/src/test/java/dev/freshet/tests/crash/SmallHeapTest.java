package dev.freshet.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.FreshetServer;
import dev.freshet.tests.support.RestClient;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries that want more memory than a small runner has. Each must fail alone. */
class SmallHeapTest {
    private static final String STATE = "STATE_MEMORY_LIMIT_EXCEEDED";

    private static FreshetServer server;
    private static RestClient api;
    private static ProcessHandle runner;
    private static String neighbourRun;

    @BeforeAll
    static void startServer() {
        server = FreshetServer.start(Map.of("FRESHET_RUNNER_JAVA_OPTIONS", "-Xms192m -Xmx192m -Xmn48m"));
        runner = server.installation().runner().orElseThrow();
        api = server.api().under("/catalogs/default");
        api.post("/tables", Map.of("name", "pings", "format", "http", "schema", "k STRING"))
                .ok();
        api.post("/tables", Map.of("name", "seeds", "format", "http", "schema", "id BIGINT, ts TIMESTAMP"))
                .ok();
        api.post("/tables", Map.of("name", "fixed", "format", "http", "schema", "id BIGINT", "static", true))
                .ok();
        String[] seeds = IntStream.range(0, 1000)
                .mapToObj(id -> "{\"id\": " + id + ", \"ts\": \"2026-01-01T00:00:00Z\"}")
                .toArray(String[]::new);
        api.push("seeds", seeds).ok();
        api.push(
                        "fixed",
                        IntStream.range(0, 1000)
                                .mapToObj(id -> "{\"id\": " + id + "}")
                                .toArray(String[]::new))
                .ok();
        for (int i = 0; i < 2; i++) {
            String from = List.of("seeds", "fixed").get(i);
            api.post(
                            "/views",
                            Map.of(
                                    "name",
                                    "many_" + from,
                                    "sql",
                                    "SELECT id * 1000000 + a * 1000 + b AS n FROM " + from
                                            + " LATERAL VIEW explode(sequence(0, 999)) AS a LATERAL VIEW explode(sequence(0, 999)) AS b"))
                    .ok();
        }
        api.post("/views", Map.of("name", "firsts", "sql", "SELECT n FROM many_seeds", "dropDuplicates", Map.of()))
                .ok();
        api.post(
                        "/queries",
                        Map.of(
                                "name",
                                "neighbour",
                                "sql",
                                "SELECT k, count(*) FROM pings GROUP BY k",
                                "outputMode",
                                "update"))
                .ok();
        neighbourRun =
                api.post("/queries/neighbour/start").ok().json().path("runId").asText();
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    @AfterEach
    void theRunnerAndTheNeighbourLiveOn() {
        api.push("pings", "{\"k\": \"a\"}").ok();

        assertThat(api.post("/queries/neighbour/flush")
                        .ok()
                        .json()
                        .path("runId")
                        .asText())
                .isEqualTo(neighbourRun);
        assertThat(server.installation().runner()).contains(runner);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            update   | SELECT n, count(*) FROM many_seeds GROUP BY n
            update   | SELECT concat(repeat('x', 3000), n) AS k, count(*) FROM many_seeds GROUP BY 1
            update   | SELECT collect_list(n) FROM many_seeds
            update   | SELECT count(DISTINCT n) FROM many_seeds
            update   | SELECT window, id, count(*) FROM seeds GROUP BY window(ts, '2 hours', '1 second'), id
            complete | SELECT repeat(string(n), 400) AS s, count(*) FROM (SELECT id * 100 + a AS n FROM seeds LATERAL VIEW explode(sequence(0, 99)) AS a) GROUP BY n ORDER BY s
            append   | SELECT n FROM firsts
            append   | SELECT l.n, r.n AS m FROM many_seeds l JOIN many_seeds r ON l.n % 2 = r.n % 2
            append   | SELECT id FROM seeds JOIN many_fixed ON id = n
            """)
    void stateThatOutgrowsTheRunnerFailsItsQuery(String mode, String sql) {
        JsonNode failure = failureOf(mode, sql);

        assertThat(failure.path("code").asText()).as(failure.toString()).isEqualTo(STATE);
        assertThat(failure.path("message").asText()).contains("is held by", "larger heap");
    }

    @Test
    void valuesThatOutgrowTheHeapFailTheirQuery() {
        assertThat(failureOf("append", "SELECT repeat(string(id), 1000000) FROM seeds")
                        .path("code")
                        .asText())
                .isEqualTo("OUT_OF_MEMORY");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            initcap(repeat(concat(id, ' '), 4000000))              | none
            find_in_set('x', repeat(concat(id, ','), 4000000))     | none
            split_part(repeat(concat(id, ','), 4000000), ',', -2)  | none
            split(repeat(concat(id, ',;'), 4000000), ',;')         | LIMIT_EXCEEDED
            regexp_extract_all(repeat(string(id), 4000000), '(.)') | LIMIT_EXCEEDED
            """)
    void aValueOfMillionsOfPartsIsNotMadeIntoAsManyObjects(String expression, String code) {
        JsonNode failure = failureOf("append", "SELECT " + expression + " FROM seeds WHERE id = 1");

        assertThat(failure.path("code").asText("none")).isEqualTo(code);
    }

    @Test
    void anArrayThatWouldFillTheHeapWithSmallObjectsIsRefused() {
        String arrays = String.join(", ", Collections.nCopies(12, "split(s, ',')"));
        String sql = "SELECT array_distinct(concat(" + arrays
                + ")) FROM (SELECT repeat(concat(id, ','), 400000) AS s FROM seeds WHERE id = 1)";

        assertThat(failureOf("append", sql).path("code").asText()).isEqualTo("LIMIT_EXCEEDED");
    }

    @Test
    void theOutputThatManyQueriesKeepDoesNotFillTheHeap() {
        List<String> names = IntStream.range(0, 40).mapToObj(i -> "wide_" + i).toList();
        try {
            for (String name : names) {
                api.post("/queries", Map.of("name", name, "sql", "SELECT repeat(string(id), 2000) AS s FROM seeds"))
                        .ok();
                api.post("/queries/" + name + "/start").ok();
                api.post("/queries/" + name + "/flush").ok();
            }

            JsonNode batch = api.get("/queries/wide_0/output?after=-1")
                    .ok()
                    .json()
                    .path("batches")
                    .path(0);
            assertThat(batch.path("numRows").asInt()).isEqualTo(1000);
            assertThat(batch.path("truncated").asBoolean()).isTrue();
            assertThat(batch.path("rows")).isNotEmpty();
        } finally {
            names.forEach(name -> api.delete("/queries/" + name + "?cascade=true"));
        }
    }

    private static JsonNode failureOf(String mode, String sql) {
        api.post(
                        "/queries",
                        Map.of(
                                "name",
                                "greedy",
                                "sql",
                                sql,
                                "outputMode",
                                mode,
                                "sink",
                                Map.of("format", "noop"),
                                "trigger",
                                Map.of("type", "availableNow")))
                .ok();
        try {
            api.post("/queries/greedy/start");
            return api.post("/queries/greedy/await?timeout=2m").ok().json().path("exception");
        } finally {
            api.delete("/queries/greedy?cascade=true").ok();
        }
    }
}
