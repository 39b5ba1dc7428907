package dev.freshet.tests.statement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.tests.support.Installation;
import dev.freshet.tests.support.KafkaBroker;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedServer.class)
class InsertTest {
    /** It fails only after many rows have been written. */
    private static final String FAILING = "SELECT 1 div (id - 50000), 'x' FROM range(60000)";

    private TestCatalog catalog;
    private Session sql;

    @BeforeEach
    void enter(TestCatalog given) {
        catalog = given;
        sql = new Session(given.api());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "parquet OPTIONS (compression 'zstd')",
                "orc",
                "avro",
                "json",
                "csv OPTIONS (header true, sep ';')"
            })
    void filesTakeAllFourSaveModes(String format) {
        sql.run(
                "CREATE TABLE t USING " + format + " AS SELECT 1L AS n, 'a' AS s",
                "CREATE TABLE IF NOT EXISTS t AS SELECT 2 AS other");
        sql.refusal("TABLE_OR_VIEW_ALREADY_EXISTS", "CREATE TABLE t AS SELECT 2 AS other");
        assertAppendsAndOverwrites();

        sql.refusal("DIVIDE_BY_ZERO", "CREATE OR REPLACE TABLE t AS SELECT 1 div (n - 20) AS z FROM t");
        sql.run("CREATE OR REPLACE TABLE t AS SELECT max(s) AS z FROM t");
        assertThat(sql.rows("SELECT z FROM t")).containsExactly("b");
        sql.run("INSERT OVERWRITE t SELECT z FROM t WHERE false");
        assertThat(sql.rows("TABLE t")).isEmpty();
    }

    @Test
    void aDatabaseTableIsWrittenInOneTransaction() throws SQLException {
        Installation server = SharedServer.installation();
        String database = "shop_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection postgres = DriverManager.getConnection(
                        server.postgresUrl("postgres"), "freshet", server.postgresPassword());
                Statement create = postgres.createStatement()) {
            create.execute("CREATE DATABASE " + database);
        }
        catalog.api()
                .post(
                        "/connections",
                        Map.of(
                                "name",
                                "db",
                                "type",
                                "jdbc",
                                "options",
                                Map.of("url", server.postgresUrl(database), "user", "freshet"),
                                "secrets",
                                Map.of("password", server.postgresPassword())))
                .ok();
        String clauses = " USING jdbc CONNECTION db OPTIONS (dbtable 't') AS SELECT 1L AS n, 'a' AS s";
        sql.run("CREATE TABLE t" + clauses);
        sql.refusal("LOCATION_ALREADY_EXISTS", "CREATE TABLE u" + clauses);
        assertAppendsAndOverwrites();
    }

    private void assertAppendsAndOverwrites() {
        sql.run("INSERT INTO t VALUES (2, 'b')");
        sql.refusal("DIVIDE_BY_ZERO", "INSERT INTO t " + FAILING);
        sql.refusal("DIVIDE_BY_ZERO", "INSERT OVERWRITE t " + FAILING);
        sql.run("INSERT OVERWRITE TABLE t SELECT n * 10, s FROM t");
        assertThat(sql.rows("SELECT * FROM t ORDER BY n")).containsExactly("10,a", "20,b");
    }

    @Test
    void logsOnlyGrow() {
        String topic = KafkaBroker.shared().createTopic(1);
        sql.run(
                "CREATE TABLE pushed USING http AS SELECT 1L AS n, 'a' AS s",
                "CREATE TABLE bus USING kafka OPTIONS (kafka.bootstrap.servers '"
                        + KafkaBroker.shared().bootstrapServers() + "', subscribe '" + topic
                        + "', valueFormat 'json') AS TABLE pushed");
        for (String table : List.of("pushed", "bus")) {
            sql.refusal("DIVIDE_BY_ZERO", "INSERT INTO " + table + " " + FAILING);
            sql.refusal("UNSUPPORTED_INSERT.NOT_ALLOWED", "INSERT OVERWRITE " + table + " VALUES (3, 'c')");
            sql.run("INSERT INTO " + table + " VALUES (2, 'b')");
            assertThat(sql.rows("SELECT * FROM " + table + " ORDER BY n")).containsExactly("1,a", "2,b");
        }
        sql.refusal("DIVIDE_BY_ZERO", "CREATE TABLE never USING http AS SELECT 1 div (n - 2) AS n FROM pushed");
        sql.refusal("TABLE_OR_VIEW_NOT_FOUND", "DESCRIBE never");
    }

    @Test
    void columnsGoByPlaceListOrNameAndAreCastSafely() {
        sql.run(
                "CREATE TABLE t (n TINYINT, s STRING, ts TIMESTAMP)",
                "INSERT INTO t VALUES (1.0, 7, DATE '2026-03-02')",
                "INSERT INTO t (s, n) VALUES ('b', 2)",
                "WITH w AS (SELECT 'c' AS S, 3 AS n) INSERT INTO t BY NAME SELECT * FROM w");
        catalog.api()
                .post(
                        "/sql",
                        Map.of(
                                "sql",
                                "INSERT INTO t VALUES (:n, 'd', current_timestamp()), (5, NULL, NULL)",
                                "args",
                                Map.of("n", 4)))
                .ok();
        assertThat(sql.rows("SELECT n, s, ts IS NULL FROM t ORDER BY n"))
                .containsExactly("1,7,false", "2,b,true", "3,c,true", "4,d,false", "5,null,true");

        sql.refusal("INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST", "INSERT INTO t (n) VALUES ('1')");
        sql.refusal("CAST_OVERFLOW_IN_TABLE_INSERT", "INSERT INTO t (n) VALUES (300)");
        sql.refusal("INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS", "INSERT INTO t VALUES (1)");
        sql.refusal("INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS", "INSERT INTO t BY NAME SELECT 1 AS m");
        sql.refusal("NON_PARTITION_COLUMN", "INSERT INTO t PARTITION (n = 1) VALUES ('a', NULL)");
    }

    @Test
    void anOverwriteReplacesThePartitionsThatItNames() {
        sql.run(
                "CREATE TABLE t (n INT) USING csv PARTITIONED BY (day DATE, kind STRING)",
                "INSERT INTO t PARTITION (day = '2026-03-01', kind) VALUES (1, 'a'), (2, 'b')",
                "INSERT INTO t VALUES (3, DATE '2026-03-02', 'a'), (4, DATE '2026-03-02', NULL)",
                "INSERT OVERWRITE t PARTITION (day = '2026-3-1') VALUES (5, 'c')");
        catalog.api()
                .post(
                        "/sql",
                        Map.of(
                                "sql",
                                "INSERT OVERWRITE t VALUES (6, DATE '2026-03-02', 'a')",
                                "conf",
                                Map.of("spark.sql.sources.partitionOverwriteMode", "dynamic")))
                .ok();

        assertThat(sql.rows("SELECT * FROM t ORDER BY n"))
                .containsExactly("4,2026-03-02,null", "5,2026-03-01,c", "6,2026-03-02,a");
    }

    @Test
    void aSelectDuringOverwritesSeesOneOfThemWhole() {
        sql.run("CREATE TABLE t PARTITIONED BY (p) AS SELECT 0 AS version, id % 5 AS p FROM range(100)");
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() ->
                IntStream.range(0, 10).forEach(round -> sql.run("INSERT OVERWRITE t SELECT version + 1, p FROM t")));
        while (!writer.isDone()) {
            assertThat(sql.rows("SELECT count(*), count(DISTINCT version) FROM t"))
                    .containsExactly("100,1");
        }
        writer.join();
        assertThat(sql.rows("SELECT DISTINCT version FROM t")).containsExactly("10");
    }

    @Test
    void anOverwriteThatRunsOutOfTimeChangesNothing() {
        sql.run("CREATE TABLE t AS SELECT -1L AS n");

        int status = catalog.api()
                .post(
                        "/sql",
                        Map.of(
                                "sql",
                                "INSERT OVERWRITE t SELECT id FROM range(1000000000000) WHERE id % 1000 = 0",
                                "timeout",
                                "500 milliseconds"))
                .status();

        assertThat(status).isBetween(400, 599);
        assertThat(sql.rows("TABLE t")).containsExactly("-1");
    }
}
