package dev.freshet.runtime.join;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.harness.FileTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins a small table with one that is too large to be hashed for that reason alone, from either side. */
class HashJoinTest {
    private static final StructType SCHEMA = StructType.of(
            new Field("id", SimpleType.INT), new Field("k", SimpleType.INT), new Field("pad", SimpleType.STRING));
    private static final List<Row> SMALL = rows(60, 40, 1);
    private static final List<Row> LARGE = rows(6000, 5000, 2000);

    private static FileTables tables;

    private static List<Row> rows(int count, int keys, int padding) {
        Random random = new Random(count);
        return IntStream.range(0, count)
                .mapToObj(id -> Row.of(id, id % 10 == 0 ? null : random.nextInt(keys), id + "x".repeat(padding)))
                .toList();
    }

    @BeforeAll
    static void write(@TempDir Path folder) throws IOException {
        tables = new FileTables(folder);
        tables.declare("small", SCHEMA);
        tables.declare("large", SCHEMA);
        tables.write("small/a", SCHEMA, SMALL);
        tables.write("large/a", SCHEMA, LARGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"INNER", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"})
    void givesTheRowsOfANestedLoopWhicheverSideIsHashed(String kind) {
        BiPredicate<Row, Row> equal = (a, b) -> a.get(1) != null && a.get(1).equals(b.get(1));
        BiPredicate<Row, Row> even = (a, b) -> ((int) a.get(0) + (int) b.get(0)) % 2 == 0;
        Map<String, BiPredicate<Row, Row>> conditions = Map.of(
                "a.k = b.k",
                equal,
                "a.k = b.k AND (a.id + b.id) % 2 = 0",
                equal.and(even),
                "a.id + b.id = 70",
                (a, b) -> (int) a.get(0) + (int) b.get(0) == 70);
        String columns = kind.matches("SEMI|ANTI") ? "a.id, NULL" : "a.id, b.id";

        conditions.forEach((sql, matches) -> {
            assertThat(sorted(tables.query("SELECT " + columns + " FROM small a " + kind + " JOIN large b ON " + sql)))
                    .isEqualTo(sorted(nestedLoop(kind, SMALL, LARGE, matches)));
            assertThat(sorted(tables.query("SELECT " + columns + " FROM large a " + kind + " JOIN small b ON " + sql)))
                    .isEqualTo(sorted(nestedLoop(kind, LARGE, SMALL, matches)));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "small s JOIN large l",
                "large l JOIN small s",
                "small s LEFT JOIN large l",
                "small s FULL JOIN large l"
            })
    void theLargerSideNeedNotFitInMemory(String join) {
        Conf oneMebibyte = new Conf(new Options(Map.of("freshet.state.maxBytes", "1m")));

        assertThat(tables.query(
                        "SELECT max(length(l.pad)) FROM " + join + " ON s.id = l.id AND l.id < 10 + length(s.pad)",
                        oneMebibyte))
                .containsExactly(Row.of(join.contains("FULL") ? 2004 : 2002));
    }

    private static List<String> sorted(List<Row> rows) {
        return rows.stream().map(Row::toString).sorted().toList();
    }

    private static List<Row> nestedLoop(String kind, List<Row> left, List<Row> right, BiPredicate<Row, Row> matches) {
        List<Row> rows = new ArrayList<>();
        for (Row a : left) {
            List<Row> found = right.stream().filter(b -> matches.test(a, b)).toList();
            if (!kind.matches("SEMI|ANTI")) {
                found.forEach(b -> rows.add(Row.of(a.get(0), b.get(0))));
            }
            if (found.isEmpty() ? kind.matches("LEFT|FULL|ANTI") : kind.equals("SEMI")) {
                rows.add(Row.of(a.get(0), null));
            }
        }
        if (kind.matches("RIGHT|FULL")) {
            right.stream()
                    .filter(b -> left.stream().noneMatch(a -> matches.test(a, b)))
                    .forEach(b -> rows.add(Row.of(null, b.get(0))));
        }
        return rows;
    }
}
