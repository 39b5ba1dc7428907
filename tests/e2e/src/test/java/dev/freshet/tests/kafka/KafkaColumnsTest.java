package dev.freshet.tests.kafka;

import static dev.freshet.tests.kafka.KafkaFailures.assertFatal;
import static dev.freshet.tests.kafka.KafkaFailures.assertPassing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.kafka.KafkaExplorer;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;

/** The columns of tables and sinks that have a value format, and how they are discovered. */
class KafkaColumnsTest extends KafkaFixture {
    private static final Options JSON = new Options(Map.of("valueFormat", "json"));
    private static final Field ID = new Field("id", SimpleType.INT);
    private static final Field KEY = new Field("_key", SimpleType.STRING);

    @Test
    void aRecordsMetadataStandsBesideItsValueEvenForATombstone() throws IOException {
        byte[] bytes = {'h'};
        broker.send(List.of(
                new ProducerRecord<>(
                        topic, 0, 1000L, "a", "{\"id\":1,\"_offset\":9}", List.of(new RecordHeader("trace", bytes))),
                new ProducerRecord<>(topic, 0, 2000L, "b", "{\"id\":\"bad\"}"),
                new ProducerRecord<>(topic, 0, 3000L, "a", (String) null)));
        KafkaTable table = table(
                JSON.with(Map.of("includeMetadata", "true", "includeHeaders", "true")), StructType.of(KEY, ID), null);

        assertThat(table.context.table().schema().names())
                .containsExactly(
                        "_key", "id", "_topic", "_partition", "_offset", "_timestamp", "_timestampType", "_headers");
        assertThat(table.next())
                .usingRecursiveComparison()
                .isEqualTo(List.of(
                        Row.of("a", 1, topic, 0, 0L, Instant.ofEpochSecond(1), 0, List.of(Row.of("trace", bytes))),
                        Row.of("a", null, topic, 0, 2L, Instant.ofEpochSecond(3), 0, null)));
        assertThat(table.rejects).hasSize(1);
    }

    @Test
    void metadataStaysWithItsRowAcrossChunksAndRejects() throws IOException {
        broker.send(
                topic,
                IntStream.range(0, 5000)
                        .mapToObj(id -> id % 7 == 0 ? "bad" : id + "")
                        .toArray(String[]::new));
        Options options = new Options(Map.of("valueFormat", "csv", "includeMetadata", "true"));

        assertThat(table(options, StructType.of(ID), StructType.of(new Field("_offset", SimpleType.BIGINT), ID))
                        .next())
                .isEqualTo(IntStream.range(0, 5000)
                        .filter(id -> id % 7 != 0)
                        .mapToObj(id -> Row.of((long) id, id))
                        .toList());
    }

    @Test
    void aColumnOfWholeRowsCanBeTheKey() throws IOException {
        StructType schema = StructType.of(ID, new Field("name", SimpleType.STRING));

        write(JSON.with(Map.of("keyColumn", "ID")), schema, Row.of(1, "a"), Row.of(null, "b"));
        write(JSON.with(Map.of("keyColumn", "name", "keyInValue", "false")), schema, Row.of(3, "c"));

        assertThat(broker.readCommitted(topic))
                .extracting(ConsumerRecord::key, ConsumerRecord::value)
                .containsExactly(
                        tuple("1", "{\"id\":1,\"name\":\"a\"}"),
                        tuple(null, "{\"name\":\"b\"}"),
                        tuple("c", "{\"id\":3}"));
    }

    @Test
    void aSchemaIsInferredFromTheNewestValues() {
        assertFatal("UNABLE_TO_INFER_SCHEMA", () -> inferred(JSON)).hasMessageContaining(topic);
        assertPassing("KAFKA_TOPIC_NOT_FOUND", () -> inferred(JSON.with(Map.of("subscribe", topic + "-missing"))));
        broker.send(topic, "{\"retired\":true}");
        broker.send(topic, Collections.nCopies(1000, "{\"id\":1}").toArray(String[]::new));
        broker.send(topic, null, "not json", "{\"id\":2.5,\"name\":\"a\"}");

        assertThat(inferred(JSON).sql()).isEqualTo("struct<id:double,name:string>");
    }

    @Test
    void theExplorerListsTopicsInOrderWithTheirPartitions() {
        broker.createTopic(topic + "-wide", 3);
        Explorer explorer = new KafkaExplorer();

        assertThat(explorer.list(KafkaTable.connection(), "", 10_000))
                .containsSequence(new Item(topic, Item.Kind.TOPIC, 1L), new Item(topic + "-wide", Item.Kind.TOPIC, 3L))
                .noneMatch(item -> item.name().startsWith("__"));
        assertThat(explorer.list(KafkaTable.connection(), "", 1)).hasSize(1);
    }
}
