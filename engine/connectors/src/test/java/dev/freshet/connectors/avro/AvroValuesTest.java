package dev.freshet.connectors.avro;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.FormatError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How schemas meet columns. Schemas and Avro's JSON encoding are written with single quotes. */
class AvroValuesTest {
    private static final Format FORMAT = new AvroFormat();
    private static final String LIST = "{'type':'record','name':'Node','fields':[{'name':'id','type':'int'},"
            + "{'name':'next','type':['null','Node']}]}";

    private static String record(String fields) {
        return "{'type':'record','name':'R','fields':[" + fields + "]}";
    }

    private static String holding(String type) {
        return record("{'name':'v','type':" + type + "}");
    }

    private static Options options(String schema) {
        return new Options(Map.of("avroSchema", schema.replace('\'', '"')));
    }

    private static StructType column(DataType type) {
        return StructType.of(new Field("v", type));
    }

    private static StructType columnsOf(Options options) {
        return AvroFormat.declaredColumns(options).orElseThrow();
    }

    private static byte[] encodedByAvro(String schemaText, String json) throws IOException {
        Schema schema = options(schemaText).get(AvroFormat.AVRO_SCHEMA);
        Object datum = new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema).write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    /** The row, or else the problem. */
    private static Object decoded(byte[] message, StructType columns, Options options) {
        StructBuilder rows = new StructBuilder(columns, 1);
        String problem = FORMAT.decoder(columns, columns, options, ZoneOffset.UTC)
                .decodeMessage(message, 0, message.length, rows);
        assertThat(rows.size()).isEqualTo(problem == null ? 1 : 0);
        return problem == null ? rows.buildChunk().rows().get(0) : problem;
    }

    private static Object read(String type, String json, DataType as) throws IOException {
        return decoded(encodedByAvro(holding(type), "{'v':" + json + "}"), column(as), options(holding(type)));
    }

    private static byte[] encoded(StructType columns, Row row, Options options) {
        return FORMAT.encoder(columns, options, ZoneOffset.UTC).encodeMessage(Chunk.of(columns, List.of(row)), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ['null','string']|{'string':'a'}|string|a
            ['string','null']|null|string|null
            ['int','long']|{'long':5}|bigint|5
            ['null','float','double']|{'double':1.5}|double|1.5
            {'type':'enum','name':'E','symbols':['A','B']}|'B'|string|B
            {'type':'string','logicalType':'uuid'}|'u'|string|u
            {'type':'int','logicalType':'date'}|-1|date|1969-12-31
            {'type':'int','logicalType':'time-millis'}|7|int|7
            {'type':'long','logicalType':'timestamp-millis'}|-1|timestamp|1969-12-31T23:59:59.999Z
            {'type':'long','logicalType':'local-timestamp-millis'}|1000|timestamp_ntz|1970-01-01T00:00:01
            {'type':'long','logicalType':'timestamp-nanos'}|1|bigint|1
            {'type':'bytes','logicalType':'decimal','precision':5,'scale':2}|'\\u00ff\\u007f'|decimal(5,2)|-1.29
            {'type':'bytes','logicalType':'decimal','precision':30,'scale':2}|'\\u0000\\u0080'|decimal(30,2)|1.28
            {'type':'map','values':{'type':'array','items':'long'}}|{'k':[1,2]}|map<string,array<bigint>>|{k=[1, 2]}
            """)
    void aTypeIsReadAsSparkReadsItAndWrittenBackTheSame(String type, String json, String sql, String shown)
            throws IOException {
        Options options = options(holding(type));
        StructType columns = columnsOf(options);
        byte[] message = encodedByAvro(holding(type), "{'v':" + json + "}");

        Row row = (Row) decoded(message, columns, options);

        assertThat(columns.field(0).type().sql()).isEqualTo(sql);
        assertThat(String.valueOf(row.get(0))).isEqualTo(shown);
        assertThat(encoded(columns, row, options)).isEqualTo(message);
    }

    @Test
    void aUnionOfUnlikeTypesIsAStructOfMembers() throws IOException {
        String schema = holding("['int','null','string']");
        StructType numbered = columnsOf(options(schema));
        StructType named = columnsOf(options(schema).with(Map.of("enableStableIdentifiersForUnionType", "true")));
        byte[] message = encodedByAvro(schema, "{'v':{'string':'a'}}");

        assertThat(numbered.sql()).isEqualTo("struct<v:struct<member0:int,member1:string>>");
        assertThat(named.sql()).isEqualTo("struct<v:struct<member_int:int,member_string:string>>");
        for (StructType columns : List.of(numbered, named)) {
            assertThat(decoded(message, columns, options(schema))).isEqualTo(Row.of(Row.of(null, "a")));
            assertThat(encoded(columns, Row.of(Row.of(null, "a")), options(schema)))
                    .isEqualTo(message);
        }
        assertThat(decoded(message, column(StructType.of(new Field("member0", SimpleType.INT))), options(schema)))
                .isEqualTo(Row.of(Row.of((Object) null)));
        assertFails(
                AvroError.AVRO_CANNOT_WRITE_VALUE, () -> encoded(numbered, Row.of(Row.of(1, "a")), options(schema)));
    }

    @Test
    void aValueWidensButNeverLosesDigitsOrChangesItsKind() throws IOException {
        String decimal = "{'type':'bytes','logicalType':'decimal','precision':5,'scale':2}";

        assertThat(read("'int'", "3", SimpleType.DOUBLE)).isEqualTo(Row.of(3.0));
        assertThat(read("'long'", "1000", SimpleType.TIMESTAMP)).isEqualTo(Row.of(Instant.ofEpochSecond(1)));
        assertThat(read(decimal, "'\\u0001'", new DecimalType(9, 3))).isEqualTo(Row.of(new BigDecimal("0.010")));
        assertThat(read(decimal, "'\\u0001'", new DecimalType(9, 1))).asString().contains("`v`", "too many digits");
        assertThat(read("'long'", "3000000000", SimpleType.INT)).asString().contains("out of range");
        assertThat(read("'string'", "'3'", SimpleType.INT)).asString().contains("`v`", "Avro string");
    }

    @Test
    void avroSchemaGivesAnOlderFileItsDefaultsAndNewNames() throws IOException {
        String old = record("{'name':'gone','type':{'type':'array','items':'string'}},{'name':'n','type':'int'}");
        Options current = options(record("{'name':'count','type':'long','aliases':['n']},"
                + "{'name':'tags','type':{'type':'array','items':'string'},'default':['new']}"));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
            writer.create(options(old).get(AvroFormat.AVRO_SCHEMA), file);
            writer.appendEncoded(ByteBuffer.wrap(encodedByAvro(old, "{'gone':['x'],'n':7}")));
        }
        Decoded decoded = new Decoded();

        FORMAT.decoder(columnsOf(current), columnsOf(current), current, ZoneOffset.UTC)
                .decode(new ByteArrayInputStream(file.toByteArray()), "f", decoded);

        assertThat(decoded.rows()).containsExactly(Row.of(7L, List.of("new")));
    }

    @Test
    void aRecordWithNoneOfTheColumnsIsNotARowOfNulls() throws IOException {
        byte[] message = encodedByAvro(LIST, "{'id':1,'next':null}");

        assertThat(decoded(message, column(SimpleType.INT), options(LIST)))
                .asString()
                .contains("none of the table's columns");
    }

    @Test
    void aSchemaThatIsNoRecordIsTheOneColumn() throws IOException {
        Options options = options("'string'");
        byte[] message = encodedByAvro("'string'", "'a'");

        assertThat(columnsOf(options).sql()).isEqualTo("struct<value:string>");
        assertThat(decoded(message, columnsOf(options), options)).isEqualTo(Row.of("a"));
        assertThat(encoded(columnsOf(options), Row.of("a"), options)).isEqualTo(message);
    }

    @Test
    void aRecordThatContainsItselfIsCutAtTheDepthThatIsAskedFor() throws IOException {
        Options options = options(LIST).with(Map.of("recursiveFieldMaxDepth", "2"));
        byte[] message = encodedByAvro(LIST, "{'id':1,'next':{'Node':{'id':2,'next':{'Node':{'id':3,'next':null}}}}}");
        byte[] endless = new byte[100_000];
        Arrays.fill(endless, (byte) 2);

        assertFails(AvroError.AVRO_INCOMPATIBLE_SCHEMA, () -> columnsOf(options(LIST)))
                .hasMessageContaining("recursiveFieldMaxDepth");
        assertThat(decoded(message, columnsOf(options), options)).isEqualTo(Row.of(1, Row.of(2)));
        assertThat(decoded(endless, columnsOf(options), options)).asString().contains("nested more than");
    }

    @Test
    void lengthsAndCountsThatTheBytesCannotBackAreRefused() {
        byte[] huge = {-2, -1, -1, -1, -1, -1, 1, 0};
        Options nulls = options(holding("{'type':'array','items':'null'}"));
        Options text = options(holding("'string'"));

        assertThat(decoded(huge, columnsOf(nulls), nulls)).asString().contains("limit");
        assertThat(decoded(huge, columnsOf(text), text)).asString().contains("ends in the middle");
        assertThat(decoded(new byte[] {0, 0, 0, 0, 1, 2, 'a'}, columnsOf(text), text))
                .asString()
                .contains("6 bytes follow", "schema.registry.url");
    }

    @Test
    void aShortSchemaOfCountlessFieldsIsRefused() {
        String schema = "{'type':'record','name':'L0','fields':[]}";
        for (int level = 1; level <= 20; level++) {
            schema = "{'type':'record','name':'L%d','fields':[{'name':'a','type':%s},{'name':'b','type':'L%d'}]}"
                    .formatted(level, schema, level - 1);
        }
        Options options = options(schema);

        assertFails(StandardError.LIMIT_EXCEEDED, () -> columnsOf(options));
    }

    @Test
    void aFieldWithoutAColumnIsWrittenAsItsDefault() throws IOException {
        String schema = record(
                "{'name':'a','type':'int','default':4},{'name':'V','type':'long'},{'name':'b','type':['int','null']}");

        assertThat(encoded(column(SimpleType.INT), Row.of(1), options(schema)))
                .isEqualTo(encodedByAvro(schema, "{'a':4,'V':1,'b':null}"));
    }

    @Test
    void whatASchemaCannotHoldIsRefusedByName() {
        StructType text = column(SimpleType.STRING);
        Options symbols = options(holding("{'type':'enum','name':'E','symbols':['A']}"));

        assertFails(AvroError.AVRO_CANNOT_WRITE_NULL_FIELD, () -> encoded(text, Row.of((Object) null), symbols))
                .hasMessageContaining("`v`");
        assertFails(AvroError.AVRO_CANNOT_WRITE_VALUE, () -> encoded(text, Row.of("B"), symbols));
        assertFails(AvroError.AVRO_INCOMPATIBLE_SCHEMA, () -> encoded(text, Row.of("1"), options(holding("'int'"))));
        assertFails(AvroError.AVRO_INCOMPATIBLE_SCHEMA, () -> encoded(text, Row.of("1"), options(LIST)));
        assertFails(
                        AvroError.AVRO_INCOMPATIBLE_SCHEMA,
                        () -> encoded(StructType.of(new Field("count(1)", SimpleType.INT)), Row.of(1), Options.NONE))
                .hasMessageContaining("AS");
        assertFails(
                FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                () -> FORMAT.check(column(new MapType(SimpleType.INT, SimpleType.INT))));
        assertFails(StandardError.INVALID_OPTION_VALUE, () -> columnsOf(options(holding("'Undefined'"))));
    }
}
