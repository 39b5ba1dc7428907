package dev.freshet.api.definition;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.option.Sizes;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** The settings of one query, parsed from its {@code conf}. */
public record Conf(Options options) {
    public static final Conf DEFAULT = new Conf(Options.NONE);

    private static final Option<ZoneId> TIME_ZONE = Option.of(
                    "spark.sql.session.timeZone", "The zone in which timestamps are read and shown.", Conf::zone)
            .withDefault("UTC");
    private static final Option<Boolean> ANSI = Option.flag(
                    "spark.sql.ansi.enabled",
                    "Whether overflow and invalid input are errors. If not, they give NULL or wrap around, as in Spark 3.")
            .withDefault("true");
    private static final Option<Long> PARTITIONS = Option.number(
            "spark.sql.shuffle.partitions",
            "The most threads that work on one batch. It may change between runs. By default, all the runner's cores.",
            1,
            100_000);
    private static final Option<Boolean> NO_DATA_BATCHES = Option.flag(
                    "spark.sql.streaming.noDataMicroBatches.enabled",
                    "Whether a moved watermark runs a batch of its own, without waiting for more data.")
            .withDefault("true");
    private static final Option<Duration> IDLE_EVENT_INTERVAL = Option.duration(
                    "spark.sql.streaming.noDataProgressEventInterval",
                    "The time between two `idle` events of a query that finds no data.")
            .withDefault("10 seconds");

    private static final Option<WatermarkPolicy> WATERMARK_POLICY = Option.choice(
                    "spark.sql.streaming.multipleWatermarkPolicy",
                    "Whether the slowest or the fastest of several watermarks is the query's.",
                    WatermarkPolicy.class)
            .withDefault("min");
    private static final Option<Long> MAX_STATE_BYTES = Option.of(
            "freshet.state.maxBytes",
            "The most memory that the query's state may take, such as 512m. By default, what the runner can spare.",
            Sizes::parse);

    private static final Option<PartitionOverwrite> PARTITION_OVERWRITE = Option.choice(
                    "spark.sql.sources.partitionOverwriteMode",
                    "Whether INSERT OVERWRITE replaces all partitions that it could write to, or only those that get rows.",
                    PartitionOverwrite.class)
            .withDefault("static");

    public static final List<Option<?>> OPTIONS = List.of(
            TIME_ZONE,
            ANSI,
            PARTITIONS,
            NO_DATA_BATCHES,
            IDLE_EVENT_INTERVAL,
            WATERMARK_POLICY,
            PARTITION_OVERWRITE,
            MAX_STATE_BYTES);

    /** Which of several watermarks is the query's. */
    public enum WatermarkPolicy {
        MIN,
        MAX
    }

    private enum PartitionOverwrite {
        STATIC,
        DYNAMIC
    }

    /** Refuses an unknown setting or a bad value. */
    public static Conf parse(Map<String, String> settings) {
        Options options = new Options(settings);
        options.check(OPTIONS, "a query's conf");
        return new Conf(options);
    }

    public ZoneId timeZone() {
        return options.get(TIME_ZONE);
    }

    public boolean isAnsi() {
        return options.get(ANSI);
    }

    public int parallelism(int cores) {
        return Math.min(cores, options.find(PARTITIONS).map(Long::intValue).orElse(cores));
    }

    public boolean overwritesOnlyWrittenPartitions() {
        return options.get(PARTITION_OVERWRITE) == PartitionOverwrite.DYNAMIC;
    }

    public boolean noDataBatches() {
        return options.get(NO_DATA_BATCHES);
    }

    public Duration idleEventInterval() {
        return options.get(IDLE_EVENT_INTERVAL);
    }

    public WatermarkPolicy watermarkPolicy() {
        return options.get(WATERMARK_POLICY);
    }

    public long maxStateBytes() {
        return options.find(MAX_STATE_BYTES).orElse(Long.MAX_VALUE);
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text.strip(), ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("a time zone such as 'Europe/Berlin' or '+02:00'", e);
        }
    }
}
