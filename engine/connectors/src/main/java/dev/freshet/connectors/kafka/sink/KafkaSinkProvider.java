package dev.freshet.connectors.kafka.sink;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.TableSinkProvider;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.avro.RegistryFormat;
import dev.freshet.connectors.kafka.ClientProperties;
import dev.freshet.connectors.kafka.Cluster;
import dev.freshet.connectors.kafka.Topics;
import dev.freshet.connectors.kafka.ValueFormats;
import dev.freshet.connectors.kafka.source.MetadataColumns;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The sink format {@code kafka}. */
public final class KafkaSinkProvider implements TableSinkProvider {
    static final Option<String> TOPIC =
            Option.of("topic", "The topic to write to. It overrides a column `topic`.", Topics::name);
    private static final Option<UnknownCommit> ON_UNKNOWN_COMMIT = Option.choice(
                    "onUnknownCommit",
                    "What to do with an unfinished batch so old that Kafka has forgotten whether it was committed: fail, write or skip.",
                    UnknownCommit.class)
            .withDefault("fail");
    private static final Option<Guarantee> DELIVERY_GUARANTEE = Option.choice(
            "deliveryGuarantee",
            "Whether batches are transactions: exactlyOnce or atLeastOnce. By default exactlyOnce, unless the trigger is continuous.",
            Guarantee.class);

    private enum Guarantee {
        EXACTLY_ONCE,
        AT_LEAST_ONCE
    }

    @Override
    public String format() {
        return "kafka";
    }

    @Override
    public Optional<String> connectionType() {
        return Optional.of(ClientProperties.CONNECTION_TYPE);
    }

    @Override
    public List<Option<?>> options() {
        return ValueFormats.allOptions(
                List.of(
                        TOPIC,
                        WholeRows.KEY_COLUMN,
                        WholeRows.KEY_IN_VALUE,
                        DELIVERY_GUARANTEE,
                        ON_UNKNOWN_COMMIT,
                        RegistryFormat.REGISTRATION),
                Format::writeOptions);
    }

    @Override
    public void check(SinkDefinition definition, StructType schema, OutputMode mode) {
        ClientProperties.check(definition.options());
        Definitions.refusePartitionBy(definition);
        RowRecords.of(ValueFormats.check(definition.options()), definition.options(), schema, ZoneOffset.UTC);
    }

    @Override
    public void checkContinuous(SinkDefinition definition) {
        if (definition.options().find(DELIVERY_GUARANTEE).equals(Optional.of(Guarantee.EXACTLY_ONCE))) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "The trigger `continuous` delivers at least once, so `deliveryGuarantee` cannot be"
                            + " `exactlyOnce`. Leave the option out, or use another trigger.");
        }
    }

    @Override
    public Sink open(SinkContext context) {
        Options options = context.definition().options();
        Cluster cluster = new Cluster(options);
        Optional<Format> format =
                ValueFormats.open(options, options.find(TOPIC).stream().toList());
        Supplier<RowRecords> records = () -> RowRecords.of(format, options, context.schema(), context.timeZone());
        // A registry that refuses the schema does so now, and not at the first row.
        var unused = records.get();
        Guarantee guarantee = options.find(DELIVERY_GUARANTEE).orElse(Guarantee.EXACTLY_ONCE);
        Delivery delivery = guarantee == Guarantee.EXACTLY_ONCE && context.isReplayable()
                ? new ExactlyOnce(cluster, context.checkpointId(), context.epoch(), options.get(ON_UNKNOWN_COMMIT))
                : new AtLeastOnce(cluster.newProducer(Map.of()));
        return new KafkaSink(options.find(TOPIC).orElse("by column"), cluster, delivery, records);
    }

    @Override
    public List<Option<?>> tableOptions() {
        return List.of(TOPIC, WholeRows.KEY_COLUMN, RegistryFormat.REGISTRATION);
    }

    /** Of the raw columns, Kafka itself fills all but these. */
    @Override
    public StructType writtenColumns(TableDefinition table) {
        if (table.options().find(ValueFormats.VALUE_FORMAT).isPresent()) {
            return new MetadataColumns(table.options()).remainderOf(table.schema());
        }
        return new StructType(table.schema().fields().stream()
                .filter(field -> Set.of("key", "value", "headers").contains(field.name()))
                .toList());
    }

    @Override
    public void checkInsertion(Insertion insertion) {
        if (insertion.mode().overwrites()) {
            throw Definitions.notInsertable(insertion, "a topic only grows. Use INSERT INTO.");
        }
        check(
                new SinkDefinition(format(), withTopic(insertion), insertion.partitionBy()),
                insertion.table().schema(),
                OutputMode.APPEND);
    }

    @Override
    public Sink openInsertion(Insertion insertion, ZoneId timeZone, RowLogs rowLogs) {
        return open(TableSinkProvider.contextOf(insertion, withTopic(insertion), OutputMode.APPEND, timeZone, rowLogs));
    }

    private static Options withTopic(Insertion insertion) {
        Options options = insertion.table().options();
        String topic = options.find(TOPIC).orElse(options.values().get("subscribe"));
        if (topic == null || topic.contains(",")) {
            throw Definitions.notInsertable(
                    insertion, "it does not `subscribe` to exactly one topic. Give it the option `topic`.");
        }
        return options.with(Map.of(TOPIC.name(), topic));
    }
}
