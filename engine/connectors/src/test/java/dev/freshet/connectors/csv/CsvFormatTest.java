package dev.freshet.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.Decoded;
import dev.freshet.connectors.document.RandomValues;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormatTest {
    private static final Format CSV = new CsvFormat();
    private static final StructType ORDERS = StructType.of(
            new Field("order_id", SimpleType.INT),
            new Field("item", SimpleType.STRING),
            new Field("price", SimpleType.DOUBLE));
    private static final StructType PAIR =
            StructType.of(new Field("a", SimpleType.STRING), new Field("b", SimpleType.STRING));
    private static final String TEA = "{\"order_id\":1,\"item\":\"thé\",\"price\":1234.5}";
    private static final String JAM = "{\"order_id\":2,\"item\":\"jam\",\"price\":2.0}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,thé,1234.5\n2,jam,2",
                "\uFEFForder_id,item,price\r\n1,thé,1234.5\r\n\r\n2,jam,2\r\n,,\r\n",
                "order_id,item,price\r1,thé,1234.5\r   \r2,jam,2\r",
                "Order ID ,ITEM ,Price \n1,thé,1234.5\n2,jam,2",
                "price,note,item,order_id\n1234.5,x,thé,1\n2,y,jam,2",
                "order_id,product,price\n1,thé,1234.5\n2,jam,2",
                "order_id, item, price\n1, \"thé\", 1234.5\n2, jam, 2",
                "order_id,item,price,\n1,thé,1234.5,\n2,jam,2,",
                "\"order_id\",\"item\",\"price\"\n\"1\",\"thé\",\"1,234.50\"\n\"2\",\"jam\",\"2\"",
                "Orders of March\nExported,2026-03-04\n,,\norder_id,item,price\n1,thé,1234.5\n2,jam,2",
                "order_id;item;price\n1;thé;1.234,5\n2;jam;2,000",
                "1;thé;1234,5\n2;jam;2",
                "1\tthé\t1234.5\n2\tjam\t2",
                "order_id|item|price\n1|thé|1234.5\n2|jam|2",
                "sep=:\norder_id:item:price\n1:thé:1234.5\n2:jam:2",
                "```csv\norder_id,item,price\n1,thé,1234.5\n2,jam,2\n```"
            })
    void readsAFileAsPeopleSaveIt(String document) {
        assertThat(Decoded.of(CSV, ORDERS, document).cleanRows()).containsExactly(TEA, JAM);
        assertThat(Decoded.of(CSV, ORDERS, document.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_16))
                        .cleanRows())
                .containsExactly(TEA, JAM);
        assertThat(Decoded.of(CSV, ORDERS, document.replace("\uFEFF", "").getBytes(StandardCharsets.ISO_8859_1))
                        .cleanRows())
                .containsExactly(TEA, JAM);
    }

    @Test
    void aDeclaredHeaderIsFoundBelowATitleThatReadsAsData() {
        assertThat(Decoded.of(CSV, PAIR, "Report,2026\na,b\nx,y", "header", "true")
                        .firstColumn())
                .containsExactly("x");
    }

    @Test
    void readsQuotesAsSparkAndAsSpreadsheetsWriteThem() {
        String document = """
                "say ""hi""\",1
                "say \\"hi\\"",2
                "C:\\dir\\",3
                "two\r
                lines, here",4
                5" disk,5
                "Al" Smith,6
                 x ,7
                "",8
                """;

        assertThat(Decoded.of(CSV, PAIR, document).firstColumn())
                .containsExactly(
                        "say \"hi\"",
                        "say \"hi\"",
                        "C:\\dir\\",
                        "two\nlines, here",
                        "5\" disk",
                        "\"Al\" Smith",
                        " x ",
                        null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9,"open,1|not closed
            9,a|2 cells instead of 3
            9,a,b,1|4 cells instead of 3
            9,a,cheap|`price` is double, but the value 'cheap'
            """)
    void aBadRecordNamesItsLineAndLeavesItsNeighbours(String bad, String cause) {
        Decoded decoded =
                Decoded.of(CSV, ORDERS, "order_id,item,price\r\n1,thé,1234.5\r\n" + bad + "\r\n2,\"jam\",2\r\n");

        assertThat(decoded.rows()).containsExactly(TEA, JAM);
        assertThat(decoded.origins()).containsExactly("test, line 3");
        assertThat(decoded.rejects().get(0).record()).isEqualTo(bad);
        assertThat(decoded.problem()).contains(cause);
    }

    @Test
    void aColumnThatTheHeaderLacksIsNullUnlessItMayBeMisspelled() {
        assertThat(Decoded.of(CSV, ORDERS, "price,order_id\n2,1").cleanRows())
                .containsExactly("{\"order_id\":1,\"item\":null,\"price\":2.0}");
        assertThat(Decoded.of(CSV, ORDERS, "price,itme,order_id\n2,x,1").problem())
                .contains("no column `item`", "`itme`");
    }

    @Test
    void rowsOfDataAboveWhatLooksLikeAHeaderAreKept() {
        assertThat(Decoded.of(CSV, PAIR, "x,y\na,b").firstColumn()).containsExactly("x", "a");
    }

    @Test
    void otherRowsSettleAnAmbiguousValueOrElseAnOptionMust() {
        StructType schema = StructType.of(new Field("day", SimpleType.DATE), new Field("n", SimpleType.DOUBLE));

        assertThat(Decoded.of(CSV, schema, "03/04/2026;1.234\n25/04/2026;0,5").cleanRows())
                .startsWith("{\"day\":\"2026-04-03\",\"n\":1234.0}");
        assertThat(Decoded.of(CSV, schema, "03/04/2026;1.234\n04/25/2026;0.5").cleanRows())
                .startsWith("{\"day\":\"2026-03-04\",\"n\":1.234}");
        assertThat(Decoded.of(CSV, schema, "03/04/2026,1").problem()).contains("`dateFormat`");
        assertThat(Decoded.of(CSV, schema, "2026-04-03;1.234").problem()).contains("`locale`");
    }

    @Test
    void weakEvidenceOfADecimalCommaMultipliesNothing() {
        assertThat(Decoded.of(CSV, ORDERS, "1\ta\t1.234\n2\tb\t1,234").problem())
                .contains("'1,234' is ambiguous");
        assertThat(Decoded.of(CSV, ORDERS, "1,a,1.234\n2,b,2.345\n3,c,\"1,5\"").firstColumn())
                .containsExactly(3);
    }

    @Test
    void explicitOptionsWinOverDetection() {
        assertThat(Decoded.of(CSV, PAIR, "a,b\n1,2", "header", "false").firstColumn())
                .containsExactly("a", "1");
        assertThat(Decoded.of(CSV, PAIR, "x,y\n1,2", "header", "true").firstColumn())
                .containsExactly("1");
        assertThat(Decoded.of(CSV, PAIR, "b,a\n1,2", "enforceSchema", "true").firstColumn())
                .containsExactly("1");
        assertThat(Decoded.of(CSV, PAIR, "1;2", "sep", ",").problem()).contains("1 cell instead of 2");
        assertThat(Decoded.of(CSV, PAIR, "1,5::2", "delimiter", "::").firstColumn())
                .containsExactly("1,5");
        assertThat(Decoded.of(CSV, PAIR, "1,5\t2", "sep", "\\t").firstColumn()).containsExactly("1,5");
        assertThat(Decoded.of(CSV, PAIR, "#x,y\n'1,5',2", "comment", "#", "quote", "'")
                        .firstColumn())
                .containsExactly("1,5");
        assertThat(Decoded.of(CSV, PAIR, "\"1,2", "quote", "").firstColumn()).containsExactly("\"1");
        assertThat(Decoded.of(CSV, PAIR, "\"\\\\a\",2", "escape", "\"").firstColumn())
                .containsExactly("\\\\a");
        assertThat(Decoded.of(CSV, PAIR, "NA,1\n\"\",2", "nullValue", "NA").firstColumn())
                .containsExactly(null, "");
        assertThat(Decoded.of(CSV, PAIR, "1\n5,2|3,4", "lineSep", "|").firstColumn())
                .containsExactly("1\n5", "3");
        assertThat(Decoded.of(CSV, PAIR, "\"1\n5\",2", "multiLine", "false").problem())
                .contains("not closed");
        assertThat(Decoded.of(CSV, PAIR, " 1 ,2", "ignoreLeadingWhiteSpace", "true", "ignoreTrailingWhiteSpace", "true")
                        .firstColumn())
                .containsExactly("1");
    }

    @Test
    void aColumnThatIsNotReadIsNotParsed() {
        StructType read = StructType.of(ORDERS.field(2));
        Decoder decoder = CSV.decoder(ORDERS, read, Options.NONE, ZoneOffset.UTC);

        assertThat(Decoded.of(decoder, read, "oops,tea,1.5".getBytes(StandardCharsets.UTF_8))
                        .firstColumn())
                .containsExactly(1.5);
    }

    @Test
    void aMessageIsOneRecord() {
        Decoder decoder = CSV.decoder(PAIR, PAIR, Options.NONE, ZoneOffset.UTC);
        StructBuilder rows = new StructBuilder(PAIR, 1);
        byte[] message = "a,b\r\nc,d".getBytes(StandardCharsets.UTF_8);

        assertThat(decoder.decodeMessage(message, 0, 8, rows)).contains("more than one line");
        assertThat(decoder.decodeMessage(message, 0, 5, rows)).isNull();
        assertThat(rows.buildChunk().rows()).containsExactly(Row.of("a", "b"));
    }

    @Test
    void writesWhatSparkWrites() throws IOException {
        List<Object> values = Arrays.asList("#x", "", null, " x ", "a\"b", "a,b", "a\\b", "a\nb", "a\\,b");
        List<Field> fields = new ArrayList<>(Collections.nCopies(values.size(), new Field("s", SimpleType.STRING)));
        fields.addAll(List.of(
                new Field("b", SimpleType.BINARY),
                new Field("d", new DecimalType(20, 10)),
                new Field("t", SimpleType.TIMESTAMP)));
        Row row = Row.of(Stream.concat(values.stream(), Stream.of(new byte[] {65, 66}, BigDecimal.ZERO, Instant.EPOCH))
                .toArray());

        assertThat(Decoded.encode(CSV, new StructType(fields), List.of(row)))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(
                        "\"#x\",\"\",,x,\"a\\\"b\",\"a,b\",a\\b,\"a\nb\",\"a\\\\,b\",[41 42],0E-10,1970-01-01T00:00:00.000Z\n");
        assertThat(Decoded.encode(
                        CSV,
                        PAIR,
                        List.of(Row.of("\"", null)),
                        "header",
                        "true",
                        "sep",
                        ";",
                        "escape",
                        "\"",
                        "quoteAll",
                        "true"))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("\"a\";\"b\"\n\"\"\"\";\"\"\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\\", "\""})
    void readsBackWhatItWrote(String escape) throws IOException {
        RandomValues values = new RandomValues(new Random(11));
        List<Row> rows = IntStream.range(0, 20_000)
                .mapToObj(i -> Row.of(i, "-" + values.text().replace("\r\n", "") + "-", values.anyDouble()))
                .filter(row -> !row.get(1).toString().contains("\r\n"))
                .toList();

        Decoded decoded =
                Decoded.of(CSV, ORDERS, Decoded.encode(CSV, ORDERS, rows, "escape", escape), "escape", escape);

        assertThat(decoded.rejects()).isEmpty();
        assertThat(decoded.chunks().stream()
                        .flatMap(chunk -> chunk.rows().stream())
                        .toList())
                .isEqualTo(rows);
    }

    @Test
    void anyBytesGiveWholeRowsOrRejectsAndTheLastLineSurvives() {
        Random random = new Random(13);
        byte[] alphabet = "a1,,;\"\"\\ \t\n\r.é".getBytes(StandardCharsets.ISO_8859_1);
        for (int i = 0; i < 3000; i++) {
            ByteArrayOutputStream document = new ByteArrayOutputStream();
            document.writeBytes("order_id,item,price\n".getBytes(StandardCharsets.UTF_8));
            random.ints(random.nextInt(40), 0, alphabet.length).forEach(index -> document.write(alphabet[index]));
            document.writeBytes("\n2,jam,2".getBytes(StandardCharsets.UTF_8));

            assertThat(Decoded.of(CSV, ORDERS, document.toByteArray()).rows())
                    .as(document.toString(StandardCharsets.ISO_8859_1))
                    .endsWith(JAM);
        }
    }

    @Test
    void refusesNestedColumns() {
        assertThatThrownBy(() -> CSV.check(StructType.of(new Field("tags", new ArrayType(SimpleType.INT)))))
                .hasMessageContaining("`tags`");
    }
}
