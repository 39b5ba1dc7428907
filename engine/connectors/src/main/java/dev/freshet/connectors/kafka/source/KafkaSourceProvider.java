package dev.freshet.connectors.kafka.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.avro.AvroFormat;
import dev.freshet.connectors.kafka.ClientProperties;
import dev.freshet.connectors.kafka.Cluster;
import dev.freshet.connectors.kafka.ValueFormats;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table format {@code kafka}. */
public final class KafkaSourceProvider implements SourceProvider {
    static final Option<Long> MAX_OFFSETS_PER_TRIGGER = Option.number(
            "maxOffsetsPerTrigger", "The most offsets in one batch, shared among the partitions.", 1, Long.MAX_VALUE);
    static final Option<Long> MIN_OFFSETS_PER_TRIGGER = Option.number(
            "minOffsetsPerTrigger", "How many offsets must wait before a batch takes them.", 1, Long.MAX_VALUE);
    static final Option<Duration> MAX_TRIGGER_DELAY = Option.duration(
                    "maxTriggerDelay", "The longest that records wait for `minOffsetsPerTrigger`.")
            .withDefault("15m");
    static final Option<Boolean> FAIL_ON_DATA_LOSS = Option.flag(
                    "failOnDataLoss", "Whether the query fails if records were deleted before it read them.")
            .withDefault("true");
    static final Option<String> GROUP_ID = Option.of(
            "kafka.group.id",
            "A consumer group to copy the checkpoint's offsets to, so that Kafka's tools show the lag.",
            GroupCommits::name);
    private static final Option<Boolean> INFER_SCHEMA = Option.flag(
                    "inferSchema", "Whether a table without a `schema` gets one from the newest JSON or CSV values.")
            .withDefault("false");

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
        List<Option<?>> own = new ArrayList<>(Subscription.OPTIONS);
        own.addAll(Places.STARTING);
        own.add(Places.FALLS_BACK_TO_LATEST);
        own.addAll(Places.ENDING);
        own.addAll(List.of(
                MAX_OFFSETS_PER_TRIGGER,
                MIN_OFFSETS_PER_TRIGGER,
                MAX_TRIGGER_DELAY,
                FAIL_ON_DATA_LOSS,
                GROUP_ID,
                INFER_SCHEMA,
                MetadataColumns.INCLUDE_HEADERS,
                MetadataColumns.INCLUDE_METADATA));
        return ValueFormats.allOptions(own, Format::readOptions);
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        Optional<Format> format = checkOptions(options);
        if (format.isEmpty()) {
            return Definitions.fixedSchema(
                    RawColumn.schema(options.get(MetadataColumns.INCLUDE_HEADERS)),
                    declared,
                    "Kafka table without `valueFormat`");
        }
        StructType schema = Definitions.requireSchema(
                declared != null ? declared : columnsInOptions(options).orElse(null), "Kafka table with `valueFormat`");
        MetadataColumns metadata = new MetadataColumns(options);
        format.get().checkTable(metadata.remainderOf(schema), options);
        if (ValueFormats.isAvro(options) && !ValueFormats.usesRegistry(options)) {
            AvroFormat.checkBareMessages(metadata.remainderOf(schema), options);
        }
        return metadata.addTo(schema);
    }

    private static Optional<Format> checkOptions(Options options) {
        ClientProperties.check(options);
        Subscription.of(options);
        if (options.find(MIN_OFFSETS_PER_TRIGGER).orElse(0L)
                > options.find(MAX_OFFSETS_PER_TRIGGER).orElse(Long.MAX_VALUE)) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "`minOffsetsPerTrigger` is above `maxOffsetsPerTrigger`. Lower the one, or raise the other.");
        }
        return ValueFormats.check(options);
    }

    private static Optional<StructType> columnsInOptions(Options options) {
        return ValueFormats.isAvro(options) ? AvroFormat.declaredColumns(options) : Optional.empty();
    }

    @Override
    public boolean infersSchema(Options options) {
        return ValueFormats.isAvro(options)
                ? ValueFormats.usesRegistry(options)
                        && columnsInOptions(options).isEmpty()
                : options.find(ValueFormats.VALUE_FORMAT).isPresent() && options.get(INFER_SCHEMA);
    }

    @Override
    public StructType inferSchema(Options options, ZoneId timeZone) {
        if (checkOptions(options).isEmpty() || columnsInOptions(options).isPresent()) {
            return check(options, null);
        }
        Subscription subscription = Subscription.of(options);
        NewestValues sample = NewestValues.of(new Cluster(options), subscription);
        if (sample.values().isEmpty() && !ValueFormats.isAvro(options)) {
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    subscription.description()
                            + " has no recent values to infer a schema from. Send some, or give the table a `schema`.");
        }
        Format format = ValueFormats.open(options, sample.topics()).orElseThrow();
        return check(options, format.inferSchema(sample.values(), options, timeZone));
    }

    @Override
    public boolean supportsContinuous() {
        return true;
    }

    @Override
    public Source open(SourceContext context) {
        return openStream(context, KafkaSource.Reading.BATCHES);
    }

    @Override
    public Source openContinuous(SourceContext context) {
        return openStream(context, KafkaSource.Reading.CONTINUOUS);
    }

    private static Source openStream(SourceContext context, KafkaSource.Reading reading) {
        Optional<Places> ending = Places.ending(context.table().options());
        if (ending.isPresent()) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "The table `" + context.table().name() + "` has `"
                            + ending.get().option()
                            + "`, but a stream has no end. Leave the option out, or make the table static.");
        }
        return new KafkaSource(context, reading);
    }

    @Override
    public Source openBounded(SourceContext context) {
        return new KafkaSource(context, KafkaSource.Reading.BOUNDED);
    }
}
