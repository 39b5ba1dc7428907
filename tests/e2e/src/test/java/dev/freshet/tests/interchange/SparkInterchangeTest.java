package dev.freshet.tests.interchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real Spark reads the Parquet, ORC and Avro that Freshet writes, and Freshet reads what Spark writes. Each side
 * compares what it read with its own copy of the sample, and is told no schema.
 */
class SparkInterchangeTest {
    private static final Plugins PLUGINS = Plugins.load(SparkInterchangeTest.class.getClassLoader());
    private static final Map<String, Sample> SAMPLES = Map.of(
            "parquet", Sample.everyType().withOtherKeys().withVoid(),
            "orc", Sample.everyType().withOtherKeys(),
            "avro", Sample.everyType().withVoid());
    private static final Map<String, List<String>> CODECS = Map.of(
            "parquet", List.of("none", "snappy", "gzip", "zstd", "lz4", "lz4_raw"),
            "orc", List.of("none", "snappy", "zlib", "zstd", "lz4", "lzo"),
            "avro", List.of("uncompressed", "snappy", "deflate", "zstandard", "bzip2", "xz"));

    @TempDir
    Path folder;

    private final SparkScript spark = new SparkScript();
    private final List<DynamicTest> checks = new ArrayList<>();
    private final Map<String, Supplier<List<String>>> sparksOwnRows = new HashMap<>();

    @TestFactory
    List<DynamicTest> eachReadsWhatTheOtherWrites() throws IOException, InterruptedException {
        for (String format : List.of("parquet", "orc", "avro")) {
            spark.add("CREATE TEMPORARY VIEW " + format + "_literals AS "
                    + SAMPLES.get(format).query());
            spark.add("CACHE TABLE " + format + "_sample AS SELECT * FROM " + format + "_literals");
            sparksOwnRows.put(format, spark.add(typesAndValues(format + "_sample")));
            for (String codec : CODECS.get(format)) {
                sparkReads(format, Map.of("compression", codec));
                freshetReads(format, "compression '" + codec + "'");
            }
        }
        sparkReads("parquet", Map.of("outputTimestampType", "int96"));
        freshetReads("parquet", "'parquet.writer.version' 'v2'");
        freshetReads("parquet", "'parquet.writer.version' 'v2', 'parquet.enable.dictionary' 'false'");
        freshetReadsParquetWith("writeLegacyFormat=true", "int96RebaseModeInWrite=LEGACY");
        freshetReadsParquetWith("outputTimestampType=TIMESTAMP_MICROS");
        freshetReadsParquetWith("outputTimestampType=TIMESTAMP_MICROS", "datetimeRebaseModeInWrite=LEGACY");
        spark.run(folder);
        return checks;
    }

    private void sparkReads(String format, Map<String, String> options) throws IOException {
        Sample sample = SAMPLES.get(format);
        Path file = folder.resolve(checks.size() + PLUGINS.format(format).fileExtension(new Options(options)));
        Encoder encoder = PLUGINS.format(format).encoder(sample.schema(), new Options(options), ZoneOffset.UTC);
        try (OutputStream bytes = Files.newOutputStream(file)) {
            encoder.begin(bytes);
            encoder.encode(sample.chunk(), bytes);
            encoder.end(bytes);
        }
        Supplier<List<String>> read = spark.add(typesAndValues(format + ".`" + file + "`"));
        checks.add(dynamicTest(
                "Spark reads " + format + " with " + options,
                () -> assertThat(read.get())
                        .hasSize(sample.chunk().size())
                        .map(row -> asDeclaredBy(format, row))
                        .isEqualTo(sparksOwnRows.get(format).get().stream()
                                .map(row -> asDeclaredBy(format, row))
                                .toList())));
    }

    private static String typesAndValues(String relation) {
        return "SELECT typeof(struct(*)) || to_json(struct(*)) FROM " + relation;
    }

    /** Avro has no integers narrower than {@code int}. */
    private static String asDeclaredBy(String format, String types) {
        return format.equals("avro") ? types.replaceAll(":(tiny|small)int", ":int") : types;
    }

    private void freshetReadsParquetWith(String... settings) {
        for (String setting : settings) {
            spark.add("SET spark.sql.parquet." + setting);
        }
        freshetReads("parquet", "note '" + String.join(" and ", settings) + "'");
        for (String setting : settings) {
            spark.add("RESET spark.sql.parquet." + setting.substring(0, setting.indexOf('=')));
        }
    }

    private void freshetReads(String format, String options) {
        Path output = folder.resolve("spark-" + checks.size());
        Supplier<List<String>> errors = spark.add("INSERT OVERWRITE DIRECTORY '" + output + "' USING " + format
                + " OPTIONS (" + options + ") SELECT * FROM " + format + "_sample");
        checks.add(dynamicTest("Freshet reads " + format + " with " + options, () -> {
            assertThat(errors.get()).isEmpty();
            try (Stream<Path> files = Files.list(output)) {
                List<Path> written =
                        files.filter(file -> file.toString().endsWith(format)).toList();
                assertThat(written).hasSize(1);
                assertHoldsSample(PLUGINS.format(format), written.get(0));
            }
        }));
    }

    private static void assertHoldsSample(Format format, Path path) throws IOException {
        Sample sample = SAMPLES.get(format.name());
        StructType schema = sample.schema();
        List<String> rows = new ArrayList<>();
        try (SeekableByteChannel file = Files.newByteChannel(path)) {
            assertThat(format.inferSchema(file, "", Options.NONE, ZoneOffset.UTC)
                            .sql())
                    .isEqualTo(asDeclaredBy(format.name(), schema.sql()));
            format.decoder(schema, schema, Options.NONE, ZoneOffset.UTC)
                    .decodeRange(file, 0, file.size(), path.toString(), new RowOutput() {
                        @Override
                        public void accept(Chunk chunk) {
                            rows.addAll(spelled(schema, chunk));
                        }

                        @Override
                        public void reject(BadRecord record) {
                            throw record.toException();
                        }
                    });
        }
        assertThat(rows).isEqualTo(spelled(schema, sample.chunk()));
    }

    private static List<String> spelled(StructType schema, Chunk chunk) {
        JsonWriter writer = JsonWriter.rest(schema, ZoneOffset.UTC);
        return IntStream.range(0, chunk.size())
                .mapToObj(row -> writer.rowText(chunk, row))
                .toList();
    }
}
