package dev.freshet.connectors.file.source;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"parquet", "orc", "avro"})
class SelfDescribingFilesTest extends InFolder {
    private static final Field NAME = new Field("name", SimpleType.STRING);

    @Parameter
    String format;

    private void write(String name, StructType schema, List<Row> rows) throws IOException {
        Encoder encoder = TestTable.PLUGINS.format(format).encoder(schema, Options.NONE, ZoneOffset.UTC);
        try (OutputStream file = Files.newOutputStream(write(name, ""))) {
            encoder.begin(file);
            for (int from = 0; from < rows.size(); from += Chunk.TARGET_ROWS) {
                encoder.encode(
                        Chunk.of(schema, rows.subList(from, Math.min(from + Chunk.TARGET_ROWS, rows.size()))), file);
            }
            encoder.end(file);
        }
    }

    private TestTable inferred(Map<String, String> given) {
        SourceProvider provider = TestTable.PLUGINS.source(format);
        assertThat(provider.infersSchema(options(given))).isTrue();
        return table(
                format,
                given,
                provider.inferSchema(options(given), ZoneOffset.UTC).fields().toArray(Field[]::new));
    }

    @Test
    void theFirstReadableFileGivesTheSchemaUnlessAllAreMerged() throws IOException {
        write("k=1/0-damaged", "not a file of this format");
        write("k=1/a", StructType.of(ID), List.of(Row.of(1)));
        write("k=2/b.gz", StructType.of(NAME, ID), List.of(Row.of("x", 2)));
        TestTable merged = inferred(Map.of("mergeSchema", "true"));

        assertThat(inferred(Map.of()).next()).containsExactlyInAnyOrder(Row.of(1, 1), Row.of(2, 2));
        assertThat(merged.next()).containsExactlyInAnyOrder(Row.of(1, null, 1), Row.of(2, "x", 2));
        assertThat(merged.rejects())
                .singleElement()
                .extracting(BadRecord::origin)
                .asString()
                .contains("0-damaged");
    }

    @Test
    void aColumnOfTwoTypesCannotBeMerged() throws IOException {
        write("a", StructType.of(ID), List.of(Row.of(1)));
        write("b", StructType.of(new Field("id", SimpleType.STRING)), List.of(Row.of("x")));

        assertFails(StandardError.CANNOT_MERGE_SCHEMAS, () -> inferred(Map.of("mergeSchema", "true")));
    }

    @Test
    void aLargeFileIsCutAndEachRowIsReadOnce() throws IOException {
        Random random = new Random(1);
        List<Row> rows = IntStream.range(0, 30_000)
                .mapToObj(id -> Row.of(id, new BigInteger(600, random).toString(36)))
                .toList();
        write("large", StructType.of(ID, NAME), rows);
        TestTable table = inferred(Map.of());

        assertThat(table.splits()).hasSizeGreaterThan(1);
        assertThat(table.next()).isEqualTo(rows);
    }
}
