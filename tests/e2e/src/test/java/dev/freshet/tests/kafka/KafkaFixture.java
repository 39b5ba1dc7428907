package dev.freshet.tests.kafka;

import static org.awaitility.Awaitility.await;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.tests.support.KafkaBroker;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;

/** A topic of its own on the shared broker, and tables and sinks on it that are closed after each test. */
abstract class KafkaFixture {
    static final Duration PATIENCE = Duration.ofMinutes(1);
    static final StructType RAW_VALUE = StructType.of(new Field("value", SimpleType.BINARY));

    final KafkaBroker broker = KafkaBroker.shared();
    final String topic = broker.createTopic(1);
    private final List<KafkaTable> tables = new ArrayList<>();

    @AfterEach
    void closeTables() {
        tables.forEach(KafkaTable::close);
    }

    KafkaTable table(Options options, StructType schema, StructType columns) {
        tables.add(new KafkaTable(options.with(Map.of("subscribe", topic)).values(), schema, columns));
        return tables.get(tables.size() - 1);
    }

    KafkaTable values(Map<String, String> options) {
        return table(new Options(options), null, RAW_VALUE);
    }

    StructType inferred(Options options) {
        Options all = KafkaTable.connection().with(Map.of("subscribe", topic)).with(options.values());
        return KafkaTable.PLUGINS.source("kafka").inferSchema(all, ZoneOffset.UTC);
    }

    /** Commits one batch of a new checkpoint to the topic, and waits until readers see it. */
    void write(Options options, StructType schema, Row... rows) throws IOException {
        int before = broker.readCommitted(topic).size();
        SinkDefinition definition = new SinkDefinition(
                "kafka", KafkaTable.connection().with(Map.of("topic", topic)).with(options.values()), List.of());
        SinkProvider provider = KafkaTable.PLUGINS.sink("kafka");
        definition.options().check(provider.options(), "kafka");
        provider.check(definition, schema, OutputMode.APPEND);
        try (Sink sink = provider.open(new SinkContext(
                definition, schema, OutputMode.APPEND, ZoneOffset.UTC, "q", UUID.randomUUID(), new Epoch(1), true))) {
            BatchWriter batch = sink.begin(0).orElseThrow();
            PartWriter part = batch.openPart(0);
            part.write(Chunk.of(schema, List.of(rows)));
            part.finish();
            batch.commit();
        }
        await().atMost(PATIENCE).until(() -> broker.readCommitted(topic).size() == before + rows.length);
    }
}
