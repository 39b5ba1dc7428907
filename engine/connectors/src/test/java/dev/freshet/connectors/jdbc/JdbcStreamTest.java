package dev.freshet.connectors.jdbc;

import static dev.freshet.connectors.Refusals.assertFails;
import static dev.freshet.connectors.jdbc.TestDatabase.MARIADB;
import static dev.freshet.connectors.jdbc.TestDatabase.POSTGRES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.freshet.api.error.StandardError;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.TestTable;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JdbcStreamTest {
    private static final Field NAME = new Field("name", SimpleType.STRING);

    private String table;
    private TestTable stream;

    @AfterEach
    void close() {
        stream.close();
    }

    private void follow(TestDatabase database, String column, String... more) {
        Map<String, String> options = database.options(more);
        options.putIfAbsent("dbtable", table);
        options.put("incrementingColumn", column);
        stream = new TestTable("jdbc", options, NAME);
    }

    private void createNumbered(TestDatabase database) throws SQLException {
        table = database.create(
                "id " + database.either("bigserial", "bigint AUTO_INCREMENT") + " PRIMARY KEY, name text");
    }

    private String insert(String... names) {
        return "INSERT INTO " + table + " (name) VALUES ('" + String.join("'), ('", names) + "')";
    }

    private Map<String, String> metrics() {
        return stream.source().metrics(Offset.of(0), Offset.of(0));
    }

    /** A server may take a moment to let go of a transaction that has ended. */
    private List<Object> nextRows() {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .until(stream::nextValues, values -> !values.isEmpty());
    }

    @ParameterizedTest
    @EnumSource
    void aRowThatCommitsLateIsNotMissed(TestDatabase database) throws Exception {
        createNumbered(database);
        follow(database, "id");
        database.execute(insert("first"));
        assertThat(stream.nextValues()).containsExactly("first");

        try (Connection slow = database.begin(insert("slow"))) {
            database.execute(insert("fast"));
            assertThat(stream.nextValues()).isEmpty();
            assertThat(metrics()).containsEntry("newestValue", "3");
            assertThat(metrics().get("heldBackBy"))
                    .startsWith(database.either("the transaction of process", "uncommitted rows"));
            stream.restart();
            assertThat(stream.nextValues()).isEmpty();
            slow.commit();
        }
        assertThat(nextRows()).containsExactly("slow", "fast");
        assertThat(metrics()).containsEntry("heldBackMs", "0").doesNotContainKey("heldBackBy");
    }

    @ParameterizedTest
    @EnumSource
    void neitherARollbackNorAnotherTablesWriterHoldsAViewBack(TestDatabase database) throws Exception {
        createNumbered(database);
        database.execute("CREATE VIEW " + table + "v AS SELECT * FROM " + table);
        follow(database, "id", "dbtable", table + "v");
        try (Connection elsewhere = database.begin("INSERT INTO " + database.create("n int") + " VALUES (1)");
                Connection undone = database.begin(insert("undone"))) {
            database.execute(insert("kept"));
            assertThat(stream.nextValues()).isEmpty();
            undone.rollback();
            assertThat(nextRows()).containsExactly("kept");
            elsewhere.rollback();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTableThatAlwaysHasAnOpenWriterStillAdvances(TestDatabase database) throws Exception {
        createNumbered(database);
        follow(database, "id");
        try (Connection first = database.begin(insert("a"))) {
            database.execute(insert("b"));
            assertThat(stream.nextValues()).isEmpty();
            try (Connection second = database.begin(insert("c"))) {
                database.execute(insert("d"));
                first.commit();
                assertThat(nextRows()).containsExactly("a", "b");
                second.commit();
            }
        }
        assertThat(nextRows()).containsExactly("c", "d");
    }

    @Test
    void postgresWaitsForAnIdThatWasDrawnBeforeAnyWriteAndThroughATwoPhaseCommit() throws Exception {
        createNumbered(POSTGRES);
        follow(POSTGRES, "id");
        try (Connection slow = POSTGRES.begin("SELECT nextval('" + table + "_id_seq')")) {
            POSTGRES.execute(insert("fast"));
            assertThat(stream.nextValues()).isEmpty();
            TestDatabase.run(slow, "INSERT INTO " + table + " VALUES (1, 'slow')", "PREPARE TRANSACTION 'late'");
        }
        assertThat(stream.nextValues()).isEmpty();
        assertThat(metrics()).containsEntry("heldBackBy", "a prepared transaction");
        POSTGRES.execute("COMMIT PREPARED 'late'");
        assertThat(nextRows()).containsExactly("slow", "fast");
    }

    @Test
    void postgresWaitsForAWriterOfAPartitionsPartition() throws Exception {
        table = TestDatabase.newName();
        POSTGRES.execute(
                "CREATE TABLE " + table + " (id int, name text) PARTITION BY RANGE (id)",
                "CREATE TABLE branch PARTITION OF " + table + " DEFAULT PARTITION BY RANGE (id)",
                "CREATE TABLE leaf PARTITION OF branch DEFAULT");
        follow(POSTGRES, "id");
        try (Connection slow = POSTGRES.begin("INSERT INTO leaf VALUES (1, 'slow')")) {
            POSTGRES.execute("INSERT INTO leaf VALUES (2, 'fast')");
            assertThat(stream.nextValues()).isEmpty();
            slow.commit();
        }
        assertThat(nextRows()).containsExactly("slow", "fast");
    }

    @Test
    void postgresWaitsForATransactionWhoseClockStoppedBeforeItWrote() throws Exception {
        table = POSTGRES.create("at timestamptz DEFAULT now(), name text");
        follow(POSTGRES, "at");
        try (Connection slow = POSTGRES.begin("SELECT 1")) {
            POSTGRES.execute(insert("fast"));
            assertThat(stream.nextValues()).isEmpty();
            TestDatabase.run(slow, insert("slow"));
            slow.commit();
        }
        assertThat(nextRows()).containsExactly("slow", "fast");
    }

    @Test
    void mariaDbWaitsForAStatementThatHasItsTimeAndNoRowYet() throws Exception {
        table = MARIADB.create("at timestamp(6) DEFAULT now(6), name text");
        follow(MARIADB, "at");
        CompletableFuture<Void> slow;
        try (Connection gate = MARIADB.begin("SELECT GET_LOCK('gate', 0)")) {
            slow = inBackground(() ->
                    MARIADB.execute("INSERT INTO " + table + " (name) VALUES (IF(GET_LOCK('gate', 60), 'slow', ''))"));
            await().until(() -> !MARIADB.select(
                            "SELECT 1 FROM information_schema.PROCESSLIST WHERE STATE = 'User lock'")
                    .isEmpty());
            MARIADB.execute(insert("fast"));
            assertThat(stream.nextValues()).isEmpty();
            assertThat(metrics().get("heldBackBy")).startsWith("the statement of connection");
            TestDatabase.run(gate, "SELECT RELEASE_LOCK('gate')");
        }
        slow.get();
        assertThat(nextRows()).containsExactly("slow", "fast");
    }

    @Test
    void mariaDbFindsUncommittedRowsWithNoRightButSelect() throws Exception {
        createNumbered(MARIADB);
        follow(MARIADB, "id", "user", "guest");
        try (Connection slow = MARIADB.begin(insert("slow"))) {
            MARIADB.execute(insert("fast"));
            assertThat(stream.nextValues()).isEmpty();
            assertThat(Long.parseLong(metrics().get("heldBackMs"))).isGreaterThanOrEqualTo(1000);
            slow.commit();
        }
        assertThat(nextRows()).containsExactly("slow", "fast");
    }

    @ParameterizedTest
    @EnumSource
    void tiesThatArriveLaterAreReadOnceAndAReplayLeavesThemOut(TestDatabase database) throws Exception {
        table = database.create(
                "at " + database.either("timestamp", "datetime(6)") + " DEFAULT '2020-01-01 00:00:00', name text");
        follow(database, "at");
        database.execute(insert("a", "a"));
        stream.plan().restart();
        database.execute(insert("a", "b"));
        assertThat(stream.nextValues()).containsExactly("a", "a");
        assertThat(stream.nextValues()).containsExactlyInAnyOrder("a", "b");

        stream.restart();
        assertThat(stream.nextValues()).isEmpty();
        database.execute(insert("c"), "INSERT INTO " + table + " VALUES ('2020-01-01 00:00:00.000001', 'd')");
        assertThat(stream.nextValues()).containsExactly("c", "d");
        assertThat(stream.nextValues()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aRowThatChangesInPlaceIsKnownByItsKey(TestDatabase database) throws Exception {
        table = database.create("version int DEFAULT -5, name varchar(9) PRIMARY KEY, note text");
        follow(database, "version");
        database.execute(insert("a"));
        assertThat(stream.nextValues()).containsExactly("a");
        database.execute("UPDATE " + table + " SET note = 'changed'", insert("b"));
        assertThat(stream.nextValues()).containsExactly("b");
        database.execute("UPDATE " + table + " SET version = 0 WHERE name = 'a'");
        assertThat(stream.nextValues()).containsExactly("a");
    }

    @ParameterizedTest
    @EnumSource
    void moreTiesThanAreRememberedAreStillReadOnce(TestDatabase database) throws Exception {
        table = database.create("load_id int DEFAULT 1, name text");
        follow(database, "load_id");
        database.execute(insert("first"));
        assertThat(stream.nextValues()).containsExactly("first");
        database.execute("INSERT INTO " + table + " (name) SELECT "
                + database.either("generate_series(1, 10500)", "seq FROM seq_1_to_10500"));
        assertThat(stream.nextValues()).hasSize(10_500).doesNotContain("first");
        assertThat(stream.nextValues()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aTimeInTheFutureDoesNotPutTheStreamPastThePresent(TestDatabase database) throws Exception {
        table = database.create(
                "at " + database.either("timestamptz", "datetime(6)") + " DEFAULT current_timestamp(6), name text");
        follow(database, "at");
        database.execute("INSERT INTO " + table + " VALUES ('9999-01-01', 'typo')", insert("a"));
        assertThat(nextRows()).containsExactly("a");
        database.execute(insert("b"));
        assertThat(nextRows()).containsExactly("b");
    }

    @ParameterizedTest
    @EnumSource
    void batchesKeepToTheirLimitFromTheStartingValue(TestDatabase database) throws Exception {
        createNumbered(database);
        database.execute(insert("a", "b", "c", "d", "e", "f"));
        follow(database, "ID", "startingOffsets", "2", "maxRowsPerTrigger", "2");
        assertThat(List.of(stream.nextValues(), stream.nextValues(), stream.nextValues()))
                .containsExactly(List.of("b", "c"), List.of("d", "e"), List.of("f"));
        stream.close();

        follow(database, "id", "startingOffsets", "latest");
        assertThat(stream.nextValues()).isEmpty();
        database.execute(insert("g"));
        assertThat(stream.nextValues()).containsExactly("g");
    }

    @ParameterizedTest
    @EnumSource
    void concurrentWritersLoseNoRowAndRepeatNone(TestDatabase database) throws Exception {
        createNumbered(database);
        follow(database, "id");
        CompletableFuture<Void> writers = CompletableFuture.allOf(IntStream.range(0, 4)
                .mapToObj(writer -> inBackground(() -> {
                    Random random = new Random(writer);
                    try (Connection connection = database.begin()) {
                        for (int i = 0; i < 300; i++) {
                            TestDatabase.run(connection, insert(writer + "/" + i));
                            if (random.nextInt(10) == 0) {
                                connection.commit();
                            }
                        }
                        connection.commit();
                    }
                }))
                .toArray(CompletableFuture<?>[]::new));
        List<Object> read = new ArrayList<>();
        while (!writers.isDone()) {
            read.addAll(stream.nextValues());
        }
        writers.get();
        read.addAll(stream.nextValues());

        assertThat(read).hasSize(1200).isEqualTo(database.select("SELECT name FROM " + table + " ORDER BY id"));
    }

    @ParameterizedTest
    @EnumSource
    void aLostConnectionIsAPassingErrorAndLosesNoRow(TestDatabase database) throws Exception {
        createNumbered(database);
        follow(database, "id");
        database.execute(insert("a"));
        try (Connection blocker = database.begin()) {
            Split split = stream.splits().get(0);
            TestDatabase.run(blocker, "LOCK TABLE " + table + database.either("", " WRITE"));
            CompletableFuture<Void> killer = inBackground(() -> {
                String blocked = database.either(
                        "SELECT pid FROM pg_stat_activity WHERE wait_event = 'relation'",
                        "SELECT ID FROM information_schema.PROCESSLIST WHERE STATE LIKE 'Waiting for table%'");
                String id = await().until(() -> database.select(blocked), found -> !found.isEmpty())
                        .get(0);
                database.execute(database.either("SELECT pg_terminate_backend(" + id + ")", "KILL " + id));
            });
            assertFails(JdbcError.JDBC_UNAVAILABLE, () -> split.read(new Reading()))
                    .hasMessageStartingWith("Waiting for the database at 127.0.0.1")
                    .hasMessageContaining("to read " + table);
            killer.get();
        }
        stream.restart();
        assertThat(stream.nextValues()).containsExactly("a");
    }

    @Test
    void theColumnMustSuitAndStayTheSame() throws Exception {
        table = POSTGRES.create("id int, other int, name text");
        stream = new TestTable("jdbc", POSTGRES.options("dbtable", table), NAME);
        assertFails(StandardError.MISSING_OPTION, stream::source).hasMessageContaining("incrementingColumn");
        stream.redefine(Map.of("incrementingColumn", "name"));
        assertFails(StandardError.INVALID_OPTION_VALUE, stream::source).hasMessageContaining("text");
        stream.redefine(Map.of("incrementingColumn", "id"));
        assertThat(stream.nextValues()).isEmpty();
        stream.redefine(Map.of("incrementingColumn", "other"));
        assertFails(JdbcError.JDBC_CHECKPOINT_MISMATCH, stream::source);
    }

    @Test
    void aReplicaIsReadOnlyOnRequest() throws Exception {
        createNumbered(MARIADB);
        MARIADB.execute(insert("a"), "SET GLOBAL read_only = 1");
        try {
            follow(MARIADB, "id");
            assertFails(JdbcError.JDBC_UNAVAILABLE, stream::source).hasMessageContaining("replica");
            stream.redefine(Map.of("waitForTransactions", "none", "commitDelay", "10ms"));
            assertThat(stream.nextValues()).containsExactly("a");
        } finally {
            MARIADB.execute("SET GLOBAL read_only = 0");
        }
    }

    private interface Work {
        void run() throws SQLException;
    }

    private static CompletableFuture<Void> inBackground(Work work) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        work.run();
                    } catch (SQLException e) {
                        throw new IllegalStateException(e);
                    }
                },
                task -> new Thread(task).start());
    }
}
