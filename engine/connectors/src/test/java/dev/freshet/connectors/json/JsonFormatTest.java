package dev.freshet.connectors.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.Decoded;
import dev.freshet.connectors.document.Document;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatTest {
    private static final Format JSON = new JsonFormat();
    private static final StructType PEOPLE =
            StructType.of(new Field("id", SimpleType.INT), new Field("name", SimpleType.STRING));
    private static final String ZOE = "{\"id\":1,\"name\":\"Zoë\"}";
    private static final String ANN = "{\"id\":2,\"name\":\"Ann\"}";

    @Test
    void anObjectAroundTheRecordsIsRejectedAndNotReadAsNulls() {
        assertThat(Decoded.of(JSON, PEOPLE, "{\"total\":2,\"data\":[" + ZOE + "," + ANN + "]}")
                        .problem())
                .contains("the objects in its array `data`");
        assertThat(Decoded.of(JSON, PEOPLE, "{\"data\":[{\"x\":1}]}\n{\"ID\":1,\"friends\":[" + ANN + "]}")
                        .cleanRows())
                .hasSize(2);
    }

    @Test
    void eachOfSeveralBadLinesInARowIsRejectedOnItsOwn() {
        Decoded decoded = Decoded.of(JSON, PEOPLE, ZOE + "\n{\"id\":\nnot json\n{\"id\"\n" + ANN);

        assertThat(decoded.rows()).containsExactly(ZOE, ANN);
        assertThat(decoded.origins()).containsExactly("test, line 2", "test, line 3", "test, line 4");
    }

    static Stream<String> layouts() {
        return Stream.of(
                ZOE + "\n" + ANN,
                ZOE + "\r\n\r\n  \r\n" + ANN + "\r\n",
                ZOE + "\r" + ANN + "\r",
                "\uFEFF" + ZOE + "\n\uFEFF" + ANN,
                ZOE + ANN,
                ZOE + ",\n" + ANN + ",\n",
                "[" + ZOE + "," + ANN + "]",
                "[\n  " + ZOE + ",\n  " + ANN + ",\n]\n",
                "[" + ZOE + "]\n[]\n[" + ANN + "]\n",
                ZOE + "\n[" + ANN + "]\n",
                "```json\n// people\n" + ZOE + "\n" + ANN + "\n```\n",
                "{\n  \"id\" : 1 ,\n  \"name\": \"Zo\\u00eb\"\n}\n{ \"name\": \"Ann\"\n, \"id\": 2\n}",
                "{'id': 1, 'name': 'Zoë'}\n{\"id\":2,\"name\":\"Ann\",}",
                "{\"ID\":\"1\",\"Name\":\"Zoë\"}\n{\"id\":2.0,\"other\":[{\"id\":NaN}],\"name\":\"Ann\"}",
                "{\"ID\":\"x\",\"id\":1,\"name\":\"Zoë\",\"NAME\":\"y\"}\n{\"id\":9,\"name\":null,\"id\":2,\"name\":\"Ann\"}");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void readsEveryLayoutLikeCleanLines(String document) {
        assertThat(Decoded.of(JSON, PEOPLE, document).cleanRows()).containsExactly(ZOE, ANN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-16",
                "UTF-16LE",
                "UTF-16BE",
                "x-UTF-16LE-BOM",
                "X-UTF-32LE-BOM",
                "X-UTF-32BE-BOM",
                "windows-1252"
            })
    void detectsTheEncoding(String charset) {
        byte[] document = (ZOE + "\n" + ANN).getBytes(Charset.forName(charset));

        assertThat(Decoded.of(JSON, PEOPLE, document).cleanRows()).containsExactly(ZOE, ANN);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Погу Рутобу", "GBK,拱董贺靳", "windows-31j,寅凝表ェセコセ", "windows-1250,Wałęsa"})
    void asksForTheEncodingOfOtherScriptsAndThenReadsThem(String charset, String name) {
        String line = "{\"id\":1,\"name\":\"" + name + "\"}";
        byte[] document = line.getBytes(Charset.forName(charset));

        assertThat(Decoded.of(JSON, PEOPLE, document).problem()).contains("`encoding`");
        assertThat(Decoded.of(JSON, PEOPLE, document, "encoding", charset).cleanRows())
                .containsExactly(line);
    }

    @Test
    void aMissingFieldIsNull() {
        assertThat(Decoded.of(JSON, PEOPLE, "{}\n{ }\n{\"id\":3}").cleanRows())
                .containsExactly(
                        "{\"id\":null,\"name\":null}", "{\"id\":null,\"name\":null}", "{\"id\":3,\"name\":null}");
    }

    @Test
    void anyValueInAStringColumnIsItsText() {
        StructType schema = StructType.of(new Field("v", SimpleType.STRING));

        assertThat(Decoded.of(JSON, schema, "{\"v\":{\"a\": [1, 2.50]}}\n{\"v\":1e3}\n{\"v\":true}\n{\"v\":\"null\"}")
                        .firstColumn())
                .containsExactly("{\"a\": [1, 2.50]}", "1e3", "true", "null");
    }

    @ParameterizedTest
    @CsvSource({
        "1700000000,2023-11-14T22:13:20Z",
        "1700000000.25,2023-11-14T22:13:20.250Z",
        "1700000000123,2023-11-14T22:13:20.123Z",
        "1700000000123456,2023-11-14T22:13:20.123456Z",
        "1700000000123456789,2023-11-14T22:13:20.123456Z",
        "1.7e9,2023-11-14T22:13:20Z",
        "2024,1970-01-01T00:33:44Z",
        "-1.5,1969-12-31T23:59:58.500Z",
        "253402300799,9999-12-31T23:59:59Z"
    })
    void aNumberInATimestampColumnCountsFromTheEpoch(String number, Instant expected) {
        StructType schema = StructType.of(new Field("t", SimpleType.TIMESTAMP));

        assertThat(Decoded.of(JSON, schema, "{\"t\":" + number + "}").firstColumn())
                .containsExactly(expected);
    }

    @Test
    void aNumberInADateColumnIsNotTakenForAYear() {
        StructType schema = StructType.of(new Field("d", SimpleType.DATE));

        Decoded decoded = Decoded.of(JSON, schema, "{\"d\":5000}\n{\"d\":20260304}");

        assertThat(decoded.rows()).containsExactly("{\"d\":\"2026-03-04\"}");
        assertThat(decoded.problem()).contains("may count days");
    }

    @Test
    void aTimestampAsLongAsTheLastIsStillChecked() {
        StructType schema = StructType.of(new Field("t", SimpleType.TIMESTAMP));
        String good = "{\"t\":\"2026-03-04T10:15:30.000Z\"}";
        String shorter = "{\"t\":\"2026-03-04T10:15:30\",\"ab\":1}";

        Decoded decoded =
                Decoded.of(JSON, schema, String.join("\n", good, shorter, good, good.replace("30", "61"), good));

        assertThat(decoded.rows()).containsExactly(good, good, good, good);
        assertThat(decoded.origins()).containsExactly("test, line 4");
    }

    @Test
    void aSmallRecordCannotFillMemoryWithNulls() {
        StructType wide = new StructType(IntStream.range(0, 1000)
                .mapToObj(i -> new Field("f" + i, SimpleType.BOOLEAN))
                .toList());
        StructType schema = StructType.of(new Field("a", new ArrayType(wide)));
        String heavy = "{\"a\":[{}" + ",{}".repeat(5000) + "]}\n";

        Decoded decoded = Decoded.of(JSON, schema, heavy + heavy.replace(",{}", ",{},{}") + heavy);

        assertThat(decoded.chunks()).extracting(Chunk::size).containsExactly(1, 1);
        assertThat(decoded.problem()).contains("`a`", "values");
    }

    @Test
    void aBadValueIsRejectedWithItsLineColumnAndValue() {
        StructType schema = StructType.of(
                new Field("id", SimpleType.INT),
                new Field("points", new ArrayType(StructType.of(new Field("x", SimpleType.INT)))));
        String bad = "{\"id\":2,\"points\":[{\"x\":1},{\"x\":\"far\"}]}";

        Decoded decoded =
                Decoded.of(JSON, schema, "{\"id\":1}\r\n\r\n" + bad + "\r\n{\"id\":3,\"points\":[{\"x\":4}]}");

        assertThat(decoded.rows()).containsExactly("{\"id\":1,\"points\":null}", "{\"id\":3,\"points\":[{\"x\":4}]}");
        assertThat(decoded.origins()).containsExactly("test, line 3");
        assertThat(decoded.rejects().get(0).record()).isEqualTo(bad);
        assertThat(decoded.problem()).contains("`points.element.x` is int", "'far' is not a number", "try_cast");
    }

    static Stream<String> documentsWithOneBadRecord() {
        return Stream.of(
                ZOE + "\n{\"id\":\n" + ANN,
                "{\"id\":5,\"tags\":[\n" + ZOE + "\n" + ANN,
                ZOE + "\n{\"name\":\"cut\n" + ANN,
                ZOE + "\n[INFO] started {\"id\":7}\n" + ANN,
                ZOE + "\n[note] {\"id\":7}\n" + ANN,
                "[null," + ZOE + "," + ANN + "]",
                ZOE + "\n42\n" + ANN,
                ZOE + "\n{\"id\":{\"a\":1}}\n" + ANN,
                "[" + ZOE + ",5," + ANN + "]",
                "[" + ZOE + ",{\"id\":1 \"name\":{\"id\":8}}," + ANN + "]",
                "[\n  " + ZOE + ",\n  {\n    \"id\": 1,\n    \"x\": [\n      {\"id\": 8},\n  " + ANN + "\n]",
                "[" + ZOE + "," + ANN);
    }

    @ParameterizedTest
    @MethodSource("documentsWithOneBadRecord")
    void aBadRecordLeavesItsNeighbours(String document) {
        Decoded decoded = Decoded.of(JSON, PEOPLE, document);

        assertThat(decoded.rows()).containsExactly(ZOE, ANN);
        assertThat(decoded.rejects()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{id:1}|allowUnquotedFieldNames",
                "{\"id\":01}|allowNumericLeadingZeros",
                "{\"id\":1 /* one */}|allowComments",
                "{\"id\":1,\"name\":\"\\$\"}|allowBackslashEscapingAnyCharacter",
                "{\"id\":1,\"name\":\"a\tb\"}|allowUnquotedControlChars"
            })
    void theMessageNamesTheOptionThatAllowsALiberty(String record, String option) {
        assertThat(Decoded.of(JSON, PEOPLE, record).problem()).contains("`" + option + "`");
        assertThat(Decoded.of(JSON, PEOPLE, record, option, "true").firstColumn())
                .containsExactly(1);
    }

    @Test
    void explicitOptionsWinOverDetection() {
        assertThat(Decoded.of(JSON, PEOPLE, "{\n\"id\":1}", "multiLine", "false")
                        .rows())
                .isEmpty();
        assertThat(Decoded.of(JSON, PEOPLE, ZOE + "|" + ANN, "lineSep", "|").cleanRows())
                .containsExactly(ZOE, ANN);
        assertThat(Decoded.of(JSON, PEOPLE, "{'id':1}", "allowSingleQuotes", "false")
                        .problem())
                .contains("not valid JSON");
        assertThat(Decoded.of(JSON, PEOPLE, ZOE.getBytes(StandardCharsets.ISO_8859_1), "encoding", "UTF-8")
                        .problem())
                .contains("is not UTF-8");
    }

    @Test
    void refusesARecordThatIsTooLargeOrTooDeepAndReadsOn() {
        String large = "{\"name\":\"" + "x".repeat(Document.MAX_RECORD_BYTES + 100) + "\"}";
        String deep = "{\"x\":" + "[".repeat(100_000) + "]".repeat(100_000) + "}";

        Decoded decoded = Decoded.of(JSON, PEOPLE, String.join("\n", ZOE, large, deep, ANN));

        assertThat(decoded.rows()).containsExactly(ZOE, ANN);
        assertThat(decoded.origins()).containsExactly("test, line 2", "test, line 3");
        assertThat(decoded.rejects().get(0).detail()).contains("16 MiB");
        assertThat(decoded.rejects().get(0).record()).hasSizeLessThan(2000);
        assertThat(decoded.rejects().get(1).detail()).contains("500 deep");
    }

    @Test
    void chunksHoldFewerRowsWhenRowsAreHuge() {
        String huge = "{\"name\":\"" + "x".repeat(3 << 20) + "\"}\n";

        assertThat(Decoded.of(JSON, PEOPLE, huge.repeat(3)).chunks())
                .extracting(Chunk::size)
                .containsExactly(2, 1);
        assertThat(Decoded.of(JSON, PEOPLE, (ANN + "\n").repeat(Chunk.TARGET_ROWS + 1))
                        .chunks())
                .extracting(Chunk::size)
                .containsExactly(Chunk.TARGET_ROWS, 1);
    }

    @Test
    void aMessageHoldsExactlyOneObject() {
        Decoder decoder = JSON.decoder(PEOPLE, PEOPLE, Options.NONE, ZoneOffset.UTC);
        StructBuilder rows = new StructBuilder(PEOPLE, 1);
        List<String> problems = Stream.of("", "[1]", ZOE + ANN, "{\"name\":\"a\",\"id\":\"b\"}", " {\n\"id\":2}\n")
                .map(message -> ("pad" + message).getBytes(StandardCharsets.UTF_8))
                .map(bytes -> decoder.decodeMessage(bytes, 3, bytes.length, rows))
                .toList();

        assertThat(problems.subList(0, 4)).doesNotContainNull();
        assertThat(problems.get(4)).isNull();
        assertThat(rows.buildChunk().rows()).containsExactly(Row.of(2, null));
    }

    @Test
    void namesABinaryFileForWhatItIs() {
        assertThat(Decoded.of(JSON, PEOPLE, "PK\3\4 and\nmore\n").problem()).contains("zip archive");
    }

    @Test
    void writesLinesWithoutNullFieldsUnlessAsked() throws IOException {
        List<Row> rows = List.of(Row.of(1, "Zoë"), Row.of(2, null));

        assertThat(Decoded.encode(JSON, PEOPLE, rows))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(ZOE + "\n{\"id\":2}\n");
        assertThat(Decoded.encode(
                        JSON, PEOPLE, rows, "ignoreNullFields", "false", "lineSep", "\r\n", "encoding", "UTF-16"))
                .isEqualTo((ZOE + "\r\n{\"id\":2,\"name\":null}\r\n").getBytes(StandardCharsets.UTF_16));
    }
}
