package dev.freshet.runtime.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.harness.FileTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a query need not read is damaged here, so reading it would fail the query. */
class SkippingTest {
    private static final Field ID = new Field("id", SimpleType.INT);
    private static final StructType RECORDS = StructType.of(ID);

    @TempDir
    Path folder;

    private FileTables tables;

    @BeforeEach
    void declare() {
        tables = new FileTables(folder);
        tables.declare("t", StructType.of(ID, new Field("day", SimpleType.DATE)));
    }

    private void writeRowGroupsAndDamageTheFirst() throws IOException {
        Path file = tables.write(
                "t/a", RECORDS, IntStream.range(0, 100_000).mapToObj(Row::of).toList());
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, 100, 200, (byte) 0x55);
        Files.write(file, bytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "day = '2020-03-01'",
                "year(day) = 2020 AND id > 0",
                "day IN (DATE '2020-03-01', DATE '2020-03-02')",
                "day < current_date()",
                "day BETWEEN '2020-01-01' AND '2020-12-31' OR day = '1999-01-01'"
            })
    void foldersThatTheConditionRulesOutAreNotOpened(String condition) throws IOException {
        tables.write("t/day=2020-03-01/a", RECORDS, List.of(Row.of(1)));
        for (String day : List.of("2999-01-01", "__HIVE_DEFAULT_PARTITION__")) {
            Files.writeString(tables.write("t/day=" + day + "/a", RECORDS, List.of()), "damaged");
        }

        assertThat(tables.query("SELECT id FROM t WHERE " + condition)).containsExactly(Row.of(1));
        assertThatThrownBy(() -> tables.query("SELECT id FROM t WHERE day IS NULL"))
                .hasMessageContaining("__HIVE_DEFAULT_PARTITION__");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id >= 99990 | 10
            99990 < id | 9
            id = 50000L | 1
            id IN (60000, 70000, NULL) | 2
            id > 99998.5 | 1
            id BETWEEN 50000 AND 50009 OR id = 99999 | 11
            id IS NULL | 0
            id < 0 | 0
            """)
    void rowGroupsThatTheConditionRulesOutAreNotRead(String condition, long count) throws IOException {
        writeRowGroupsAndDamageTheFirst();

        assertThat(tables.query("SELECT count(id) FROM t WHERE " + condition)).containsExactly(Row.of(count));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id <= 0",
                "id % 2 = 0",
                "NOT id = 5",
                "id > 99990 OR day IS NULL",
                "CAST(id AS STRING) > '99990'"
            })
    void aRowGroupThatMayMatchIsRead(String condition) throws IOException {
        writeRowGroupsAndDamageTheFirst();

        assertThatThrownBy(() -> tables.query("SELECT count(id) FROM t WHERE " + condition))
                .hasMessageContaining("damaged");
    }

    @Test
    void aLimitStopsTheReading() throws IOException {
        Files.setLastModifiedTime(
                tables.write("t/a", RECORDS, List.of(Row.of(1), Row.of(2), Row.of(3))),
                FileTime.fromMillis(System.currentTimeMillis() - 60_000));
        Files.writeString(folder.resolve("t/b"), "damaged");

        assertThat(tables.query("SELECT * FROM (SELECT id FROM t LIMIT 3) WHERE id > 1 LIMIT 1"))
                .containsExactly(Row.of(2));
        assertThat(tables.query("SELECT id FROM t LIMIT 3")).hasSize(3);
        assertThatThrownBy(() -> tables.query("SELECT id FROM t LIMIT 4")).isInstanceOf(FreshetException.class);
    }
}
