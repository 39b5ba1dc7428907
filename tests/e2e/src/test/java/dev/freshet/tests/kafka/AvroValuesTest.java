package dev.freshet.tests.kafka;

import static dev.freshet.tests.kafka.KafkaFailures.assertFatal;
import static dev.freshet.tests.kafka.KafkaFailures.assertPassing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.kafka.KafkaExplorer;
import dev.freshet.tests.support.Loopback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Avro in Kafka's values, with Apache Avro on the other side. JSON is written with single quotes. */
class AvroValuesTest extends KafkaFixture {
    private static final String FIRST = order("{'name':'id','type':'int'}");
    private static final String SECOND =
            order("{'name':'note','type':'string','default':'none'},{'name':'id','type':'long'}");
    private static final Field ID = new Field("id", SimpleType.BIGINT);
    private static final StructType ORDERS = StructType.of(ID, new Field("note", SimpleType.STRING));

    private final String subject = topic + "-value";
    private TestRegistry registry;

    @BeforeEach
    void startRegistry() throws IOException {
        registry = TestRegistry.plain();
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    private static String order(String fields) {
        return ("{'type':'record','name':'Order','fields':[" + fields + "]}").replace('\'', '"');
    }

    private Options avro(Map<String, String> more) {
        return registry.options().with(Map.of("valueFormat", "avro")).with(more);
    }

    private static byte[] framed(int id, String schemaText, String json) throws IOException {
        Schema schema = TestRegistry.parse(schemaText);
        Object datum = new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        new GenericDatumWriter<>(schema).write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    private void send(byte[]... values) throws IOException {
        write(
                Options.NONE,
                RAW_VALUE,
                Stream.of(values).map(value -> Row.of((Object) value)).toArray(Row[]::new));
    }

    private void sendOneOrder() throws IOException {
        send(framed(registry.add(subject, FIRST, Map.of()), FIRST, "{'id':1}"));
    }

    /** Every value of the topic as Avro shows it, after the id of its schema. */
    private List<String> readByAvro() throws IOException {
        List<String> shown = new ArrayList<>();
        for (Row row : values(Map.of()).next()) {
            byte[] value = (byte[]) row.get(0);
            int id = ByteBuffer.wrap(value).getInt(1);
            Object datum = new GenericDatumReader<>(TestRegistry.parse(registry.schema(id)))
                    .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
            shown.add(value[0] + " " + id + " " + datum.toString().replace('"', '\''));
        }
        return shown;
    }

    @Test
    void eachMessageIsReadByItsOwnSchemaWhichIsFetchedOnce() throws IOException {
        byte[] old = framed(registry.add(subject, FIRST, Map.of()), FIRST, "{'id':1}");
        send(old, framed(registry.add(subject, SECOND, Map.of()), SECOND, "{'note':'n','id':2}"), old, null);

        assertThat(table(avro(Map.of()), ORDERS, null).next())
                .containsExactly(Row.of(1L, null), Row.of(2L, "n"), Row.of(1L, null), Row.of(null, null));
        assertThat(registry.requests).containsExactly("GET /schemas/ids/1", "GET /schemas/ids/2");
        assertThat(table(avro(Map.of("avroSchema", SECOND)), null, null).next()).startsWith(Row.of("none", 1L));
        assertThat(inferred(avro(Map.of())).sql()).isEqualTo("struct<note:string,id:bigint>");
    }

    @Test
    void referencesAreFollowedAndTheNewestMessageStandsInForASubject() throws IOException {
        String colour = "{'type':'enum','name':'Colour','symbols':['RED']}".replace('\'', '"');
        String item = "{'type':'record','name':'Item','fields':[{'name':'colour','type':%s}]}".replace('\'', '"');
        String fields = "{'name':'item','type':%s},{'name':'box','type':'Colour'}";
        Map<String, Object> toColour = Map.of("name", "Colour", "subject", "a colour?", "version", 1);
        registry.add("a colour?", colour, Map.of());
        registry.add("item", item.formatted("\"Colour\""), Map.of("references", List.of(toColour)));
        int id = registry.add(
                "Order",
                order(fields.formatted("'Item'")),
                Map.of("references", List.of(Map.of("name", "Item", "subject", "item", "version", 1), toColour)));
        send(framed(id, order(fields.formatted(item.formatted(colour))), "{'item':{'colour':'RED'},'box':'RED'}"));

        StructType columns = inferred(avro(Map.of()));

        assertThat(columns.sql()).isEqualTo("struct<item:struct<colour:string>,box:string>");
        assertThat(table(avro(Map.of()), columns, null).next()).containsExactly(Row.of(Row.of("RED"), "RED"));
        assertFatal("UNABLE_TO_INFER_SCHEMA", () -> inferred(avro(Map.of("schemaSubject", "other"))));
    }

    @Test
    void aMessageThatIsAtFaultIsARejectWithItsBytes() throws IOException {
        byte[] good = framed(registry.add(subject, FIRST, Map.of()), FIRST, "{'id':1}");
        byte[] unknown = framed(99, FIRST, "{'id':1}");
        int protobuf = registry.add("other", "syntax = \"proto3\";", Map.of("schemaType", "PROTOBUF"));
        send(unknown, new byte[] {'{', '}'}, framed(protobuf, FIRST, "{'id':1}"), Arrays.copyOf(good, 5), good);
        KafkaTable table = table(avro(Map.of()), ORDERS, null);

        assertThat(table.next()).containsExactly(Row.of(1L, null));
        assertThat(table.rejects)
                .extracting(BadRecord::detail)
                .satisfiesExactly(
                        detail -> assertThat(detail).contains("no schema with the id 99"),
                        detail -> assertThat(detail).contains("useSchemaRegistry"),
                        detail -> assertThat(detail).contains("PROTOBUF"),
                        detail -> assertThat(detail).contains("ends in the middle"));
        assertThat(table.rejects.get(0).raw().orElseThrow()).isEqualTo(unknown);
        assertThat(table.rejects.get(0).origin()).isEqualTo("topic " + topic + ", partition 0, offset 0");
    }

    @Test
    void aRegistryThatIsDownIsRetriedAndRejectsNothing() throws IOException {
        sendOneOrder();
        KafkaTable table = table(avro(Map.of()), ORDERS, null);

        registry.failNext(5);
        assertPassing("SCHEMA_REGISTRY_UNAVAILABLE", table::next).hasMessageContaining(registry.url());
        assertThat(table.next()).containsExactly(Row.of(1L, null));
        assertThat(table.rejects).isEmpty();
    }

    @Test
    void urlsThatRefuseOrNeverAnswerGiveWayToTheNext() throws IOException {
        sendOneOrder();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String urls = "http://127.0.0.1:%d,http://127.0.0.1:%d,%s/"
                    .formatted(Loopback.freePort(), silent.getLocalPort(), registry.url());

            assertThat(table(
                                    avro(Map.of("schema.registry.url", urls, "schema.registry.timeout.ms", "2000")),
                                    ORDERS,
                                    null)
                            .next())
                    .hasSize(1);
        }
    }

    @Test
    void aWrongPasswordOrPathFailsTheQueryAndRejectsNothing() throws IOException {
        sendOneOrder();

        assertFatal(
                        "SCHEMA_REGISTRY_REQUEST_REFUSED",
                        table(avro(Map.of("schema.registry.password", "hunter2")), ORDERS, null)::next)
                .hasMessageContaining("credentials")
                .hasMessageNotContaining("hunter2");
        assertFatal(
                        "SCHEMA_REGISTRY_REQUEST_REFUSED",
                        table(avro(Map.of("schema.registry.url", registry.url() + "/wrong")), ORDERS, null)::next)
                .hasMessageContaining("schema.registry.url");
    }

    @Test
    void aRegistryBehindTlsMustBeTrusted() throws IOException {
        registry.close();
        registry = TestRegistry.withTls(broker.serverIdentity());
        sendOneOrder();
        Options trusting = avro(
                Map.of("schema.registry.certificates", broker.serverIdentity().certificatePem()));

        assertThat(table(trusting, ORDERS, null).next()).hasSize(1);
        assertFatal("SCHEMA_REGISTRY_REQUEST_REFUSED", table(avro(Map.of()), ORDERS, null)::next)
                .hasMessageContaining("schema.registry.certificates");
    }

    @Test
    void theSinkRegistersItsSchemaOnceAndMayAddAColumn() throws IOException {
        write(avro(Map.of()), StructType.of(ID), Row.of(1L));
        write(avro(Map.of("schemaRegistration", "lookUp")), StructType.of(ID), Row.of(2L));
        write(avro(Map.of()), ORDERS, Row.of(3L, "n"));

        assertThat(readByAvro()).containsExactly("0 1 {'id': 1}", "0 1 {'id': 2}", "0 2 {'id': 3, 'note': 'n'}");
        assertFatal(
                        "SCHEMA_REGISTRY_REQUEST_REFUSED",
                        () -> write(avro(Map.of()), StructType.of(new Field("id", SimpleType.STRING))))
                .hasMessageContaining("incompatible");
    }

    @Test
    void theSinkCanKeepToTheSchemasThatAreThere() throws IOException {
        registry.add("orders", SECOND, Map.of());

        write(avro(Map.of("schemaRegistration", "latest", "schemaSubject", "orders")), StructType.of(ID), Row.of(1L));

        assertThat(readByAvro()).containsExactly("0 1 {'note': 'none', 'id': 1}");
        assertFatal(
                        "SCHEMA_REGISTRY_REQUEST_REFUSED",
                        () -> write(avro(Map.of("schemaRegistration", "lookUp")), ORDERS))
                .hasMessageContaining(subject);
    }

    @Test
    void withoutARegistryATableReadsWhatASinkOfTheSameColumnsWrote() throws IOException {
        Options bare = avro(Map.of("useSchemaRegistry", "false"));

        write(bare, ORDERS, Row.of(1L, "n"), Row.of(null, null));

        assertThat(table(bare, ORDERS, StructType.of(ORDERS.field(1))).next())
                .containsExactly(Row.of("n"), Row.of((Object) null));
        assertThat(registry.requests).isEmpty();
    }

    @Test
    void testingAConnectionReachesItsRegistryToo() {
        Explorer explorer = new KafkaExplorer();
        Options connection = KafkaTable.connection().with(registry.options().values());

        assertThat(explorer.test(connection)).contains("1 broker.", "0 subjects");
        assertFatal(
                "SCHEMA_REGISTRY_REQUEST_REFUSED",
                () -> explorer.test(connection.with(Map.of("schema.registry.password", "x"))));
    }
}
