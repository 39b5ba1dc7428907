package dev.freshet.connectors.parquet;

import static dev.freshet.connectors.columnar.Samples.spelled;
import static dev.freshet.connectors.columnar.Samples.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.Samples;
import dev.freshet.connectors.document.Decoded;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files in layouts that Freshet does not write, made by the library's own writer. */
class ForeignParquetTest {
    private static final ParquetFormat FORMAT = new ParquetFormat();

    @TempDir
    Path folder;

    private Path write(
            String fields,
            UnaryOperator<ExampleParquetWriter.Builder> settings,
            int rows,
            BiConsumer<Group, Integer> fill)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
        Path file = folder.resolve("file.parquet");
        try (ParquetWriter<Group> writer = settings.apply(ExampleParquetWriter.builder(new LocalOutputFile(file))
                        .withType(schema)
                        .withWriteMode(ParquetFileWriter.Mode.OVERWRITE))
                .build()) {
            for (int row = 0; row < rows; row++) {
                Group group = new SimpleGroup(schema);
                fill.accept(group, row);
                writer.write(group);
            }
        }
        return file;
    }

    private Path writeRow(String fields, Consumer<Group> fill) throws IOException {
        return write(fields, settings -> settings, 1, (group, row) -> fill.accept(group));
    }

    private static Decoded read(Path file) throws IOException {
        return Decoded.of(FORMAT, Samples.infer(FORMAT, file), Files.readAllBytes(file));
    }

    private static void assertHolds(Path file, String schema, Row row) throws IOException {
        StructType inferred = Samples.infer(FORMAT, file);
        assertThat(inferred.sql()).isEqualTo(schema);
        assertThat(read(file).cleanRows()).isEqualTo(spelled(inferred, List.of(row)));
    }

    @ParameterizedTest
    @CsvSource({
        "PARQUET_1_0, true, false, SNAPPY",
        "PARQUET_1_0, false, false, GZIP",
        "PARQUET_2_0, true, false, ZSTD",
        "PARQUET_2_0, false, false, LZ4_RAW",
        "PARQUET_2_0, false, true, UNCOMPRESSED"
    })
    void everyEncodingIsReadAcrossPagesOfEitherVersion(
            WriterVersion version, boolean dictionary, boolean split, CompressionCodecName codec) throws IOException {
        List<Row> expected = new ArrayList<>();
        Path file = write(
                """
                optional boolean flag; required int32 small; optional int64 large; required float ratio;
                optional double score; optional binary text (STRING); required fixed_len_byte_array(2) code;
                repeated binary words (STRING); optional int32 never;""",
                settings -> settings.withWriterVersion(version)
                        .withDictionaryEncoding(dictionary)
                        .withDictionaryPageSize(4096)
                        .withByteStreamSplitEncoding(split)
                        .withCompressionCodec(codec)
                        .withPageRowCountLimit(700),
                6000,
                (group, row) -> expected.add(fillMixed(group, row)));

        assertThat(read(file).cleanRows()).isEqualTo(spelled(Samples.infer(FORMAT, file), expected));
    }

    /** The values repeat at first and then do not, so that dictionaries fill up halfway. */
    private static Row fillMixed(Group group, int row) {
        int n = row < 3000 ? row % 50 : -row;
        byte[] code = {(byte) n, 1};
        List<String> words = Collections.nCopies(row % 4, "word " + n);
        group.append("small", n).append("ratio", n / 4f).append("code", Binary.fromConstantByteArray(code));
        words.forEach(word -> group.append("words", word));
        if (row % 3 == 0 && row > 1000) {
            return Row.of(null, n, null, n / 4f, null, null, code, words, null);
        }
        group.append("flag", n % 2 == 0).append("large", n * 1_000_000_007L);
        group.append("score", n / 8.0).append("text", "text " + n);
        return Row.of(n % 2 == 0, n, n * 1_000_000_007L, n / 4f, n / 8.0, "text " + n, code, words, null);
    }

    @Test
    void unsignedIntegersTakeTheNextWiderType() throws IOException {
        Path file = writeRow(
                """
                required int32 a (UINT_8); required int32 b (UINT_16);
                required int32 c (UINT_32); required int64 d (UINT_64);""",
                row -> row.append("a", 255).append("b", 65_535).append("c", -1).append("d", -1L));

        assertHolds(
                file,
                "struct<a:smallint,b:int,c:bigint,d:decimal(20,0)>",
                Row.of((short) 255, 65_535, 4_294_967_295L, new BigDecimal("18446744073709551615")));
    }

    @Test
    void decimalsAreReadFromEveryPhysicalType() throws IOException {
        Binary minus300 = Binary.fromConstantByteArray(new byte[] {-1, -2, -44});
        Path file = writeRow(
                """
                required int64 a (DECIMAL(4,2)); required fixed_len_byte_array(3) b (DECIMAL(5,2));
                required binary c (DECIMAL(5,2)); required binary d (DECIMAL(30,2));""",
                row -> row.append("a", -300L)
                        .append("b", minus300)
                        .append("c", minus300)
                        .append("d", minus300));

        BigDecimal value = new BigDecimal("-3.00");
        assertHolds(
                file,
                "struct<a:decimal(4,2),b:decimal(5,2),c:decimal(5,2),d:decimal(30,2)>",
                Row.of(value, value, value, value));
    }

    @Test
    void timesOfEveryUnitBecomeMicroseconds() throws IOException {
        Path file = writeRow("""
                required int64 a (TIMESTAMP(NANOS,true)); required int64 b (TIMESTAMP(MILLIS,false));
                required int32 c (TIME(MILLIS,false));""", row -> row.append("a", -1L).append("b", -1L).append("c", 1500));

        assertHolds(
                file,
                "struct<a:timestamp,b:timestamp_ntz,c:interval day to second>",
                Row.of(
                        Instant.parse("1969-12-31T23:59:59.999999Z"),
                        LocalDateTime.parse("1969-12-31T23:59:59.999"),
                        Duration.ofMillis(1500)));
    }

    @Test
    void aTimeOutOfRangeIsRejectedAndDoesNotWrapAround() throws IOException {
        Path file = writeRow("required int64 at (TIMESTAMP(MILLIS,true));", row -> row.append("at", Long.MAX_VALUE));

        assertThat(read(file).problem()).contains("`at`", "out of range");
    }

    @Test
    void olderLayoutsOfListsAndMapsAreUnderstood() throws IOException {
        Path file = writeRow("""
                optional group a (LIST) { repeated int32 element; }
                optional group b (LIST) { repeated group array { required int32 x; } }
                optional group c (LIST) { repeated group c_tuple { required int32 x; } }
                optional group d (LIST) { repeated group pair { required int32 x; optional int32 y; } }
                optional group e (LIST) { repeated group array (LIST) { repeated int32 array; } }
                optional group f (MAP_KEY_VALUE) { repeated group map { required int32 k; optional int32 v; } }
                repeated group g { required int32 x; }""", row -> {
            row.addGroup("a").append("element", 1).append("element", 2);
            row.addGroup("b").addGroup("array").append("x", 3);
            row.addGroup("c").addGroup("c_tuple").append("x", 4);
            row.addGroup("d").addGroup("pair").append("x", 5);
            row.addGroup("e").addGroup("array").append("array", 6).append("array", 7);
            row.addGroup("f").addGroup("map").append("k", 8).append("v", 9);
        });

        assertHolds(
                file,
                "struct<a:array<int>,b:array<struct<x:int>>,c:array<struct<x:int>>,d:array<struct<x:int,y:int>>,"
                        + "e:array<array<int>>,f:map<int,int>,g:array<struct<x:int>>>",
                Row.of(
                        List.of(1, 2),
                        List.of(Row.of(3)),
                        List.of(Row.of(4)),
                        List.of(Row.of(5, null)),
                        List.of(List.of(6, 7)),
                        Map.of(8, 9),
                        List.of()));
    }

    @Test
    void typesNestedPastTheLimitAreRejected() throws IOException {
        Path file = writeRow("optional group g {".repeat(300) + "optional int32 x;" + "}".repeat(300), row -> {});

        assertThat(Decoded.of(FORMAT, struct("g", SimpleType.INT), Files.readAllBytes(file))
                        .problem())
                .contains("nested over 100 deep");
    }

    @Test
    void aNullKeyIsRejected() throws IOException {
        Path file = writeRow(
                "optional group m (MAP) { repeated group key_value { optional int32 key; optional int32 value; } }",
                row -> row.addGroup("m").addGroup("key_value").append("value", 1));

        assertThat(read(file).problem()).contains("null key");
    }

    @Test
    void namesThatDifferOnlyInCaseNeedTheExactSpelling() throws IOException {
        byte[] file = Files.readAllBytes(writeRow(
                "required int32 ab; required int32 AB;",
                row -> row.append("ab", 1).append("AB", 2)));

        assertThat(Decoded.of(FORMAT, struct("AB", SimpleType.INT), file).firstColumn())
                .containsExactly(2);
        assertThat(Decoded.of(FORMAT, struct("Ab", SimpleType.INT), file).problem())
                .contains("Several columns");
    }

    @Test
    void aColumnOfNoSqlTypeMattersOnlyIfItIsRead() throws IOException {
        Path file = writeRow("required int32 id; optional binary huge (DECIMAL(76,38));", row -> row.append("id", 1));

        assertThat(Decoded.of(FORMAT, struct("id", SimpleType.INT), Files.readAllBytes(file))
                        .firstColumn())
                .containsExactly(1);
        assertThatThrownBy(() -> Samples.infer(FORMAT, file)).hasMessageContaining("`huge` is a decimal of 76 digits");
    }
}
