package dev.freshet.connectors.parquet;

import static dev.freshet.connectors.columnar.Samples.spelled;
import static dev.freshet.connectors.columnar.Samples.struct;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarFormatContract;
import dev.freshet.connectors.columnar.Samples;
import dev.freshet.connectors.document.Decoded;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetFormatTest extends ColumnarFormatContract {
    private static final ParquetFormat FORMAT = new ParquetFormat();

    ParquetFormatTest() {
        super(FORMAT, "parquet.block.size");
    }

    @Override
    protected boolean holds(String spelled) {
        return true;
    }

    @ParameterizedTest
    @CsvSource({
        "none,",
        "snappy,.snappy",
        "gzip,.gz",
        "lzo,.lzo",
        "brotli,.br",
        "lz4,.lz4hadoop",
        "LZ4_RAW,.lz4raw",
        "zstd,.zstd"
    })
    void everyCodecIsReadBackAndNamedInTheFilesName(String codec, String extension) throws IOException {
        assertRoundTrip(EVENTS, events(25_000), "compression", codec);
        assertThat(FORMAT.fileExtension(Decoded.options("compression", codec)))
                .isEqualTo(Objects.requireNonNullElse(extension, "") + ".parquet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT96", "TIMESTAMP_MILLIS"})
    void timestampsAreReadBackFromEveryLayout(String layout) throws IOException {
        List<Row> rows = Stream.of("0001-01-01T00:00:00Z", "1969-12-31T23:59:59.999Z", "9999-12-31T23:59:59.001Z")
                .map(text -> Row.of(Instant.parse(text)))
                .toList();

        assertRoundTrip(struct("at", SimpleType.TIMESTAMP), rows, "outputTimestampType", layout);
    }

    @Test
    void aDictionarysStringsAreNotCopied() throws IOException {
        StructType schema = struct("kind", SimpleType.STRING);
        List<Row> rows =
                IntStream.range(0, 5000).mapToObj(i -> Row.of("kind " + i % 3)).toList();

        List<Chunk> chunks =
                Decoded.of(FORMAT, schema, Samples.write(FORMAT, schema, rows)).chunks();

        assertThat(((BytesColumn) chunks.get(1).column(0)).data())
                .isSameAs(((BytesColumn) chunks.get(0).column(0)).data());
    }

    @Test
    void wideRowsComeInSmallChunks() throws IOException {
        StructType schema = struct("samples", new ArrayType(SimpleType.BIGINT));
        List<Row> rows = Collections.nCopies(300, Row.of(Collections.nCopies(10_000, 7L)));

        assertThat(Decoded.of(FORMAT, schema, Samples.write(FORMAT, schema, rows))
                        .chunks())
                .hasSize(3)
                .allMatch(chunk -> chunk.retainedBytes() < 16 << 20);
    }

    @Test
    void aFilterSkipsTheRowGroupsThatItsBoundsRuleOut() throws IOException {
        List<Row> events = events(10_000);
        List<RowFilter.Bounds> names = new ArrayList<>();
        RowFilter hasId5000 = statistics -> {
            assertThat(statistics.apply("tags")).isEmpty();
            names.add(statistics.apply("name").orElseThrow());
            RowFilter.Bounds ids = statistics.apply("ID").orElseThrow();
            return (Long) ids.min() <= 5000 && 5000 <= (Long) ids.max() && !ids.mayHaveNulls();
        };

        List<String> rows = Decoded.of(
                        FORMAT.decoder(EVENTS, EVENTS, Options.NONE, ZoneOffset.UTC, hasId5000),
                        EVENTS,
                        inSections(events))
                .cleanRows();

        assertThat(rows).hasSizeLessThan(2000).containsAll(spelled(EVENTS, events.subList(5000, 5001)));
        assertThat(names.get(0)).isEqualTo(new RowFilter.Bounds("name 1", "name 99", true));
    }
}
