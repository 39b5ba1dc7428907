package dev.freshet.connectors.document;

import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.connectors.document.Decoded.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.csv.CsvFormat;
import dev.freshet.connectors.json.JsonFormat;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The partial rows are those that Spark's from_json and from_csv give for the same records. */
class PermissiveModeTest {
    private static final Format JSON = new JsonFormat();
    private static final Format CSV = new CsvFormat();
    private static final Field CORRUPT = new Field("_corrupt_record", STRING);
    private static final StructType POINT = StructType.of(new Field("x", INT), new Field("y", INT));
    private static final StructType FLAT =
            StructType.of(new Field("a", INT), CORRUPT, new Field("b", STRING), new Field("c", INT));

    private static List<Row> rows(Decoded decoded) {
        assertThat(decoded.rejects()).isEmpty();
        return decoded.chunks().stream().flatMap(chunk -> chunk.rows().stream()).toList();
    }

    @Test
    void jsonKeepsTheFieldsThatCanBeRead() {
        StructType table =
                StructType.of(new Field("a", INT), new Field("s", POINT), new Field("l", new ArrayType(INT)), CORRUPT);
        List<String> lines = List.of(
                "{\"a\":\"x\",\"l\":[1]}",
                "{\"a\":1,\"s\":{\"x\":\"q\",\"y\":2}}",
                "{\"l\":[1,\"q\",3],\"a\":2}",
                "{\"a\":3}",
                "{\"a\":4,\"s\":",
                "12");

        assertThat(rows(Decoded.of(JSON, table, String.join("\n", lines), "mode", "PERMISSIVE")))
                .containsExactly(
                        Row.of(null, null, List.of(1), lines.get(0)),
                        Row.of(1, Row.of(null, 2), null, lines.get(1)),
                        Row.of(2, null, null, lines.get(2)),
                        Row.of(3, null, null, null),
                        Row.of(null, null, null, lines.get(4)),
                        Row.of(null, null, null, "12"));
    }

    @Test
    void csvKeepsTheCellsThatCanBeReadAndTheCorruptColumnTakesNoCell() {
        assertThat(rows(Decoded.of(CSV, FLAT, "a,b,c\r\nx,b,1\r\n1,b\r\n1,b,2,3\r\n1,\"b,2\r\n5,e,6\r\n")))
                .containsExactly(
                        Row.of(null, "x,b,1", "b", 1),
                        Row.of(1, "1,b", "b", null),
                        Row.of(1, "1,b,2,3", "b", 2),
                        Row.of(1, "1,\"b,2", "b,2", null),
                        Row.of(5, null, "e", 6));
    }

    @Test
    void anOptionOverridesWhatTheCorruptColumnImplies() {
        Decoded decoded = Decoded.of(CSV, FLAT, "1,b,2\nx,b,1", "onBadRecord", "reject");

        assertThat(decoded.firstColumn()).containsExactly(1);
        assertThat(decoded.origins()).containsExactly("test, line 2");
    }

    @Test
    void theCorruptColumnMayHaveAnotherNameOrBeMissing() {
        StructType table = StructType.of(new Field("a", INT), new Field("raw", STRING));

        assertThat(rows(Decoded.of(JSON, table, "oops", "columnNameOfCorruptRecord", "RAW")))
                .containsExactly(Row.of(null, "oops"));
        assertThat(rows(Decoded.of(CSV, POINT, "1,2\n3,q", "mode", "permissive")))
                .containsExactly(Row.of(1, 2), Row.of(3, null));
    }

    @Test
    void aBadMessageBecomesAPartialRow() {
        StructBuilder rows = new StructBuilder(FLAT, 2);
        String json = "{\"a\":1,\"c\":[]}";

        assertThat(decodeMessage(JSON, json, rows)).isNull();
        assertThat(decodeMessage(CSV, "x,b,1", rows)).isNull();
        assertThat(rows.buildChunk().rows())
                .containsExactly(Row.of(1, json, null, null), Row.of(null, "x,b,1", "b", 1));
    }

    @Test
    void readingOnlyTheCorruptColumnChecksEveryColumn() {
        StructType read = StructType.of(CORRUPT);
        Decoder decoder = CSV.decoder(FLAT, read, Options.NONE, ZoneOffset.UTC);
        StructBuilder rows = new StructBuilder(read, 1);

        assertThat(Decoded.of(decoder, read, "1,b,2\n1,b,q".getBytes(StandardCharsets.UTF_8))
                        .firstColumn())
                .containsExactly(null, "1,b,q");
        assertThat(decodeMessage(CSV, "1,b,q", rows)).isNull();
        assertThat(rows.buildChunk().rows()).containsExactly(Row.of("1,b,q"));
    }

    @Test
    void aCorruptColumnOfAnotherTypeIsRefused() {
        assertThatThrownBy(() -> JSON.checkTable(POINT, options("columnNameOfCorruptRecord", "y")))
                .hasMessageContainingAll("`y`", "must be a string");
    }

    @Test
    void aRejectedRecordKeepsItsBytesUpToTheLimit() {
        byte[] legacy = {'1', ',', (byte) 0xE9, 0, ' '};
        BadRecord small = Decoded.of(CSV, POINT, legacy).rejects().get(0);
        String line = "{" + "x".repeat(300_000);
        BadRecord large =
                Decoded.of(JSON, POINT, "{}\n" + line + "\n{}").rejects().get(0);

        assertThat(small.raw().orElseThrow()).isEqualTo(legacy);
        assertThat(small.truncated()).isFalse();
        assertThat(large.raw().orElseThrow())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(line.substring(0, BadRecord.MAX_RAW_BYTES));
        assertThat(large.truncated()).isTrue();
    }

    private static String decodeMessage(Format format, String text, StructBuilder rows) {
        byte[] message = text.getBytes(StandardCharsets.UTF_8);
        return format.decoder(FLAT, (StructType) rows.type(), Options.NONE, ZoneOffset.UTC)
                .decodeMessage(message, 0, message.length, rows);
    }
}
