package dev.freshet.connectors.orc;

import static dev.freshet.connectors.Refusals.assertFails;
import static dev.freshet.connectors.columnar.Samples.struct;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.ColumnarFormatContract;
import dev.freshet.connectors.columnar.Samples;
import dev.freshet.connectors.document.Decoded;
import dev.freshet.connectors.document.FormatError;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrcFormatTest extends ColumnarFormatContract {
    private static final OrcFormat FORMAT = new OrcFormat();

    OrcFormatTest() {
        super(FORMAT, "orc.stripe.size");
    }

    @Override
    protected boolean holds(String spelled) {
        return !spelled.contains("void")
                && !Pattern.compile("1969-12-31T23:59:59\\.(?!000)\\d+Z")
                        .matcher(spelled)
                        .find();
    }

    @Test
    void aTimeInTheLastSecondOf1969MovesAsTheManualSays() throws IOException {
        StructType schema = struct("at", SimpleType.TIMESTAMP);
        byte[] file = Samples.write(FORMAT, schema, List.of(Row.of(Instant.ofEpochMilli(-250))));

        assertThat(Decoded.of(FORMAT, schema, file).firstColumn()).containsExactly(Instant.ofEpochMilli(750));
    }

    @ParameterizedTest
    @CsvSource({"none,", "snappy,.snappy", "zlib,.zlib", "lzo,.lzo", "brotli,.brotli", "lz4,.lz4", "ZSTD,.zstd"})
    void everyCodecIsReadBackAndNamedInTheFilesName(String codec, String extension) throws IOException {
        assertRoundTrip(EVENTS, events(5000), "compression", codec);
        assertThat(FORMAT.fileExtension(Decoded.options("compression", codec)))
                .isEqualTo(Objects.requireNonNullElse(extension, "") + ".orc");
    }

    @Test
    void columnsThatHiveNumberedAreTakenInOrder() throws IOException {
        byte[] file = Samples.write(
                FORMAT, struct("_col0", SimpleType.INT, "_col1", SimpleType.STRING), List.of(Row.of(1, "a")));

        assertThat(Decoded.of(FORMAT, struct("id", SimpleType.INT, "name", SimpleType.STRING), file)
                        .cleanRows())
                .containsExactly("{\"id\":1,\"name\":\"a\"}");
    }

    @Test
    void aBareNullIsRefused() {
        assertFails(FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE, () -> FORMAT.check(struct("c", SimpleType.VOID)))
                .hasMessageContaining("Cast the NULL");
    }
}
