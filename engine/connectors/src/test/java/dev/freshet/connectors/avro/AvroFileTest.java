package dev.freshet.connectors.avro;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.connectors.ConnectorError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Container files, with Apache Avro's own reader and writer on the other side. */
class AvroFileTest {
    private static final Format FORMAT = new AvroFormat();
    private static final byte[] MARKER = "0123456789abcdef".getBytes(StandardCharsets.UTF_8);
    private static final Field ID = new Field("id", SimpleType.INT);
    private static final StructType PEOPLE = StructType.of(ID, new Field("name", SimpleType.STRING));
    private static final Schema PERSON = SchemaBuilder.record("Person")
            .fields()
            .requiredInt("id")
            .requiredString("name")
            .endRecord();

    @TempDir
    Path folder;

    private static byte[] written(StructType schema, List<Row> rows, Map<String, String> options) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Encoder encoder = FORMAT.encoder(schema, new Options(options), ZoneOffset.UTC);
        encoder.begin(file);
        encoder.encode(Chunk.of(schema, rows), file);
        encoder.end(file);
        return file.toByteArray();
    }

    private static List<Row> people(int count) {
        return IntStream.range(0, count)
                .mapToObj(id -> Row.of(id, "name " + id))
                .toList();
    }

    /** The people in blocks of five. */
    private static byte[] writtenByAvro(int count, String codec) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (DataFileWriter<GenericRecord> writer = new DataFileWriter<>(new GenericDatumWriter<>(PERSON))) {
            writer.setCodec(CodecFactory.fromString(codec)).create(PERSON, file, MARKER);
            for (int id = 0; id < count; id++) {
                writer.append(new GenericRecordBuilder(PERSON)
                        .set("id", id)
                        .set("name", "name " + id)
                        .build());
                if (id % 5 == 4) {
                    writer.sync();
                }
            }
        }
        return file.toByteArray();
    }

    private static List<GenericRecord> readByAvro(byte[] file) throws IOException {
        List<GenericRecord> records = new ArrayList<>();
        try (DataFileStream<GenericRecord> reader =
                new DataFileStream<>(new ByteArrayInputStream(file), new GenericDatumReader<>())) {
            reader.forEach(records::add);
        }
        return records;
    }

    private static Decoded read(byte[] file, StructType table, StructType columns) throws IOException {
        Decoded decoded = new Decoded();
        FORMAT.decoder(table, columns, Options.NONE, ZoneOffset.UTC)
                .decode(new ByteArrayInputStream(file), "f.avro", decoded);
        return decoded;
    }

    private Decoded readInRanges(byte[] file, int step) throws IOException {
        Decoded decoded = new Decoded();
        Decoder decoder = FORMAT.decoder(PEOPLE, PEOPLE, Options.NONE, ZoneOffset.UTC);
        try (SeekableByteChannel channel = open(file)) {
            for (int from = 0; from < file.length; from += step) {
                decoder.decodeRange(channel, from, Math.min(file.length, from + step), "f.avro", decoded);
            }
        }
        return decoded;
    }

    private SeekableByteChannel open(byte[] file) throws IOException {
        return Files.newByteChannel(Files.write(folder.resolve("f.avro"), file));
    }

    private StructType inferred(byte[] file) throws IOException {
        try (SeekableByteChannel channel = open(file)) {
            return FORMAT.inferSchema(channel, "f.avro", Options.NONE, ZoneOffset.UTC);
        }
    }

    @Test
    void everyTypeComesBackWithItsSchemaAndItsNulls() throws IOException {
        Map<DataType, Object> values = new LinkedHashMap<>();
        values.put(SimpleType.BOOLEAN, true);
        values.put(SimpleType.INT, Integer.MIN_VALUE);
        values.put(SimpleType.BIGINT, Long.MIN_VALUE);
        values.put(SimpleType.FLOAT, -1.5f);
        values.put(SimpleType.DOUBLE, Double.MIN_VALUE);
        values.put(SimpleType.STRING, "añ😀");
        values.put(SimpleType.BINARY, new byte[] {0, -1});
        values.put(SimpleType.DATE, LocalDate.of(1, 1, 1));
        values.put(SimpleType.TIMESTAMP, Instant.parse("1969-12-31T23:59:59.999999Z"));
        values.put(SimpleType.TIMESTAMP_NTZ, LocalDateTime.parse("2026-03-04T05:06:07.000008"));
        values.put(new DecimalType(7, 2), new BigDecimal("-99999.99"));
        values.put(new DecimalType(18, 0), new BigDecimal("999999999999999999"));
        values.put(new DecimalType(38, 10), new BigDecimal("-1.0000000001"));
        values.put(YearMonthIntervalType.YEAR_TO_MONTH, Period.of(1, 2, 0));
        values.put(new DayTimeIntervalType(IntervalField.HOUR, IntervalField.HOUR), Duration.ofHours(-3));
        values.put(new ArrayType(new ArrayType(PEOPLE)), Arrays.asList(List.of(Row.of(1, null)), List.of(), null));
        values.put(new MapType(SimpleType.STRING, new DecimalType(3, 1)), Map.of("k", new BigDecimal("12.8")));
        List<Field> fields = new ArrayList<>();
        values.keySet().forEach(type -> fields.add(new Field("c" + fields.size(), type)));
        StructType schema = new StructType(fields);
        List<Row> rows = List.of(Row.of(values.values().toArray()), Row.of(new Object[fields.size()]));

        byte[] file = written(schema, rows, Map.of("recordName", "Event", "recordNamespace", "shop.v1"));

        assertThat(inferred(file)).isEqualTo(schema);
        assertThat(read(file, schema, schema).rows()).usingRecursiveComparison().isEqualTo(rows);
        assertThat(read(file, schema, StructType.of()).rows()).containsExactly(Row.of(), Row.of());
        assertThat(readByAvro(file).get(0).getSchema().getFullName()).isEqualTo("shop.v1.Event");
        assertThat(readByAvro(file).get(0).get("c2")).isEqualTo(Long.MIN_VALUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "xz", "zstandard"})
    void eachCodecIsUnderstoodBothWays(String codec) throws IOException {
        List<GenericRecord> records = readByAvro(written(PEOPLE, people(6000), Map.of("compression", codec)));

        assertThat(records.stream()
                        .map(record ->
                                Row.of(record.get("id"), record.get("name").toString())))
                .isEqualTo(people(6000));
        assertThat(read(writtenByAvro(12, codec), PEOPLE, PEOPLE).rows()).isEqualTo(people(12));
    }

    @Test
    void howeverAFileIsCutEachRecordIsReadOnce() throws IOException {
        byte[] file = writtenByAvro(23, "null");
        for (int step : new int[] {1, 7, 16, 17, 100, file.length}) {
            assertThat(readInRanges(file, step)).isEqualTo(new Decoded(people(23), List.of()));
        }
    }

    @Test
    void aFileLargerThanTheBufferIsReadWholeAndInRanges() throws IOException {
        List<Row> rows = new ArrayList<>(people(30_000));
        rows.add(100, Row.of(-1, "x".repeat(300_000)));
        byte[] file = written(PEOPLE, rows, Map.of("compression", "uncompressed"));

        assertThat(read(file, PEOPLE, PEOPLE).rows()).isEqualTo(rows);
        assertThat(readInRanges(file, 90_000).rows()).isEqualTo(rows);
    }

    @Test
    void aDamagedBlockIsOneRejectAndTheBlocksAroundItAreRead() throws IOException {
        byte[] file = writtenByAvro(15, "snappy");
        file[new String(file, StandardCharsets.ISO_8859_1).indexOf("name 5")]++;

        Decoded decoded = read(file, PEOPLE, StructType.of(ID));

        assertThat(decoded.rows()).extracting(row -> row.get(0)).containsExactly(0, 1, 2, 3, 4, 10, 11, 12, 13, 14);
        assertThat(decoded.rejects()).singleElement().satisfies(reject -> {
            assertThat(reject.origin()).startsWith("f.avro, block at byte ");
            assertThat(reject.detail()).contains("checksum");
            assertThat(reject.raw()).isPresent();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "zstandard"})
    void noDamageThrowsOrLosesRowsInSilenceOrDependsOnTheRanges(String codec) throws IOException {
        byte[] whole = writtenByAvro(20, codec);
        Random random = new Random(4);
        for (int round = 0; round < 150; round++) {
            byte[] file = round % 5 == 0 ? Arrays.copyOf(whole, whole.length - 1 - random.nextInt(30)) : whole.clone();
            file[random.nextInt(file.length)] = (byte) (random.nextBoolean() ? 0xFF : random.nextInt());

            Decoded decoded = read(file, PEOPLE, PEOPLE);
            Decoded inRanges = readInRanges(file, 150);

            assertThat(decoded.rows().size() == 20 || !decoded.rejects().isEmpty())
                    .isTrue();
            assertThat(inRanges.rows()).isEqualTo(decoded.rows());
            assertThat(inRanges.rejects()).hasSameSizeAs(decoded.rejects());
        }
    }

    @Test
    void aBlockThatUnpacksPastTheLimitIsARejectAndIsNeverWritten() throws IOException {
        AvroOutput file = new AvroOutput();
        byte[] marker = MARKER;
        byte[] packed = Codecs.pack(Compression.ZSTANDARD, new byte[Codecs.MAX_BLOCK_BYTES + 1]);
        new ContainerHeader(PERSON.toString(), Compression.ZSTANDARD, marker).write(file);
        file.writeLong(1);
        file.writeBytes(packed, 0, packed.length);

        assertThat(read(file.buffer().append(marker).toByteArray(), PEOPLE, PEOPLE)
                        .rejects())
                .singleElement()
                .satisfies(reject -> assertThat(reject.detail()).contains("64 MiB"));
        List<Row> huge = List.of(Row.of(1, "x".repeat(Codecs.MAX_BLOCK_BYTES)));
        assertFails(StandardError.LIMIT_EXCEEDED, () -> written(PEOPLE, huge, Map.of()));
    }

    @Test
    void aValueThatDoesNotFitItsColumnRejectsJustItsRecord() throws IOException {
        StructType narrow = StructType.of(new Field("ID", SimpleType.TINYINT));

        Decoded decoded = read(writtenByAvro(130, "deflate"), narrow, narrow);

        assertThat(decoded.rows()).hasSize(128);
        assertThat(decoded.rejects()).hasSize(2);
        assertThat(decoded.rejects().get(0).detail()).contains("`ID`", "128", "out of range");
        assertThat(decoded.rejects().get(0).origin()).endsWith("record 4");
    }

    @Test
    void anotherKindOfFileIsOneRejectAndGivesNoSchema() throws IOException {
        byte[] file = "{\"id\": 1}".getBytes(StandardCharsets.UTF_8);

        assertThat(readInRanges(file, 2).rejects())
                .singleElement()
                .satisfies(reject -> assertThat(reject.detail()).contains("Avro container file"));
        assertFails(ConnectorError.UNABLE_TO_INFER_SCHEMA, () -> inferred(file)).hasMessageContaining("f.avro");
    }
}
