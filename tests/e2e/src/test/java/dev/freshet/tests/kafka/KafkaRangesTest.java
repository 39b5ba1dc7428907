package dev.freshet.tests.kafka;

import static dev.freshet.tests.kafka.KafkaFailures.assertFatal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.freshet.api.source.Offset;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Where reading starts and ends, when a batch is due, and who hears how far it has come. */
class KafkaRangesTest extends KafkaFixture {
    private final TopicPartition partition = new TopicPartition(topic, 0);

    @BeforeEach
    void sendThreeSeconds() {
        broker.send(List.of(
                new ProducerRecord<>(topic, 0, 1000L, null, "a"),
                new ProducerRecord<>(topic, 0, 2000L, null, "b"),
                new ProducerRecord<>(topic, 0, 3000L, null, "c")));
    }

    private String at(long place) {
        return "{\"" + topic + "\":{\"0\":" + place + "}}";
    }

    private List<String> bounded(Map<String, String> options) throws IOException {
        return values(options).bounded().nextTexts();
    }

    @Test
    void aTimestampOutranksOffsetsAndStartsAtTheFirstRecordThatLate() throws IOException {
        assertThat(values(Map.of("startingTimestamp", "2000", "startingOffsetsByTimestamp", at(0)))
                        .nextTexts())
                .containsExactly("b", "c");
        assertThat(values(Map.of("startingTimestamp", "1970-01-01T01:00:01.5+01:00"))
                        .nextTexts())
                .containsExactly("b", "c");
        assertThat(values(Map.of("startingOffsetsByTimestamp", at(2001))).nextTexts())
                .containsExactly("c");
    }

    @Test
    void aStartAfterTheLastRecordIsAnErrorOrTheEnd() throws IOException {
        KafkaTable lenient =
                values(Map.of("startingTimestamp", "3001", "startingOffsetsByTimestampStrategy", "latest"));

        assertFatal("INVALID_OPTION_VALUE", values(Map.of("startingTimestamp", "3001"))::source)
                .hasMessageContaining(topic + "-0");
        assertThat(lenient.nextTexts()).isEmpty();
        broker.send(topic, "d");
        assertThat(lenient.nextTexts()).containsExactly("d");
    }

    @Test
    void aBoundedReadStopsBeforeItsEndAndAStreamHasNone() throws IOException {
        assertThat(bounded(Map.of("startingOffsets", at(1), "endingOffsets", at(2))))
                .containsExactly("b");
        assertThat(bounded(Map.of("endingOffsets", at(99)))).containsExactly("a", "b", "c");
        assertThat(bounded(Map.of("endingTimestamp", "2000"))).containsExactly("a");
        assertThat(bounded(Map.of("endingOffsetsByTimestamp", at(9000), "endingOffsets", at(0))))
                .hasSize(3);
        assertFatal("INVALID_OPTION_VALUE", () -> bounded(Map.of("startingOffsets", at(2), "endingOffsets", at(1))));
        assertFatal("CONFLICTING_OPTIONS", values(Map.of("endingTimestamp", "2000"))::source)
                .hasMessageContaining("endingTimestamp");
    }

    @Test
    void tooFewRecordsWaitForMoreOrForAFlush() throws IOException {
        KafkaTable table = values(Map.of("minOffsetsPerTrigger", "4"));

        assertThat(table.source().knownOffset(table.reached())).isEqualTo(table.reached());
        broker.send(topic, "d");
        assertThat(table.readTo(table.source().knownOffset(table.reached()))).hasSize(4);
        broker.send(topic, "e");
        assertThat(table.source().knownOffset(table.reached())).isEqualTo(table.reached());
        Offset flushed = table.plan();
        assertThat(table.source().knownOffset(table.reached()))
                .isEqualTo(flushed)
                .isNotEqualTo(table.reached());
    }

    @Test
    void tooFewRecordsWaitNoLongerThanTheDelay() {
        KafkaTable table = values(Map.of("minOffsetsPerTrigger", "4", "maxTriggerDelay", "200ms"));

        await().atMost(PATIENCE)
                .until(() -> table.readTo(table.source().knownOffset(table.reached()))
                                .size()
                        == 3);
    }

    @Test
    void theGroupShowsWhatIsCommittedAndNeverDecidesTheStart() throws IOException {
        KafkaTable table = values(Map.of("kafka.group.id", topic, "maxOffsetsPerTrigger", "1"));
        for (int batch = 0; batch < 2; batch++) {
            table.next();
            table.source().commit(table.reached());
        }

        await().atMost(PATIENCE)
                .untilAsserted(() ->
                        assertThat(broker.committedOffset(topic, partition)).isEqualTo(2));
        assertThat(values(Map.of("kafka.group.id", topic)).nextTexts()).containsExactly("a", "b", "c");
    }

    @Test
    void aGroupWithConsumersOfItsOwnIsLeftAloneAndReported() throws IOException {
        try (KafkaConsumer<String, String> member =
                broker.newConsumer(Map.of("group.id", topic, "enable.auto.commit", false))) {
            member.subscribe(List.of(topic));
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .until(() -> !member.poll(Duration.ofMillis(100)).isEmpty());
            KafkaTable table = values(Map.of("kafka.group.id", topic));
            table.next();

            table.source().commit(table.reached());

            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(table.source()
                                    .metrics(table.reached(), table.reached())
                                    .get("groupCommitError"))
                            .contains("consumers of its own"));
            assertThat(broker.committedOffset(topic, partition)).isEqualTo(-1);
        }
    }
}
