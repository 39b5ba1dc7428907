package dev.freshet.connectors.jdbc;

import static dev.freshet.connectors.Refusals.assertFails;
import static dev.freshet.connectors.jdbc.TestDatabase.MARIADB;
import static dev.freshet.connectors.jdbc.TestDatabase.POSTGRES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JdbcSinkTest {
    private static final SinkProvider PROVIDER = TestTable.PLUGINS.sink("jdbc");
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    private final List<Sink> opened = new ArrayList<>();
    private UUID checkpoint = UUID.randomUUID();
    private String table = TestDatabase.newName();
    private StructType schema = StructType.of(new Field("k", SimpleType.STRING), new Field("n", SimpleType.INT));

    @AfterEach
    void close() {
        opened.forEach(Sink::close);
    }

    private Sink open(TestDatabase database, OutputMode mode, long epoch, String... more) {
        Options options = new Options(database.options(more)).with(Map.of("dbtable", table));
        SinkDefinition definition = new SinkDefinition("jdbc", options, List.of());
        options.check(PROVIDER.options(), "jdbc");
        PROVIDER.check(definition, schema, mode);
        Sink sink = PROVIDER.open(
                new SinkContext(definition, schema, mode, BERLIN, "q", checkpoint, new Epoch(epoch), true));
        opened.add(sink);
        return sink;
    }

    private BatchWriter write(BatchWriter batch, int index, Row... rows) throws IOException {
        PartWriter part = batch.openPart(index);
        part.write(Chunk.of(schema, List.of(rows)));
        part.finish();
        return batch;
    }

    private void commit(Sink sink, long batchId, Row... rows) throws IOException {
        write(sink.begin(batchId).orElseThrow(), 0, rows).commit();
    }

    private List<String> rows(TestDatabase database) throws Exception {
        return database.select("SELECT * FROM " + table);
    }

    @ParameterizedTest
    @EnumSource
    void aCrashBetweenTheSinksCommitAndTheCheckpointsRepeatsNothing(TestDatabase database) throws Exception {
        commit(open(database, OutputMode.APPEND, 1), 0, Row.of("a", 1));

        Sink recovered = open(database, OutputMode.APPEND, 2);
        assertThat(recovered.begin(0)).isEmpty();
        commit(recovered, 1, Row.of("b", 2));

        assertThat(rows(database)).containsExactlyInAnyOrder("a|1", "b|2");
    }

    @ParameterizedTest
    @EnumSource
    void aRunThatHangsInABatchNeitherBlocksItsSuccessorNorCommits(TestDatabase database) throws Exception {
        Sink old = open(database, OutputMode.COMPLETE, 1, "keyColumns", "k");
        commit(old, 0, Row.of("a", 1));
        BatchWriter hung = write(old.begin(1).orElseThrow(), 0, Row.of("a", 2));
        assertThat(rows(database)).containsExactly("a|1");

        Sink successor = open(database, OutputMode.COMPLETE, 2, "keyColumns", "k");
        commit(successor, 1, Row.of("a", 3));
        assertFails(StandardError.FENCED, hung::commit);
        assertFails(StandardError.FENCED, () -> open(database, OutputMode.COMPLETE, 1));

        commit(successor, 2, Row.of("b", 4));
        assertThat(rows(database)).containsExactly("b|4");
        successor.begin(3).orElseThrow().commit();
        assertThat(rows(database)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theEpochFencesARunWhoseSessionLivesOn(TestDatabase database) throws Exception {
        BatchWriter batch = write(open(database, OutputMode.APPEND, 1).begin(0).orElseThrow(), 0, Row.of("a", 1));
        database.execute("UPDATE freshet_commits SET epoch = 2 WHERE checkpoint_id = '" + checkpoint + "'");

        assertFails(StandardError.FENCED, batch::commit);
        assertThat(rows(database)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aNewCheckpointSkipsNothingAndARestoredOneIsRefused(TestDatabase database) throws Exception {
        commit(open(database, OutputMode.APPEND, 5), 7, Row.of("a", 1));
        assertFails(
                JdbcError.JDBC_CHECKPOINT_MISMATCH,
                () -> open(database, OutputMode.APPEND, 6).begin(3));
        database.execute("UPDATE freshet_commits SET format_version = 2 WHERE checkpoint_id = '" + checkpoint + "'");
        assertFails(ConnectorError.UNREADABLE_BOOKKEEPING, () -> open(database, OutputMode.APPEND, 7));

        checkpoint = UUID.randomUUID();
        commit(open(database, OutputMode.APPEND, 1), 0, Row.of("a", 1));
        assertThat(rows(database)).containsExactly("a|1", "a|1");
    }

    @ParameterizedTest
    @EnumSource
    void theLastRowOfEachKeyWinsAndNullIsAKey(TestDatabase database) throws Exception {
        schema = StructType.of(
                new Field("k", SimpleType.STRING), new Field("j", SimpleType.INT), new Field("n", SimpleType.INT));
        Sink sink = open(database, OutputMode.UPDATE, 1, "keyColumns", "K, j", "batchsize", "2");
        commit(
                sink,
                0,
                Row.of("a", 1, 0),
                Row.of(null, 1, 0),
                Row.of(null, null, 0),
                Row.of("A", 1, 0),
                Row.of("a ", 1, 0));

        BatchWriter batch = sink.begin(1).orElseThrow();
        write(batch, 4, Row.of("a", 1, 3), Row.of("a", 1, 4), Row.of(null, 1, 5), Row.of("a", null, 6));
        write(batch, 2, Row.of("a", 1, 1), Row.of(null, 1, 2)).commit();
        commit(sink, 2, Row.of("A", 1, 7));

        assertThat(rows(database))
                .containsExactlyInAnyOrder("a|1|4", "null|1|5", "null|null|0", "A|1|7", "a |1|0", "a|null|6");
    }

    @ParameterizedTest
    @EnumSource
    void anExistingTableGivesItsPrimaryKeyAndKeepsItsOtherColumns(TestDatabase database) throws Exception {
        assertFails(StandardError.MISSING_OPTION, () -> open(database, OutputMode.UPDATE, 1))
                .hasMessageContaining("keyColumns");
        table = database.create("note varchar(9) NOT NULL DEFAULT 'new', N bigint, K varchar(9) PRIMARY KEY");
        database.execute("INSERT INTO " + table + " VALUES ('old', 0, 'a')");

        commit(open(database, OutputMode.UPDATE, 1), 0, Row.of("a", 1), Row.of("b", 2));

        assertThat(rows(database)).containsExactlyInAnyOrder("old|1|a", "new|2|b");
    }

    @ParameterizedTest
    @EnumSource
    void rowsThatAreAllKeyAreKeptOnce(TestDatabase database) throws Exception {
        Sink sink = open(database, OutputMode.APPEND, 1, "keyColumns", "k,n");
        commit(sink, 0, Row.of("a", 1), Row.of("a", 1));
        commit(sink, 1, Row.of("a", 1), Row.of("a", 2));
        assertThat(rows(database)).containsExactlyInAnyOrder("a|1", "a|2");
    }

    @ParameterizedTest
    @EnumSource
    void aValueThatDoesNotFitFailsTheWholeBatch(TestDatabase database) throws Exception {
        table = database.create("k varchar(2), n int");
        Sink sink = open(database, OutputMode.APPEND, 1);
        BatchWriter batch = write(sink.begin(0).orElseThrow(), 0, Row.of("a", 1));

        assertFails(JdbcError.JDBC_INVALID_ROW, () -> write(batch, 1, Row.of("b", 2), Row.of("long", 3)))
                .hasMessageContaining("too long");
        batch.abort();
        commit(sink, 0, Row.of("c", 4));

        assertThat(rows(database)).containsExactly("c|4");
    }

    @ParameterizedTest
    @EnumSource
    void everyTypeComesBackAsItWasWritten(TestDatabase database) throws Exception {
        Map<DataType, Object> values = new LinkedHashMap<>();
        values.put(SimpleType.BOOLEAN, true);
        values.put(SimpleType.TINYINT, Byte.MIN_VALUE);
        values.put(SimpleType.SMALLINT, Short.MAX_VALUE);
        values.put(SimpleType.BIGINT, Long.MIN_VALUE);
        values.put(SimpleType.FLOAT, Float.MAX_VALUE);
        values.put(SimpleType.DOUBLE, 1.0E-300 / 3);
        values.put(new DecimalType(38, 10), new BigDecimal("-1234567890123456789012345678.0123456789"));
        values.put(new DecimalType(18, 18), new BigDecimal("0.000000000000000001"));
        values.put(SimpleType.STRING, "'\"?\\N\t\r\n\\.\n😀");
        values.put(SimpleType.BINARY, new byte[] {0, -1, '\\', '\''});
        values.put(SimpleType.DATE, LocalDate.of(1582, 10, 10));
        values.put(SimpleType.TIMESTAMP, Instant.parse("2026-10-25T01:30:00.000001Z"));
        values.put(SimpleType.TIMESTAMP_NTZ, LocalDateTime.parse("2026-03-29T02:30"));
        if (database == POSTGRES) {
            values.put(new ArrayType(SimpleType.STRING), Arrays.asList("NULL", null, "{\"\\,", ""));
            values.put(new ArrayType(SimpleType.DATE), List.of(LocalDate.of(-43, 3, 15), LocalDate.of(12_345, 1, 1)));
            values.put(new ArrayType(SimpleType.DOUBLE), List.of(Double.NaN, Double.NEGATIVE_INFINITY));
        }
        schema = new StructType(values.keySet().stream()
                .map(type -> new Field("a \"`?" + type.sql(), type))
                .toList());
        Row[] rows = {Row.of(values.values().toArray()), Row.of(new Object[values.size()])};

        commit(open(database, OutputMode.APPEND, 1), 0, rows);

        assertThat(Reading.of(database.options("dbtable", table), BERLIN, schema).rows)
                .map(row -> row.values().toArray())
                .containsExactly(rows[0].values().toArray(), rows[1].values().toArray());
    }

    @ParameterizedTest
    @EnumSource
    void theQuerysZoneStandsBetweenInstantsAndWallClocksAndStructsBecomeJson(TestDatabase database) throws Exception {
        table = database.create(database.either(
                "wall timestamp, instant timestamptz, s json", "wall datetime, instant timestamp, s json"));
        schema = StructType.of(
                new Field("wall", SimpleType.TIMESTAMP),
                new Field("instant", SimpleType.TIMESTAMP_NTZ),
                new Field("s", schema));

        commit(
                open(database, OutputMode.APPEND, 1),
                0,
                Row.of(
                        Instant.parse("2026-07-01T10:00:00Z"),
                        LocalDateTime.parse("2026-07-01T10:00"),
                        Row.of("\t", 1)));

        assertThat(rows(database))
                .containsExactly("2026-07-01 12:00:00|2026-07-01 08:00:00" + database.either("+00", "")
                        + "|{\"k\":\"\\t\",\"n\":1}");
    }

    @Test
    void whatMariaDbCannotKeepIsRefused() throws Exception {
        schema = StructType.of(new Field("x", SimpleType.DOUBLE));
        assertFails(
                JdbcError.JDBC_INVALID_ROW, () -> commit(open(MARIADB, OutputMode.APPEND, 1), 0, Row.of(Double.NaN)));
        MARIADB.execute("ALTER TABLE " + table + " ENGINE = MyISAM");
        assertFails(JdbcError.JDBC_REQUEST_REFUSED, () -> open(MARIADB, OutputMode.APPEND, 2))
                .hasMessageContaining("InnoDB");
    }

    @Test
    void aDefinitionThatCannotWorkIsRefused() {
        assertFails(JdbcError.JDBC_COLUMN_NOT_FOUND, () -> open(POSTGRES, OutputMode.UPDATE, 1, "keyColumns", "id"));
        schema = StructType.of(new Field("x".repeat(64), SimpleType.INT));
        assertFails(StandardError.UNSUPPORTED_FEATURE, () -> open(POSTGRES, OutputMode.APPEND, 1));
        schema = StructType.of(new Field("x", SimpleType.INTERVAL));
        assertFails(StandardError.UNSUPPORTED_FEATURE, () -> open(POSTGRES, OutputMode.APPEND, 1));
        table = "public.FRESHET_COMMITS";
        assertFails(StandardError.INVALID_OPTION_VALUE, () -> open(POSTGRES, OutputMode.COMPLETE, 1));
    }
}
