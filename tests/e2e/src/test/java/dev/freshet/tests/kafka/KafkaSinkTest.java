package dev.freshet.tests.kafka;

import static dev.freshet.tests.kafka.KafkaFailures.assertFatal;
import static dev.freshet.tests.kafka.KafkaFailures.assertPassing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.tests.support.KafkaBroker;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KafkaSinkTest {
    private static final Field VALUE = new Field("value", SimpleType.STRING);
    private static final Field TOPIC = new Field("topic", SimpleType.STRING);
    private static final Field PARTITION = new Field("partition", SimpleType.INT);

    private final KafkaBroker broker = KafkaBroker.shared();
    private final List<Sink> sinks = new ArrayList<>();
    private final String topic = broker.createTopic(1);
    private UUID checkpoint = UUID.randomUUID();
    private StructType schema = StructType.of(VALUE);
    private Map<String, String> options = Map.of("topic", topic);

    @AfterEach
    void closeSinks() {
        sinks.forEach(Sink::close);
    }

    private Sink open(long epoch) {
        SinkDefinition definition =
                new SinkDefinition("kafka", KafkaTable.connection().with(options), List.of());
        SinkProvider provider = KafkaTable.PLUGINS.sink("kafka");
        provider.check(definition, schema, OutputMode.UPDATE);
        sinks.add(provider.open(new SinkContext(
                definition, schema, OutputMode.UPDATE, ZoneOffset.UTC, "q", checkpoint, new Epoch(epoch), true)));
        return sinks.get(sinks.size() - 1);
    }

    private BatchWriter written(Sink sink, long batchId, Row... rows) throws IOException {
        BatchWriter batch = sink.begin(batchId).orElseThrow();
        for (int index = 0; index < rows.length; index++) {
            PartWriter part = batch.openPart(index);
            part.write(Chunk.of(schema, List.of(rows[index])));
            part.finish();
        }
        return batch;
    }

    /** A commit returns before its markers reach the partitions, so readers see it a moment later. */
    private void assertCommitted(String name, String... values) {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> broker.readCommitted(name).size() >= values.length);
        assertThat(broker.readCommitted(name)).extracting(ConsumerRecord::value).containsExactly(values);
    }

    @Test
    void aBatchThatWasCommittedBeforeACrashIsSkipped() throws IOException {
        written(open(1), 0, Row.of("a"), Row.of("b")).commit();
        Sink restarted = open(2);

        assertThat(restarted.begin(0)).isEmpty();
        written(restarted, 1).commit();
        written(restarted, 2, Row.of("c")).commit();
        assertCommitted(topic, "a", "b", "c");
    }

    @Test
    void aDeposedRunsOpenBatchIsAbortedAndCannotBeCommitted() throws IOException {
        BatchWriter deposed = written(open(1), 0, Row.of("a"));
        TopicPartition partition = new TopicPartition(topic, 0);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> broker.admin()
                                .listOffsets(Map.of(partition, OffsetSpec.latest()))
                                .partitionResult(partition)
                                .get()
                                .offset()
                        > 0);
        written(open(2), 0, Row.of("a")).commit();

        assertPassing("FENCED", deposed::commit);
        assertCommitted(topic, "a");
    }

    @Test
    void aDeposedRunThatStartsLateStopsWithoutDisturbingItsSuccessor() throws IOException {
        Sink successor = open(2);
        written(successor, 0, Row.of("a")).commit();
        assertCommitted(topic, "a");

        assertPassing("FENCED", () -> open(1));
        written(successor, 1, Row.of("b")).commit();
        assertCommitted(topic, "a", "b");
    }

    @Test
    void aDeposedRunThatStartsBeforeItsSuccessorsFirstCommitRepeatsNothing() throws IOException {
        Sink successor = open(2);
        written(open(1), 0, Row.of("a")).commit();

        assertPassing("FENCED", () -> written(successor, 0, Row.of("a")).commit());
        assertThat(open(3).begin(0)).isEmpty();
        assertCommitted(topic, "a");
    }

    @Test
    void anAbortedBatchIsNeverSeenAndANewCheckpointSkipsNothing() throws IOException {
        Sink sink = open(5);
        written(sink, 0, Row.of("aborted")).abort();
        written(sink, 0, Row.of("a")).commit();
        checkpoint = UUID.randomUUID();
        written(open(1), 0, Row.of("b")).commit();

        assertCommitted(topic, "a", "b");
    }

    @Test
    void aReplayOlderThanKafkasMemoryNeedsADecision() throws IOException {
        Instant longAgo = Instant.now().minus(Duration.ofDays(8));

        assertFatal("KAFKA_COMMIT_UNKNOWN", () -> written(replaying(0, longAgo), 0, Row.of("a")))
                .hasMessageContaining("onUnknownCommit");
        options = Map.of("topic", topic, "onUnknownCommit", "skip");
        assertThat(replaying(0, longAgo).begin(0)).isEmpty();
        options = Map.of("topic", topic, "onUnknownCommit", "write");
        written(replaying(0, longAgo), 0, Row.of("a")).commit();
        assertCommitted(topic, "a");
    }

    @Test
    void aReplayThatIsRecentOrEmptyOrFollowsAKnownCommitIsNotInDoubt() throws IOException {
        Instant longAgo = Instant.now().minus(Duration.ofDays(8));

        Sink afterEmpty = replaying(0, longAgo);
        written(afterEmpty, 0).commit();
        written(afterEmpty, 1, Row.of("aborted")).abort();
        written(replaying(1, Instant.now().minus(Duration.ofDays(6))), 1, Row.of("a"))
                .commit();
        written(replaying(2, longAgo), 2, Row.of("b")).commit();

        assertCommitted(topic, "a", "b");
    }

    private Sink replaying(long batchId, Instant planned) {
        Sink sink = open(1);
        sink.expectReplay(batchId, planned);
        return sink;
    }

    @Test
    void columnsChooseTheTopicPartitionKeyAndHeaders() throws IOException {
        String other = broker.createTopic(2);
        StructType header = StructType.of(new Field("key", SimpleType.STRING), new Field("value", SimpleType.BINARY));
        schema = StructType.of(
                TOPIC,
                PARTITION,
                new Field("KEY", SimpleType.BINARY),
                VALUE,
                new Field("headers", new ArrayType(header)));
        options = Map.of();
        byte[] bytes = {'k'};
        Sink sink = open(1);
        written(sink, 0, Row.of(topic, null, null, "plain", null)).commit();
        written(sink, 1, Row.of(other, 1, bytes, null, List.of(Row.of("trace", bytes))))
                .commit();

        assertThat(open(2).begin(1)).isEmpty();
        assertCommitted(topic, "plain");
        assertCommitted(other, (String) null);
        ConsumerRecord<String, String> record = broker.readCommitted(other).get(0);
        assertThat(record.partition()).isEqualTo(1);
        assertThat(record.key()).isEqualTo("k");
        assertThat(record.headers()).containsExactly(new RecordHeader("trace", bytes));
    }

    @Test
    void atLeastOnceWritesAReplayedBatchAgain() throws IOException {
        schema = StructType.of(PARTITION, VALUE);
        options = Map.of("topic", topic, "valueFormat", "csv", "deliveryGuarantee", "atLeastOnce");
        written(open(1), 0, Row.of(7, "a,b")).commit();
        written(open(2), 0, Row.of(7, "a,b")).commit();

        assertCommitted(topic, "7,\"a,b\"", "7,\"a,b\"");
    }

    @Test
    void rowsThatKafkaCanNeverTakeAreFatal() {
        schema = StructType.of(TOPIC, PARTITION, VALUE);
        options = Map.of();

        assertRefused("KAFKA_INVALID_RECORD", Row.of(null, 0, "no topic"));
        assertRefused("KAFKA_INVALID_RECORD", Row.of(topic, 1, "no such partition"));
        assertRefused("KAFKA_INVALID_RECORD", Row.of(topic, -1, "negative partition"));
        assertRefused("KAFKA_REQUEST_REFUSED", Row.of("not a name", null, "bad topic"));
        assertRefused("KAFKA_REQUEST_REFUSED", Row.of(topic, 0, "x".repeat(2 << 20)));
    }

    private void assertRefused(String code, Row row) {
        assertFatal(code, () -> written(open(1), 0, row).commit());
    }
}
