package dev.freshet.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.KafkaBroker;
import dev.freshet.tests.support.RestClient;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Kafka as a user reaches it: through a connection, a table and a query. */
@ExtendWith(SharedServer.class)
class KafkaQueryTest {
    private final KafkaBroker broker = KafkaBroker.shared();
    private final String input = broker.createTopic(2);
    private RestClient api;

    @BeforeEach
    void connect(TestCatalog catalog) {
        api = catalog.api();
        api.post(
                        "/connections",
                        Map.of(
                                "name",
                                "bus",
                                "type",
                                "kafka",
                                "options",
                                Map.of(
                                        "kafka.bootstrap.servers",
                                        broker.saslBootstrapServers(),
                                        "kafka.security.protocol",
                                        "SASL_PLAINTEXT",
                                        "kafka.sasl.username",
                                        KafkaBroker.USERNAME),
                                "secrets",
                                Map.of("kafka.sasl.password", KafkaBroker.PASSWORD)))
                .ok();
    }

    private void defineRawTable() {
        api.post("/tables", """
                {"name": "raw", "format": "kafka", "connection": "bus", "options": {"subscribe": "%s"}}
                """.formatted(input)).ok();
    }

    @Test
    void rowsFlowFromTopicToTopicOnceAcrossAStop() {
        String output = broker.createTopic(1);
        api.post("/tables", """
                {"name": "orders", "format": "kafka", "connection": "bus", "schema": "id INT, total DECIMAL(6,2)",
                 "options": {"subscribe": "%s", "startingOffsets": "earliest", "valueFormat": "json"}}
                """.formatted(input)).ok();
        api.post("/queries", """
                {"name": "large", "sql": "SELECT id, total FROM orders WHERE total > 10",
                 "sink": {"format": "kafka", "connection": "bus", "options": {"topic": "%s", "valueFormat": "json"}}}
                """.formatted(output)).ok();
        broker.send(input, "{\"id\":1,\"total\":20}", "not json", "{\"id\":2,\"total\":5}");
        api.post("/queries/large/start").ok();
        api.post("/queries/large/flush").ok();
        JsonNode source = api.get("/queries/large").json().at("/lastProgress/sources/0");
        api.post("/queries/large/stop").ok();
        broker.send(input, "{\"id\":3,\"total\":30.5}");
        api.post("/queries/large/start").ok();

        await().atMost(Duration.ofMinutes(1))
                .until(() -> broker.readCommitted(output).size() >= 2);
        assertThat(broker.readCommitted(output))
                .extracting(ConsumerRecord::value)
                .containsExactly("{\"id\":1,\"total\":20.00}", "{\"id\":3,\"total\":30.50}");
        assertThat(source.at("/numRejectedRows").asLong()).isEqualTo(1);
        assertThat(source.at("/endOffset/" + input).fieldNames()).toIterable().containsExactly("0", "1");
        assertThat(source.at("/metrics/maxOffsetsBehindLatest").asText()).isEqualTo("0");
    }

    @Test
    void aTableTakesItsColumnsFromTheRegistryAndRejectsWhatItCannotRead() throws IOException {
        try (TestRegistry registry = TestRegistry.plain()) {
            registry.add(input + "-value", """
                {"type": "record", "name": "Word", "fields": [{"name": "word", "type": "string"}]}
                """, Map.of());
            api.post("/connections", """
                {"name": "typed", "type": "kafka",
                 "options": {"kafka.bootstrap.servers": "%s", "schema.registry.url": "%s"},
                 "secrets": {"schema.registry.username": "%s", "schema.registry.password": "%s"}}
                """.formatted(
                            broker.bootstrapServers(), registry.url(), TestRegistry.USERNAME, TestRegistry.PASSWORD))
                    .ok();
            api.post("/tables", """
                {"name": "words", "format": "kafka", "connection": "typed",
                 "options": {"subscribe": "%s", "valueFormat": "avro", "includeMetadata": "true"}}
                """.formatted(input)).ok();
            api.post("/queries", Map.of("name", "q", "sql", "SELECT word, _offset FROM words"))
                    .ok();
            api.post("/queries/q/start").ok();
            broker.send(List.of(
                    new ProducerRecord<>(input, 0, null, "\0\0\0\0\2"),
                    new ProducerRecord<>(input, 0, null, "\0\0\0\0\1\4hi")));
            api.post("/queries/q/flush").ok();

            assertThat(api.get("/queries/q/output?after=-1").json().findValues("rows"))
                    .hasToString("[[{\"word\":\"hi\",\"_offset\":1}]]");
            assertThat(api.get("/queries/q/rejects").ok().body()).contains("AAAAAAI=", "partition 0, offset 0");
            assertThat(api.post("/connections/typed/test").ok().body()).contains("1 subject");
        }
    }

    @Test
    void deletedOffsetsFailTheQueryForGood() {
        defineRawTable();
        api.post("/queries", Map.of("name", "q", "sql", "SELECT value FROM raw"))
                .ok();
        api.post("/queries/q/start").ok();
        api.post("/queries/q/stop").ok();
        broker.send(Collections.nCopies(3, new ProducerRecord<>(input, 1, null, "lost")));
        KafkaBroker.await(broker.admin()
                .deleteRecords(Map.of(new TopicPartition(input, 1), RecordsToDelete.beforeOffset(2)))
                .all());

        api.post("/queries/q/start");

        JsonNode query = await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> api.get("/queries/q").json(),
                        now -> now.path("state").asText().equals("failed"));
        assertThat(query.toString()).contains("DATA_LOSS", "offsets 0 to 1 of " + input + "-1");
        assertThat(api.get("/queries/q/runs").json().path("items")).hasSize(2);
    }

    @Test
    void aQueryOnRawColumnsSeesWhatIsSentAfterItStarts() {
        defineRawTable();
        api.post("/queries", Map.of("name", "words", "sql", "SELECT CAST(value AS STRING) AS word, key FROM raw"))
                .ok();
        broker.send(input, "before");
        api.post("/queries/words/start").ok();
        broker.send(input, "after");
        api.post("/queries/words/flush").ok();

        assertThat(api.get("/queries/words/output?after=-1").json().findValues("rows"))
                .singleElement()
                .hasToString("[{\"word\":\"after\",\"key\":null}]");
    }
}
