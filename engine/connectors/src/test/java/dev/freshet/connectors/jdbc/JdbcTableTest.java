package dev.freshet.connectors.jdbc;

import static dev.freshet.connectors.Refusals.assertFails;
import static dev.freshet.connectors.jdbc.TestDatabase.MARIADB;
import static dev.freshet.connectors.jdbc.TestDatabase.POSTGRES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.text.ValueText;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JdbcTableTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    /** Each line is a database's type, a value of it, the inferred type and the value as that type. */
    private static void assertTypes(TestDatabase database, String lines) throws Exception {
        List<String[]> cases =
                lines.lines().map(line -> line.split(" +\\| +", -1)).toList();
        String table = database.create(IntStream.range(0, cases.size())
                .mapToObj(i -> "c" + i + " " + cases.get(i)[0] + " NULL")
                .collect(Collectors.joining(", ")));
        database.execute(
                "INSERT INTO " + table
                        + cases.stream().map(cells -> cells[1]).collect(Collectors.joining(", ", " VALUES (", ")")),
                "INSERT INTO " + table + " (c0) VALUES (NULL)");
        Map<String, String> options = database.options("dbtable", table);
        StructType schema = Reading.infer(options);
        Reading reading = Reading.of(options);
        assertThat(reading.rejects).isEmpty();
        Chunk chunk = Chunk.of(schema, reading.rows);
        ValueText text = ValueText.display(ZoneOffset.UTC);

        assertThat(IntStream.range(0, cases.size())
                        .mapToObj(i -> cases.get(i)[0] + ": "
                                + schema.field(i).type().sql() + " " + text.text(chunk.column(i), 0)))
                .containsExactlyElementsOf(cases.stream()
                        .map(cells -> cells[0] + ": " + cells[2] + " " + cells[3])
                        .toList());
        assertThat(chunk.columns()).allMatch(column -> column.isNull(1));
    }

    @Test
    void postgresTypesMapAsInSpark() throws Exception {
        assertTypes(POSTGRES, """
                boolean | true | boolean | true
                bit | B'1' | boolean | true
                smallint | -3 | smallint | -3
                int | 4 | int | 4
                bigint | 9223372036854775807 | bigint | 9223372036854775807
                real | 1.1 | float | 1.1
                float8 | 'NaN' | double | NaN
                numeric(5,2) | 1.5 | decimal(5,2) | 1.50
                numeric | 1.5 | decimal(38,18) | 1.500000000000000000
                numeric(3,-2) | 1234 | decimal(5,0) | 1200
                numeric(50,20) | 1.5 | decimal(38,8) | 1.50000000
                varchar(9) | 'né' | string | né
                bytea | '\\x00ff' | binary | [00 FF]
                date | '1500-02-28' | date | 1500-02-28
                date | '0044-03-15 BC' | date | -0043-03-15
                timestamp | '2026-01-02 03:04:05.678901' | timestamp | 2026-01-02 03:04:05.678901
                timestamptz | '1850-01-02 03:04:05+02' | timestamp | 1850-01-02 01:04:05
                time | '03:04:05' | timestamp | 1970-01-01 03:04:05
                timetz | '03:04:05+02' | timestamp | 1970-01-01 01:04:05
                jsonb | '{"a":1}' | string | {"a": 1}
                interval | '1 day' | string | 1 day
                inet | '127.0.0.1' | string | 127.0.0.1
                int[] | '{1,NULL}' | array<int> | [1, NULL]
                text[] | '{"a,b",""}' | array<string> | [a,b, ]
                bytea[] | ARRAY['\\x01'::bytea] | array<binary> | [[01]]
                numeric(4,1)[] | '{}' | array<decimal(4,1)> | []
                timestamptz[] | '{2026-01-02 03:04+01}' | array<timestamp> | [2026-01-02 02:04:00]
                """);
    }

    @Test
    void mariaDbTypesMapAsInSpark() throws Exception {
        assertTypes(MARIADB, """
                boolean | true | boolean | true
                bit | b'1' | boolean | true
                bit(9) | b'100000001' | binary | [01 01]
                tinyint | -3 | tinyint | -3
                tinyint unsigned | 255 | smallint | 255
                smallint unsigned | 65535 | int | 65535
                mediumint | 4 | int | 4
                int unsigned | 4294967295 | bigint | 4294967295
                bigint unsigned | 18446744073709551615 | decimal(20,0) | 18446744073709551615
                float | 1.2345678 | float | 1.2345678
                double | 0.1 | double | 0.1
                decimal(5,2) | 1.5 | decimal(5,2) | 1.50
                decimal(5,2) unsigned | 1.5 | decimal(5,2) | 1.50
                decimal(5) | 15 | decimal(5,0) | 15
                varchar(9) CHARACTER SET latin1 | 'né' | string | né
                text COLLATE utf8mb4_bin | '😀' | string | 😀
                enum('a','b') | 'b' | string | b
                json | '{"a":1}' | string | {"a":1}
                blob | x'00ff' | binary | [00 FF]
                varbinary(4) | x'01' | binary | [01]
                date | '1500-02-28' | date | 1500-02-28
                year | 2026 | date | 2026-01-01
                datetime(6) | '2026-01-02 03:04:05.678901' | timestamp | 2026-01-02 03:04:05.678901
                timestamp | FROM_UNIXTIME(86400) | timestamp | 1970-01-02 00:00:00
                time | '03:04:05' | timestamp | 1970-01-01 03:04:05
                """);
    }

    @ParameterizedTest
    @EnumSource
    void timesDependOnTheQuerysZoneAndNotOnTheJvmsOrTheServers(TestDatabase database) throws Exception {
        String table = database.create(
                database.either("wall timestamp, instant timestamptz", "wall datetime, instant timestamp"));
        database.execute("INSERT INTO " + table + " VALUES ('2026-03-08 02:30:00', "
                + database.either("to_timestamp", "FROM_UNIXTIME") + "(1772937000))");
        Map<String, String> options = database.options("dbtable", table, "preferTimestampNTZ", "true");
        StructType crossed =
                StructType.of(new Field("wall", SimpleType.TIMESTAMP), new Field("instant", SimpleType.TIMESTAMP_NTZ));
        TimeZone before = TimeZone.getDefault();
        // Its clocks skip 02:30 on that day.
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try {
            assertThat(Reading.of(options, BERLIN, Reading.infer(options)).rows)
                    .containsExactly(
                            Row.of(LocalDateTime.parse("2026-03-08T02:30"), Instant.parse("2026-03-08T02:30:00Z")));
            assertThat(Reading.of(options, BERLIN, crossed).rows)
                    .containsExactly(
                            Row.of(Instant.parse("2026-03-08T01:30:00Z"), LocalDateTime.parse("2026-03-08T03:30")));
        } finally {
            TimeZone.setDefault(before);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRowThatDoesNotFitTheSchemaIsRejected(TestDatabase database) throws Exception {
        String table = database.create("n bigint, d date");
        database.execute("INSERT INTO " + table + " VALUES (3000000000, NULL), (1, "
                + database.either("'infinity'", "'0000-00-00'") + "), (2, NULL)");
        StructType schema = StructType.of(new Field("N", SimpleType.INT), new Field("d", SimpleType.DATE));

        Reading reading = Reading.of(database.options("dbtable", table), BERLIN, schema);

        assertThat(reading.rows).containsExactly(Row.of(2, null));
        assertThat(reading.rejects)
                .extracting(BadRecord::detail)
                .satisfiesExactly(
                        detail -> assertThat(detail).contains("`N`", "int"),
                        detail -> assertThat(detail).contains("`d`", "date"));
        assertThat(reading.rejects.get(0).record()).contains("3000000000");
    }

    @Test
    void anArrayOfOtherDimensionsIsRejected() throws Exception {
        String table = POSTGRES.create("a int[]");
        POSTGRES.execute("INSERT INTO " + table + " VALUES ('{1}'), ('{{2},{3}}')");
        Map<String, String> options = POSTGRES.options("dbtable", table);
        Reading flat = Reading.of(options);
        Reading nested = Reading.of(
                options, BERLIN, StructType.of(new Field("a", new ArrayType(new ArrayType(SimpleType.INT)))));

        assertThat(flat.rows).containsExactly(Row.of(List.of(1)));
        assertThat(nested.rows).containsExactly(Row.of(List.of(List.of(2), List.of(3))));
        assertThat(List.of(flat.rejects.size(), nested.rejects.size())).containsOnly(1);
    }

    @ParameterizedTest
    @EnumSource
    void partsCoverEveryRowOnceWhateverTheBounds(TestDatabase database) throws Exception {
        String table = database.create("n int");
        database.execute(
                "INSERT INTO " + table
                        + database.either(" SELECT generate_series(1, 5000)", " SELECT seq FROM seq_1_to_5000"),
                "INSERT INTO " + table + " VALUES (NULL)");

        Reading reading = Reading.of(database.options(
                "dbtable",
                table,
                "fetchsize",
                "100",
                "partitionColumn",
                "n",
                "lowerBound",
                "100",
                "upperBound",
                "1000",
                "numPartitions",
                "4"));

        assertThat(reading.splits).isEqualTo(4);
        assertThat(Set.copyOf(reading.rows)).hasSize(5001).hasSameSizeAs(reading.rows);
    }

    @ParameterizedTest
    @EnumSource
    void aReadThatIsCancelledLeavesTheRestOfAnEndlessResultUnread(TestDatabase database) throws Exception {
        String endless = database.either(
                "SELECT generate_series(1, 9000000000) AS n;", "SELECT seq AS n FROM seq_1_to_9000000000 -- all");
        RowOutput cancelling = new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                throw new CancellationException("after " + chunk.size());
            }

            @Override
            public void reject(BadRecord record) {
                throw record.toException();
            }
        };
        try (TestTable table =
                        new TestTable("jdbc", database.options("query", endless), new Field("n", SimpleType.BIGINT));
                Source source = table.reading().openBounded()) {
            assertThatThrownBy(() ->
                            source.splits(Offset.of(0), Offset.of(1)).get(0).read(cancelling))
                    .hasMessage("after " + Chunk.TARGET_ROWS);
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatTheDatabaseLacksIsNamed(TestDatabase database) throws Exception {
        Map<String, String> options = database.options("dbtable", database.create("id int, name text"));

        assertFails(JdbcError.JDBC_TABLE_NOT_FOUND, () -> Reading.infer(database.options("dbtable", "absent")))
                .hasMessageContaining("absent");
        assertFails(
                        JdbcError.JDBC_COLUMN_NOT_FOUND,
                        () -> Reading.of(options, BERLIN, StructType.of(new Field("nme", SimpleType.STRING))))
                .hasMessageContainingAll("`nme`", "id, name");
        assertFails(
                        ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                        () -> Reading.of(options, BERLIN, StructType.of(new Field("name", SimpleType.INT))))
                .hasMessageContaining("Declare it as string");
    }

    @ParameterizedTest
    @EnumSource
    void aStatementEndsAtTheQueryTimeout(TestDatabase database) {
        String slow =
                database.either("SELECT pg_sleep(60)::text AS n", "SELECT sum(seq % 7) AS n FROM seq_1_to_9000000000");
        assertFails(JdbcError.JDBC_UNAVAILABLE, () -> Reading.of(database.options("query", slow, "queryTimeout", "1")));
    }
}
