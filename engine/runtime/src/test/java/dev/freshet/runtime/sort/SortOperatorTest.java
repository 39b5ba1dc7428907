package dev.freshet.runtime.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.harness.FileTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortOperatorTest {
    private static final StructType SCHEMA =
            StructType.of(new Field("id", SimpleType.INT), new Field("v", SimpleType.INT));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"v", "v DESC", "v NULLS LAST", "v DESC NULLS FIRST", "v % 7, id DESC"})
    void aLimitGivesTheSameRowsAsThatPartOfTheWholeOrder(String order) throws IOException {
        FileTables tables = new FileTables(folder);
        tables.declare("t", SCHEMA);
        Random random = new Random(1);
        tables.write(
                "t/a",
                SCHEMA,
                IntStream.range(0, 30_000)
                        .mapToObj(id -> Row.of(id, random.nextInt(500) == 0 ? null : random.nextInt(1000)))
                        .toList());
        List<Row> all = tables.query("SELECT id FROM t ORDER BY " + order);

        assertThat(tables.query("SELECT id FROM t ORDER BY " + order + " LIMIT 10"))
                .isEqualTo(all.subList(0, 10));
        assertThat(tables.query("SELECT id FROM t ORDER BY " + order + " LIMIT 50 OFFSET 100"))
                .isEqualTo(all.subList(100, 150));
    }
}
