package dev.freshet.runtime.over;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.harness.FileTables;
import dev.freshet.sql.analyzer.QueryFunctions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the recorded cases are too small to show: partitions that span chunks, and wide frames. */
class OverOperatorTest {
    private static final StructType SCHEMA = StructType.of(
            new Field("id", SimpleType.INT), new Field("k", SimpleType.INT), new Field("v", SimpleType.INT));
    private static final List<Row> ROWS = rows();

    private static FileTables tables;

    /** Partitions of one row, of hundreds and of thousands. The ids are in the order of the partitions. */
    private static List<Row> rows() {
        Random random = new Random(1);
        List<Row> rows = new ArrayList<>();
        for (int size : new int[] {1, 2047, 300, 1, 5000, 40, 700}) {
            int key = rows.size();
            for (int i = 0; i < size; i++) {
                rows.add(Row.of(rows.size(), key, random.nextInt(5) == 0 ? null : random.nextInt(1000)));
            }
        }
        return rows;
    }

    @BeforeAll
    static void writeShuffled(@TempDir Path folder) throws IOException {
        List<Row> shuffled = new ArrayList<>(ROWS);
        Collections.shuffle(shuffled, new Random(2));
        tables = new FileTables(folder);
        tables.declare("t", SCHEMA);
        tables.write("t/a", SCHEMA, shuffled);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW,          -9999, 0
            ROWS BETWEEN UNBOUNDED PRECEDING AND 30 PRECEDING,         -9999, -30
            ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING,          1,     9999
            ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING,  -9999, 9999
            ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING,                  -2,    1
            ROWS BETWEEN 90 PRECEDING AND 50 PRECEDING,                -90,   -50
            RANGE BETWEEN 2500 PRECEDING AND 25 FOLLOWING,             -2500, 25
            RANGE BETWEEN 100 FOLLOWING AND 160 FOLLOWING,             100,   160
            """)
    void aFrameGivesWhatItsRowsAddUpTo(String frame, int start, int end) {
        List<Row> actual = tables.query("SELECT count(v) OVER w, sum(v) OVER w, min(v) OVER w, first(v, true) OVER w,"
                + " last(v, true) OVER w, count(*) FILTER (WHERE v < 500) OVER w FROM t"
                + " WINDOW w AS (PARTITION BY k ORDER BY id " + frame + ") ORDER BY id");

        assertThat(actual)
                .isEqualTo(IntStream.range(0, ROWS.size())
                        .mapToObj(id -> plainly(id, start, end))
                        .toList());
    }

    private static Row plainly(int id, int start, int end) {
        long count = 0;
        long sum = 0;
        long small = 0;
        Integer least = null;
        Integer first = null;
        Integer last = null;
        int key = (Integer) ROWS.get(id).get(1);
        for (int at = Math.max(key, id + start);
                at <= id + end && at < ROWS.size() && ROWS.get(at).get(1).equals(key);
                at++) {
            if (ROWS.get(at).get(2) instanceof Integer value) {
                count++;
                sum += value;
                small += value < 500 ? 1 : 0;
                least = least == null || value < least ? value : least;
                first = first == null ? value : first;
                last = value;
            }
        }
        return Row.of(count, count == 0 ? null : sum, least, first, last, small);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max(string(v))",
                "max_by(string(id), v % 9)",
                "avg(v)",
                "sum(CAST(v AS DECIMAL(30, 2)))",
                "try_sum(v)",
                "bit_xor(v)",
                "bool_and(v > 9)",
                "mode(v % 7)",
                "listagg(v)",
                "approx_count_distinct(v)",
                "min_by(id, v, 3)",
                "var_pop(v)",
                "corr(v, id)"
            })
    void aWideFrameGivesTheSameAsAGroupOfItsRows(String call) {
        for (int width : new int[] {40, 300}) {
            String frame = width == 300 ? "UNBOUNDED" : String.valueOf(width);
            String rows = "(SELECT * FROM t WHERE k = 2048 ORDER BY id)";

            assertThat(tables.query("SELECT " + call + " OVER (ORDER BY id ROWS " + frame + " PRECEDING) FROM " + rows
                            + " ORDER BY id"))
                    .usingRecursiveComparison()
                    .withEqualsForType(
                            (left, right) -> left.equals(right) || Math.abs(left - right) < 1e-6, Double.class)
                    .isEqualTo(
                            tables.query("SELECT " + call + " FROM " + rows + " LATERAL VIEW explode(sequence(id, id + "
                                    + width + ")) AS reader WHERE reader < 2348 GROUP BY reader ORDER BY reader"));
        }
    }

    @Test
    void numbersAndNeighboursStartAfreshInEachPartition() {
        assertThat(tables.query("SELECT count(*), count_if(n = id - k + 1 AND r = (id - k) div 10 * 10 + 1"
                        + " AND before = if(id = k, -1, id - 1)) FROM (SELECT *, row_number() OVER w AS n,"
                        + " lag(id, 1, -1) OVER w AS before, rank() OVER (PARTITION BY k ORDER BY (id - k) div 10) AS r"
                        + " FROM t WINDOW w AS (PARTITION BY k ORDER BY id))"))
                .containsExactly(Row.of((long) ROWS.size(), (long) ROWS.size()));
    }

    @Test
    void framesOverALargePartitionAreNotAddedUpOneByOne() {
        assertThat(tables.query("SELECT count_if(a + b = 200001 AND c = greatest(0, id - 90000)) FROM (SELECT id,"
                        + " count(*) OVER (ORDER BY id) AS a,"
                        + " count(*) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS b,"
                        + " min(id) OVER (ORDER BY id RANGE 90000 PRECEDING) AS c FROM range(200000))"))
                .containsExactly(Row.of(200_000L));
    }

    @Test
    void resultsThatOutgrowTheMemoryLimitFailTheQuery() {
        Conf small = Conf.parse(Map.of("freshet.state.maxBytes", "16m"));

        assertThatThrownBy(() -> tables.query(
                        "SELECT max(size(ids)) FROM (SELECT collect_list(id) OVER (ORDER BY id) AS ids FROM t)", small))
                .isInstanceOf(FreshetException.class)
                .hasMessageContaining("the functions with OVER");
    }

    @Test
    void orderByTakesAWindowFunctionOverColumnsAliasesOrGroups() {
        assertThat(tables.query(
                        "SELECT -id AS m FROM t ORDER BY row_number() OVER (PARTITION BY k ORDER BY m), id LIMIT 3"))
                .containsExactly(Row.of(0), Row.of(-2047), Row.of(-2347));
        assertThat(tables.query("SELECT k FROM t GROUP BY k ORDER BY rank() OVER (ORDER BY count(*) DESC) LIMIT 2"))
                .containsExactly(Row.of(2349), Row.of(1));
    }

    @Test
    void qualifyTakesAnAggregateThatIsNotSelected() {
        assertThat(tables.query("SELECT k FROM t GROUP BY k QUALIFY count(v) = max(count(v)) OVER ()"))
                .containsExactly(Row.of(2349));
    }

    @TestFactory
    Stream<DynamicTest> everyExampleThatIsAQueryGivesItsResult() {
        return QueryFunctions.ALL.stream()
                .filter(function -> function.example().startsWith("SELECT "))
                .map(function -> DynamicTest.dynamicTest(
                        function.example(),
                        () -> assertThat(tables.query(function.example()).stream()
                                        .map(OverOperatorTest::text)
                                        .collect(Collectors.joining("; ")))
                                .isEqualTo(function.result())));
    }

    private static String text(Row row) {
        return row.values().stream()
                .map(value -> Objects.toString(value, "NULL"))
                .collect(Collectors.joining(", "));
    }
}
