package dev.freshet.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.BrokerRelay;
import dev.freshet.tests.support.FreshetServer;
import dev.freshet.tests.support.KafkaBroker;
import dev.freshet.tests.support.RestClient;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Copies a topic through a relay that breaks at the worst moments. A consumer that bypasses it checks the copy. */
class KafkaToKafkaTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String QUERY = "/queries/copy";

    private final KafkaBroker broker = KafkaBroker.shared();
    private final BrokerRelay relay = broker.openRelay();
    private final String input = broker.createTopic(1);
    private final String output = broker.createTopic(1);
    private final FreshetServer server = FreshetServer.start();
    private final RestClient api = server.api().under("/catalogs/default");

    @AfterEach
    void stop() {
        try (relay) {
            server.close();
        }
    }

    @Test
    void eachRowIsSeenOnceAfterACrashBetweenTheTwoCommitsAndAfterAnOutage() {
        startCopying();
        broker.send(input, "a");
        awaitCopied(1);
        api.post(QUERY + "/flush").ok();

        // The broker commits the batch, and the runner dies without having heard of it.
        relay.withholdCommits();
        broker.send(input, "b");
        awaitCopied(2);
        assertThat(query().at("/lastProgress/batchId").asLong()).isZero();
        String crashed = query().path("runId").asText();
        server.killRunner();
        relay.mend();
        await().atMost(PATIENCE)
                .until(
                        this::query,
                        now -> now.path("state").asText().equals("running")
                                && !now.path("runId").asText().equals(crashed));
        broker.send(input, "c");
        awaitCopied(3);

        relay.cut();
        broker.send(input, "d");
        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(query().toString()).contains("KAFKA_UNAVAILABLE", relay.bootstrapServers()));
        relay.mend();
        awaitCopied(4);

        await().atMost(PATIENCE).until(() -> broker.committedOffset(input, new TopicPartition(input, 0)) == 4);
        assertThat(copied()).containsExactly("a", "b", "c", "d");
    }

    private void startCopying() {
        api.post("/connections", """
                {"name": "bus", "type": "kafka",
                 "options": {"kafka.bootstrap.servers": "%s", "kafka.default.api.timeout.ms": "5000"}}
                """.formatted(relay.bootstrapServers())).ok();
        api.post("/tables", """
                {"name": "letters", "format": "kafka", "connection": "bus",
                 "options": {"subscribe": "%s", "startingOffsets": "earliest", "kafka.group.id": "%s"}}
                """.formatted(input, input)).ok();
        api.post("/queries", """
                {"name": "copy", "sql": "SELECT value FROM letters",
                 "sink": {"format": "kafka", "connection": "bus", "options": {"topic": "%s"}}}
                """.formatted(output)).ok();
        api.post(QUERY + "/start").ok();
    }

    private JsonNode query() {
        return api.get(QUERY).ok().json();
    }

    private void awaitCopied(int count) {
        await().atMost(PATIENCE).until(() -> copied().size() >= count);
    }

    private List<String> copied() {
        return broker.readCommitted(output).stream().map(ConsumerRecord::value).toList();
    }
}
