package dev.freshet.tests.connectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.freshet.tests.support.Response;
import dev.freshet.tests.support.RestClient;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Files, sockets and the rate source as a user reaches them. */
@ExtendWith(SharedServer.class)
class ConnectorQueriesTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private RestClient api;

    @BeforeEach
    void useCatalog(TestCatalog catalog) {
        api = catalog.api();
    }

    private void upload(String path, String text) {
        api.send("PUT", "/files/" + path, "application/octet-stream", text.getBytes(StandardCharsets.UTF_8))
                .ok();
    }

    private void start(String name, String sql) {
        api.post("/queries", Map.of("name", name, "sql", sql)).ok();
        api.post("/queries/" + name + "/start").ok();
    }

    /** One column of all that a query has written. */
    private List<String> output(String query, String column) {
        return api.get("/queries/" + query + "/output?after=-1").ok().json().findValuesAsText(column);
    }

    @Test
    void uploadedFilesBecomePartitionedFilesThatAnotherQueryReads() {
        api.post("/tables", """
                {"name": "sales", "format": "csv", "schema": "item STRING, day DATE",
                 "options": {"path": "in", "header": "true"}}
                """).ok();
        api.post("/queries", """
                {"name": "sort", "sql": "SELECT * FROM sales",
                 "sink": {"format": "json", "options": {"path": "out"}, "partitionBy": ["day"]}}
                """).ok();
        for (String rows : List.of("tea,2026-03-01\njam,2026-03-02", "ham,2026-03-01")) {
            api.post("/queries/sort/start").ok();
            upload("in/" + rows.substring(0, 3) + ".csv", "item,day\n" + rows);
            api.post("/queries/sort/flush").ok();
            api.post("/queries/sort/stop").ok();
        }
        api.post("/tables", """
                {"name": "sorted", "format": "json", "schema": "day DATE, item STRING", "options": {"path": "out"}}
                """).ok();
        start("check", "SELECT concat(item, ' ', day) AS sale FROM sorted");
        api.post("/queries/check/flush").ok();

        assertThat(output("check", "sale"))
                .containsExactlyInAnyOrder("tea 2026-03-01", "jam 2026-03-02", "ham 2026-03-01");
    }

    @Test
    void availableNowReadsAFolderInLimitedBatchesAndFinishes() {
        List.of("a", "b", "c").forEach(name -> upload("lines/" + name + ".txt", name));
        api.post("/tables", """
                {"name": "lines", "format": "text", "options": {"path": "lines", "maxFilesPerTrigger": "2"}}
                """).ok();
        api.post("/queries", """
                {"name": "all", "sql": "SELECT value FROM lines", "trigger": {"type": "availableNow"}}
                """).ok();
        api.post("/queries/all/start").ok();

        assertThat(api.post("/queries/all/await?timeout=60s")
                        .json()
                        .path("state")
                        .asText())
                .isEqualTo("finished");
        assertThat(api.get("/queries/all/output?after=-1").json().findValues("rows"))
                .extracting(rows -> rows.findValuesAsText("value"))
                .containsExactly(List.of("a", "b"), List.of("c"));
    }

    @Test
    void availableNowWithLatestFirstReadsTheOlderFilesToo() {
        List.of("a", "b", "c").forEach(name -> upload("lines/" + name + ".txt", name));
        api.post("/tables", """
                {"name": "lines", "format": "text",
                 "options": {"path": "lines/*.txt", "maxFilesPerTrigger": "1", "latestFirst": "true"}}
                """).ok();
        api.post("/queries", """
                {"name": "all", "sql": "SELECT value FROM lines", "trigger": {"type": "availableNow"}}
                """).ok();
        api.post("/queries/all/start").ok();
        api.post("/queries/all/await?timeout=60s").ok();

        assertThat(output("all", "value")).containsExactly("c", "b", "a");
    }

    @Test
    void aFileSinkIsRefusedOutsideAppendMode() {
        api.post("/tables", Map.of("name", "ticks", "format", "rate")).ok();
        Response refusal = api.post("/queries", """
                {"name": "total", "sql": "SELECT count(*) AS n FROM ticks", "outputMode": "complete",
                 "sink": {"format": "csv", "options": {"path": "out"}}}
                """).expect(422);

        assertThat(refusal.json().path("detail").asText()).contains("append mode");
    }

    @Test
    void linesFromASocketArriveWithoutAFlush() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map<String, String> address = Map.of("host", "127.0.0.1", "port", "" + server.getLocalPort());
            api.post("/tables", Map.of("name", "lines", "format", "socket", "options", address))
                    .ok();
            start("words", "SELECT explode(split(value, ' ')) AS word FROM lines");
            try (Socket client = server.accept()) {
                client.getOutputStream().write("to be\nor not\n".getBytes(StandardCharsets.UTF_8));

                await().atMost(PATIENCE).until(() -> output("words", "word").equals(List.of("to", "be", "or", "not")));
            }
        }
    }

    @Test
    void theRateSourceCountsWithoutGaps() {
        api.post("/tables", Map.of("name", "ticks", "format", "rate", "options", Map.of("rowsPerSecond", "3")))
                .ok();
        start("count", "SELECT value FROM ticks");
        await().atMost(PATIENCE).until(() -> output("count", "value").size() >= 6);

        assertThat(output("count", "value")).startsWith("0", "1", "2", "3", "4", "5");
    }
}
