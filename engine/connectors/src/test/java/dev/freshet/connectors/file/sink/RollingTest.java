package dev.freshet.connectors.file.sink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollingTest extends SinkFolder {
    @Test
    void rollingShowsAFileOnceItIsLargeEnoughAndKeepsFewPieces() throws IOException {
        options = Map.of("rollSize", "2k");
        Sink sink = open(1);
        for (int batchId = 0; batchId < 200; batchId++) {
            write(sink, batchId);
            assertThat(files(true)).hasSizeLessThan(40);
        }

        assertThat(files(false))
                .hasSize(4)
                .allSatisfy(file -> assertThat(Files.size(file)).isBetween(2048L, 2100L));
        sink.finish();
        assertThat(visible())
                .containsExactlyInAnyOrderElementsOf(
                        rowsOf(IntStream.range(0, 200).toArray()));
    }

    @Test
    void rollingShowsAFileOnceItIsOldEnoughWithOneHeaderAndCompressed() throws IOException {
        Sink sink = new FileSinkProvider.Csv()
                .open(context(1, SCHEMA, Map.of("rollInterval", "1 minute", "header", "true", "compression", "gzip")));
        write(sink, 0);
        assertThat(sink.maintain(Instant.EPOCH)).contains(Instant.ofEpochSecond(60));
        write(sink, 1);
        assertThat(sink.maintain(Instant.ofEpochSecond(59))).contains(Instant.ofEpochSecond(60));
        assertThat(files(false)).isEmpty();

        assertThat(sink.maintain(Instant.ofEpochSecond(60))).isEmpty();

        assertThat(files(false)).singleElement().asString().endsWith(".csv.gz");
        assertThat(visible("csv", Map.of("header", "true"), ID, KIND)).isEqualTo(rowsOf(0, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "orc", "avro"})
    void rollingJoinsSelfDescribingPiecesWithoutChangingAValue(String format) throws IOException {
        Field[] fields = {
            new Field("tiny", SimpleType.TINYINT),
            new Field("at", SimpleType.TIMESTAMP),
            new Field("price", new DecimalType(25, 2)),
            new Field("tags", new ArrayType(SimpleType.STRING))
        };
        List<Row> rows = IntStream.range(0, 20)
                .mapToObj(i -> Row.of(
                        (byte) i, Instant.ofEpochSecond(i, 123_456_000), BigDecimal.valueOf(i, 2), List.of("t" + i)))
                .toList();
        StructType schema = StructType.of(fields);
        Sink sink = Plugins.load(getClass().getClassLoader())
                .sink(format)
                .open(context(1, schema, Map.of("rollSize", "1m")));
        for (int batchId = 0; batchId < rows.size(); batchId++) {
            write(sink, batchId, schema, List.of(rows.get(batchId)), 1);
        }

        sink.finish();

        assertThat(files(false)).singleElement().asString().endsWith("." + format);
        assertThat(visible(format, Map.of(), fields)).isEqualTo(rows);
    }

    @Test
    void piecesThatWaitAreShownByARunThatNoLongerRolls() throws IOException {
        options = Map.of("rollSize", "1m");
        write(open(1), 0);
        options = Map.of();

        assertThat(open(2).begin(0)).isEmpty();
        assertThat(visible()).containsExactlyInAnyOrderElementsOf(rowsOf(0));
    }
}
