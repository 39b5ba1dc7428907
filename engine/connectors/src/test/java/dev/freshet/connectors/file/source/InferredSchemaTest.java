package dev.freshet.connectors.file.source;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferredSchemaTest extends InFolder {
    private StructType infer(String format, Map<String, String> given) {
        SourceProvider provider = TestTable.PLUGINS.source(format);
        return provider.check(options(given), provider.inferSchema(options(given), ZoneOffset.UTC));
    }

    /** The types are those that Spark 4.3 gave for the same folders. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            007 | 08 | int
            1 | __HIVE_DEFAULT_PARTITION__ | int
            1 | 3000000000 | bigint
            1 | 1.5 | double
            NaN | 1 | double
            1 | 99999999999999999999999 | decimal(23,0)
            1e3 | 1e4 | decimal(5,0)
            3000000000 | 1.5 | string
            1.5 | 99999999999999999999999 | string
            2026-01-01 | 2026-01-02 | date
            2026-1-1 | 2026-1-2 | string
            2026-01-01 | 2026-01-01 10%3A00%3A00 | timestamp
            2026-01-01 10%3A00%3A00.5 | 2026-01-01 10%3A00%3A00 | timestamp
            2026-01-01 10%3A00%3A00.123 | 2026-01-01 10%3A00%3A00 | string
            2026-01-01T10%3A00%3A00 | 2026-01-01T11%3A00%3A00 | string
            1 | 2026-01-01 | string
            true | false | string
            """)
    void foldersAddTypedColumnsThatThenRead(String one, String other, String type) throws IOException {
        put(1, "k=" + one + "/a", "k=" + other + "/a");
        StructType schema = infer("text", Map.of());

        assertThat(schema.sql()).isEqualTo("struct<value:string,k:" + type + ">");
        assertThat(table("text", Map.of(), schema.fields().toArray(Field[]::new))
                        .next())
                .hasSize(2);
    }

    @Test
    void foldersThatAGlobNamesOrThatAreReadRecursivelyAddNoColumn() throws IOException {
        put(1, "year=2026/span=7d/gap=__HIVE_DEFAULT_PARTITION__/a");

        assertThat(infer("text", Map.of("path", folder() + "/*")).sql())
                .isEqualTo("struct<value:string,span:string,gap:string>");
        assertThat(infer("text", Map.of("recursiveFileLookup", "true")).names()).containsExactly("value");
    }

    @Test
    void filesOfTextAreSampledTogetherAndDamagedOnesPassedOver() throws IOException {
        write("day=2026-01-01/a.json", "{\"id\":1}");
        write("day=2026-01-01/damaged.json.gz", "not gzip");
        write("_hidden.json", "{\"hidden\":1}");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(write("day=2026-01-02/b.json.gz", "")))) {
            packed.write("{\"id\":1.5,\"name\":\"x\"}".getBytes(StandardCharsets.UTF_8));
        }

        assertThat(infer("json", Map.of()).sql()).isEqualTo("struct<id:double,name:string,day:date>");
    }

    @Test
    void theSampleHasTheOldestAndTheNewestFileAndMergeSchemaWidensIt() throws IOException {
        for (int number = 100; number < 150; number++) {
            write(number + ".json", "{\"c" + number + "\":1}");
        }

        assertThat(infer("json", Map.of()).names()).hasSize(20).contains("c100", "c149");
        assertThat(infer("json", Map.of("mergeSchema", "true")).names()).hasSize(50);
    }

    @Test
    void textFormatsInferOnlyOnRequestAndNeedAFile() {
        SourceProvider json = TestTable.PLUGINS.source("json");

        assertThat(json.infersSchema(options(Map.of()))).isFalse();
        assertThat(json.infersSchema(options(Map.of("inferSchema", "true")))).isTrue();
        assertFails(ConnectorError.UNABLE_TO_INFER_SCHEMA, () -> table("json", Map.of()))
                .hasMessageContaining("inferSchema");
        assertFails(ConnectorError.UNABLE_TO_INFER_SCHEMA, () -> infer("json", Map.of()))
                .hasMessageContaining("Put a file there");
    }
}
