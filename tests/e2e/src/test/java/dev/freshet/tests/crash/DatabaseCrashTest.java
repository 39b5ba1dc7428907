package dev.freshet.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.FreshetServer;
import dev.freshet.tests.support.RestClient;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A query from one Postgres table to another. Both are in a database of their own, on the server's Postgres. */
class DatabaseCrashTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** A commit to {@code copies} waits while another session holds the advisory lock. */
    private static final String TABLES = """
            CREATE TABLE orders (id bigserial PRIMARY KEY, item text);
            CREATE TABLE copies (id bigint, item text);
            CREATE FUNCTION pass_gate() RETURNS trigger LANGUAGE plpgsql
              AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END';
            CREATE CONSTRAINT TRIGGER gate AFTER INSERT ON copies INITIALLY DEFERRED
              FOR EACH ROW EXECUTE FUNCTION pass_gate()
            """;

    private final FreshetServer server = FreshetServer.start();
    private final RestClient api = server.api().under("/catalogs/default");

    @AfterEach
    void stopServer() {
        server.close();
    }

    @Test
    void aLateCommitAndAKillBetweenTheSinksCommitAndTheCheckpointsLeaveEachRowOnce() throws SQLException {
        try (Connection postgres = connect("postgres")) {
            run(postgres, "CREATE DATABASE shop");
        }
        try (Connection shop = connect("shop");
                Connection slow = connect("shop")) {
            run(shop, TABLES);
            startQuery();

            run(slow, "BEGIN; INSERT INTO orders (item) VALUES ('slow')");
            run(shop, "INSERT INTO orders (item) VALUES ('fast')");
            await().atMost(PATIENCE)
                    .until(() -> describe().at("/status/message").asText().contains("the transaction of"));

            run(shop, "SELECT pg_advisory_lock(1)");
            run(slow, "COMMIT");
            await().atMost(PATIENCE)
                    .until(() -> !run(
                                    shop,
                                    "SELECT pid FROM pg_stat_activity WHERE datname = 'shop' AND wait_event = 'advisory'")
                            .isEmpty());
            server.killRunner();
            run(shop, "SELECT pg_advisory_unlock(1)");
            await().atMost(PATIENCE)
                    .until(() -> run(shop, "SELECT item FROM copies").size() == 2);

            JsonNode replayed = await().atMost(PATIENCE)
                    .until(() -> describe().path("lastProgress"), progress -> progress.has("batchId"));
            assertThat(replayed.path("batchId").asLong()).isZero();
            run(shop, "INSERT INTO orders (item) VALUES ('later')");
            api.post("/queries/copy/flush").ok();

            assertThat(run(shop, "SELECT item FROM copies ORDER BY id")).containsExactly("slow", "fast", "later");
        }
    }

    private void startQuery() {
        api.post(
                        "/connections",
                        Map.of(
                                "name",
                                "shop",
                                "type",
                                "jdbc",
                                "options",
                                Map.of("url", server.installation().postgresUrl("shop"), "user", "freshet"),
                                "secrets",
                                Map.of("password", server.installation().postgresPassword())))
                .ok();
        api.post(
                        "/tables",
                        Map.of(
                                "name",
                                "orders",
                                "format",
                                "jdbc",
                                "connection",
                                "shop",
                                "options",
                                Map.of("dbtable", "orders", "incrementingColumn", "id")))
                .ok();
        api.post(
                        "/queries",
                        Map.of(
                                "name",
                                "copy",
                                "sql",
                                "SELECT * FROM orders",
                                "sink",
                                Map.of("format", "jdbc", "connection", "shop", "options", Map.of("dbtable", "copies"))))
                .ok();
        api.post("/queries/copy/start").ok();
    }

    private JsonNode describe() {
        return api.get("/queries/copy").ok().json();
    }

    private Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(
                server.installation().postgresUrl(database),
                "freshet",
                server.installation().postgresPassword());
    }

    /** Returns the first column of the rows, if there are any. */
    private static List<String> run(Connection connection, String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
        }
        return values;
    }
}
