package dev.freshet.connectors.kafka;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.TestTable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is settled without a broker. The tests that need one are in tests/e2e. */
class KafkaDefinitionTest {
    private static final Options BROKER = new Options(Map.of("kafka.bootstrap.servers", "127.0.0.1:9092"));
    private static final Field VALUE = new Field("value", SimpleType.STRING);

    private static TestTable table(Map<String, String> options, Field... fields) {
        return new TestTable("kafka", BROKER.with(options).values(), fields);
    }

    private static void checkSink(Map<String, String> options, Field... fields) {
        SinkDefinition sink = new SinkDefinition("kafka", BROKER.with(options), List.of());
        TestTable.PLUGINS.sink("kafka").check(sink, StructType.of(fields), OutputMode.UPDATE);
    }

    @Test
    void withoutASchemaATableHasSparksSevenColumns() {
        assertThat(TestTable.PLUGINS
                        .source("kafka")
                        .check(BROKER.with(Map.of("subscribe", "a")), null)
                        .sql())
                .isEqualTo("struct<key:binary,value:binary,topic:string,partition:int,offset:bigint,"
                        + "timestamp:timestamp,timestampType:int>");
    }

    @Test
    void aSchemaAndAValueFormatGoTogether() {
        assertFails(
                ConnectorError.UNABLE_TO_INFER_SCHEMA, () -> table(Map.of("subscribe", "a", "valueFormat", "json")));
        assertFails(ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH, () -> table(Map.of("subscribe", "a"), VALUE))
                .hasMessageContaining("valueFormat");
    }

    @Test
    void aSchemaIsInferredOnRequestOrFromARegistry() {
        SourceProvider provider = TestTable.PLUGINS.source("kafka");
        Options avro = BROKER.with(Map.of("subscribe", "a", "valueFormat", "avro"));
        Options json = avro.with(Map.of("valueFormat", "json"));

        assertThat(provider.infersSchema(json)).isFalse();
        assertThat(provider.infersSchema(json.with(Map.of("inferSchema", "true"))))
                .isTrue();
        assertThat(provider.infersSchema(avro.with(Map.of("schema.registry.url", "http://127.0.0.1:8081"))))
                .isTrue();
        assertThat(provider.check(avro.with(Map.of("avroSchema", "\"string\"")), null))
                .isEqualTo(StructType.of(VALUE));
        assertFails(
                        StandardError.MISSING_OPTION,
                        () -> provider.check(avro.with(Map.of("useSchemaRegistry", "true")), null))
                .hasMessageContaining("schema.registry.url");
    }

    @Test
    void metadataIsAddedOnceAndKeepsItsTypes() {
        SourceProvider provider = TestTable.PLUGINS.source("kafka");
        Options options = BROKER.with(Map.of("subscribe", "a", "valueFormat", "json", "includeMetadata", "true"));
        StructType full = provider.check(options, StructType.of(VALUE));

        assertThat(provider.check(options, full)).isEqualTo(full);
        assertFails(
                ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                () -> table(options.values(), new Field("_offset", SimpleType.INT)));
    }

    @Test
    void aKeyColumnMustExistAndGoWithAValueFormat() {
        assertFails(
                ConnectorError.CONFLICTING_OPTIONS,
                () -> checkSink(Map.of("topic", "out", "keyColumn", "value"), VALUE));
        assertFails(
                        ConnectorError.KAFKA_INVALID_RECORD,
                        () -> checkSink(Map.of("topic", "out", "keyColumn", "valeu", "valueFormat", "json"), VALUE))
                .hasMessageContaining("`value`");
    }

    @Test
    void aTableNamesItsPartitionsInExactlyOneWay() {
        assertFails(StandardError.MISSING_OPTION, () -> table(Map.of()));
        assertFails(ConnectorError.CONFLICTING_OPTIONS, () -> table(Map.of("subscribe", "a", "subscribePattern", "a")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "subscribe|a,,b",
                "subscribe|a b",
                "subscribePattern|(",
                "subscribePattern|((a{999}){999}){999}",
                "assign|{\"a\":[-1]}",
                "assign|{\"a\":0}",
                "startingOffsets|soon",
                "startingOffsets|{\"a\":{\"0\":-3}}",
                "startingOffsets|{\"a\":{\"0\":1.5}}",
                "endingOffsets|earliest",
                "endingOffsets|{\"a\":{\"0\":-2}}",
                "startingTimestamp|-1",
                "startingTimestamp|2026-01-01 00:00",
                "kafka.group.id|freshet-0a1b2c3d-0000-0000-0000-000000000000",
                "schemaSubject|..",
                "schema.registry.url|file:///registry",
                "schema.registry.url|http://user:word@127.0.0.1",
                "schema.registry.certificates|none",
                "schema.registry.token|two words",
                "kafka.bootstrap.servers|localhost",
                "kafka.sasl.mechanism|GSSAPI"
            })
    void aBadValueIsRefusedByName(String option, String value) {
        assertFails(StandardError.INVALID_OPTION_VALUE, () -> table(Map.of(option, value)))
                .hasMessageContaining("`" + option + "`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"interceptor.classes", "config.providers", "ssl.truststore.location", "enable.auto.commit"})
    void propertiesOffTheListAreRefused(String property) {
        assertFails(StandardError.UNKNOWN_OPTION, () -> table(Map.of("subscribe", "a", "kafka." + property, "x")));
    }

    @Test
    void aJaasLineThatNamesAnotherClassIsRefusedWithoutBeingShown() {
        String line = "example.OtherLoginModule required username=\"a\" password=\"hunter2\";";

        assertFails(StandardError.INVALID_OPTION_VALUE, () -> table(Map.of("kafka.sasl.jaas.config", line)))
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aSinkNeedsATopicAndAValueOfBytes() {
        Map<String, String> topic = Map.of("topic", "out");

        assertFails(StandardError.MISSING_OPTION, () -> checkSink(Map.of(), VALUE));
        assertFails(ConnectorError.KAFKA_INVALID_RECORD, () -> checkSink(topic, new Field("id", SimpleType.INT)))
                .hasMessageContaining("valueFormat");
        assertFails(
                        ConnectorError.KAFKA_INVALID_RECORD,
                        () -> checkSink(topic, VALUE, new Field("key", SimpleType.INT)))
                .hasMessageContaining("CAST");
    }
}
