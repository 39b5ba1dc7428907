package dev.freshet.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.FreshetServer;
import dev.freshet.tests.support.Installation;
import dev.freshet.tests.support.RestClient;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainedQueriesTest {
    private static final int ROWS = 30_000;
    private static final int BAD_ROWS = 3_000;
    private static final String REJECTS = "queryName STRING, batchId BIGINT, rejectedAt TIMESTAMP, tableName STRING,"
            + " reason STRING, origin STRING, detail STRING, record STRING, raw BINARY, truncated BOOLEAN";

    /** Rejects are listed after the sinks' commits and before the checkpoint's, so a lock on them holds a run there. */
    @Test
    void aRunnerKilledBetweenTheSinksCommitAndTheCheckpointsRepeatsAndLosesNothing() throws SQLException {
        try (FreshetServer server = FreshetServer.start();
                Connection locker = connect(server.installation());
                Connection reader = connect(server.installation())) {
            RestClient api = server.api().under("/catalogs/default");
            define(api);
            api.post("/queries/copy/start").ok();

            locker.setAutoCommit(false);
            try (Statement lock = locker.createStatement()) {
                lock.execute("LOCK query_rejects IN SHARE MODE");
            }
            api.send("PUT", "/files/in/0.json", "text/plain", input()).ok();
            await().atMost(Duration.ofMinutes(1)).until(() -> stored(reader, "bad") > 0);
            assertThat(stored(reader, "mid")).isEqualTo(ROWS);
            assertThat(api.get("/queries/copy").json().path("lastProgress").isNull())
                    .isTrue();
            server.killRunner();
            locker.rollback();

            JsonNode replay = api.post("/queries/copy/flush").ok().json().path("lastProgress");
            assertThat(replay.path("batchId").asLong()).isZero();
            assertThat(replay.at("/sources/0/numRejectedRows").asLong()).isEqualTo(BAD_ROWS);
            assertThat(stored(reader, "mid")).isEqualTo(ROWS);
            assertThat(stored(reader, "bad")).isEqualTo(BAD_ROWS);
            assertThat(distinct(api, "n", "mid")).isEqualTo(ROWS);
            assertThat(distinct(api, "raw", "bad")).isEqualTo(BAD_ROWS);
            assertThat(api.get("/queries/copy/rejects").json().findValuesAsText("origin"))
                    .hasSize(1000)
                    .doesNotHaveDuplicates();
        }
    }

    private static void define(RestClient api) {
        api.send("PUT", "/files/in/_keep", "text/plain", new byte[0]).ok();
        api.post("/tables", Map.of("name", "src", "format", "json", "schema", "n INT", "options", Map.of("path", "in")))
                .ok();
        api.post("/tables", Map.of("name", "mid", "format", "http", "schema", "n INT, pad STRING"))
                .ok();
        api.post("/tables", Map.of("name", "bad", "format", "http", "schema", REJECTS))
                .ok();
        api.post(
                        "/queries",
                        Map.of(
                                "name",
                                "copy",
                                "sql",
                                "SELECT n, repeat('x', 100) AS pad FROM src",
                                "rejectTable",
                                "bad",
                                "sink",
                                Map.of("format", "http", "options", Map.of("table", "mid"))))
                .ok();
    }

    private static byte[] input() {
        return IntStream.range(0, ROWS + BAD_ROWS)
                .mapToObj(n -> n % 11 == 10 ? "{\"n\": \"bad " + n + "\"}" : "{\"n\": " + n + "}")
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static long distinct(RestClient api, String column, String table) {
        String query = "/queries/of_" + table;
        api.put(query, Map.of("sql", "SELECT DISTINCT " + column + " FROM " + table))
                .ok();
        api.post(query + "/start").ok();
        api.post(query + "/flush").ok();
        return api.get(query + "/output").json().at("/batches/0/numRows").asLong();
    }

    private static long stored(Connection reader, String table) throws SQLException {
        try (Statement statement = reader.createStatement();
                ResultSet sum = statement.executeQuery("SELECT sum(row_count) FROM row_log_entries e JOIN relations r"
                        + " ON r.id = e.table_id WHERE stage = 0 AND r.name = '" + table + "'")) {
            sum.next();
            return sum.getLong(1);
        }
    }

    private static Connection connect(Installation server) throws SQLException {
        return DriverManager.getConnection(server.postgresUrl("postgres"), "freshet", server.postgresPassword());
    }
}
