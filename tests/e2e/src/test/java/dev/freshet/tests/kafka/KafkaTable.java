package dev.freshet.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Ledger;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.tests.support.KafkaBroker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The Kafka source on the shared broker, driven batch by batch without a server. */
final class KafkaTable implements AutoCloseable, Ledger, RowOutput {
    static final Plugins PLUGINS = Plugins.load(KafkaTable.class.getClassLoader());

    final List<BadRecord> rejects = new ArrayList<>();
    final AtomicInteger signals = new AtomicInteger();
    final SourceContext context;

    private final Map<String, String> ledger = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private Source source;
    private Offset reached;
    private boolean isBounded;

    /** Reads {@code columns} of a table, from the earliest offsets unless the options say otherwise. */
    KafkaTable(Map<String, String> given, StructType schema, StructType columns) {
        Options options =
                connection().with(Map.of("startingOffsets", "earliest")).with(given);
        options.check(PLUGINS.source("kafka").options(), "kafka");
        StructType full = PLUGINS.source("kafka").check(options, schema);
        TableDefinition table = new TableDefinition("events", "kafka", options, full, false, null, null, null);
        context = new SourceContext(
                table,
                columns == null ? full : columns,
                ZoneOffset.UTC,
                Clock.systemUTC(),
                this,
                null,
                signals::incrementAndGet);
    }

    static Options connection() {
        return new Options(
                Map.of("kafka.bootstrap.servers", KafkaBroker.shared().bootstrapServers()));
    }

    /** Reads the table as it stands, and not as a stream. */
    KafkaTable bounded() {
        isBounded = true;
        return this;
    }

    /** Opens the source if need be. The first time fixes where it starts. */
    Source source() {
        if (source == null) {
            SourceProvider provider = PLUGINS.source("kafka");
            source = isBounded ? provider.openBounded(context) : provider.open(context);
            reached = reached == null ? source.initialOffset() : reached;
        }
        return source;
    }

    Offset reached() {
        return reached;
    }

    Offset plan() {
        Offset available = source().availableOffset(reached);
        assertThat(available.covers(reached)).as("positions only grow").isTrue();
        return reached.covers(available) ? reached : source.limit(reached, available);
    }

    List<Row> readTo(Offset end) throws IOException {
        rows.clear();
        for (Split split : source().splits(reached, end)) {
            split.read(this);
        }
        reached = end;
        return List.copyOf(rows);
    }

    List<Row> next() throws IOException {
        return readTo(plan());
    }

    /** The next batch of a table whose first column is binary. */
    List<String> nextTexts() throws IOException {
        return texts(next());
    }

    static List<String> texts(List<Row> rows) {
        return rows.stream()
                .map(row -> new String((byte[]) row.get(0), StandardCharsets.UTF_8))
                .toList();
    }

    /** Ends the run. The next call starts another from the same offsets and ledger. */
    @Override
    public void close() {
        Optional.ofNullable(source).ifPresent(Source::close);
        source = null;
    }

    @Override
    public void accept(Chunk chunk) {
        rows.addAll(chunk.rows());
    }

    @Override
    public void reject(BadRecord record) {
        rejects.add(record);
    }

    @Override
    public Map<String, String> entries() {
        return ledger;
    }

    @Override
    public void put(String key, String value) {
        ledger.put(key, value);
    }

    @Override
    public void remove(String key) {
        ledger.remove(key);
    }
}
