package dev.freshet.connectors.kafka.sink;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.kafka.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;

/**
 * One transaction a batch. All runs of a checkpoint share a transactional id, so each fences the one before. Every
 * transaction also commits a mark: the batch id, as an offset of a consumer group that has no members, with the run's
 * epoch as its metadata.
 */
final class ExactlyOnce implements Delivery {
    private static final String METADATA_PREFIX = "freshet-kafka-sink 1 epoch ";

    private static final String RETENTION_SETTING = "offsets.retention.minutes";
    private static final Duration DEFAULT_RETENTION = Duration.ofDays(7);
    private static final long NO_BATCH = -1;

    private final Cluster cluster;
    private final String id;
    private final Epoch epoch;
    private final KafkaProducer<byte[], byte[]> producer;
    private final UnknownCommit onUnknownCommit;
    private long lastBatchId;
    private @Nullable Doubt doubt;

    private record Doubt(long batchId, String message) {}

    ExactlyOnce(Cluster cluster, UUID checkpointId, Epoch epoch, UnknownCommit onUnknownCommit) {
        this.onUnknownCommit = onUnknownCommit;
        this.cluster = cluster;
        this.id = "freshet-" + checkpointId;
        this.epoch = epoch;
        producer = cluster.newProducer(Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id));
        try {
            lastBatchId = takeOver();
        } catch (RuntimeException e) {
            Cluster.release(() -> producer.close(Duration.ZERO));
            throw e;
        }
    }

    /**
     * Kafka lets whoever came last fence the other, so a deposed run that starts late looks at the mark first and
     * leaves its successor alone. If it is too quick for that, it is still harmless: no earlier producer can commit
     * after {@code initTransactions}, so the mark that is read then is final.
     */
    private long takeOver() {
        return cluster.withAdmin(admin -> {
            readMark(admin, false);
            cluster.call("start transactions as `" + id + "`", () -> {
                producer.initTransactions();
                return id;
            });
            return readMark(admin, true);
        });
    }

    /** The last batch id. A stable read waits for a transaction that is being completed. */
    private long readMark(Admin admin, boolean isStable) {
        Map<TopicPartition, OffsetAndMetadata> marks = cluster.find(
                        "read the offsets of the group `" + id + "`",
                        admin.listConsumerGroupOffsets(
                                        id, new ListConsumerGroupOffsetsOptions().requireStable(isStable))
                                .partitionsToOffsetAndMetadata())
                .orElse(Map.of());
        return marks.values().stream()
                .filter(Objects::nonNull)
                .mapToLong(this::batchIdOf)
                .max()
                .orElse(NO_BATCH);
    }

    private long batchIdOf(OffsetAndMetadata mark) {
        if (!mark.metadata().matches(METADATA_PREFIX + "\\d{1,18}")) {
            throw new FreshetException(
                    ConnectorError.UNREADABLE_BOOKKEEPING,
                    "The offsets of the group `" + id + "` were changed by another program or a later release. "
                            + "Delete the group, and accept that the last batch may be written twice.");
        }
        long writer = Long.parseLong(mark.metadata().substring(METADATA_PREFIX.length()));
        if (writer > epoch.value()) {
            throw new FreshetException(
                    StandardError.FENCED,
                    "The run of epoch " + writer + " has taken over the sink from this run, of epoch " + epoch.value()
                            + ".");
        }
        return mark.offset();
    }

    @Override
    public KafkaProducer<byte[], byte[]> producer() {
        return producer;
    }

    /**
     * Marks expire oldest first, so any mark that is left settles whether the batch was committed. With none left, so
     * does the batch's age: a commit is later than the plan.
     */
    @Override
    public void expectReplay(long batchId, Instant planned) {
        if (lastBatchId != NO_BATCH || onUnknownCommit == UnknownCommit.WRITE) {
            return;
        }
        Duration retention = cluster.withAdmin(this::retention);
        if (planned.plus(retention).isAfter(Instant.now())) {
            return;
        }
        if (onUnknownCommit == UnknownCommit.SKIP) {
            lastBatchId = batchId;
        } else {
            doubt = new Doubt(
                    batchId,
                    "Batch " + batchId + " was begun at " + planned
                            + " and may have been committed, but Kafka keeps the record of that for only "
                            + retention.toMinutes()
                            + " minutes. Look for its rows in the topic, and set the sink's `onUnknownCommit` to skip if they are there, or else to write.");
        }
    }

    /** How long the brokers keep a mark. Kafka's default stands in if they do not tell this user. */
    private Duration retention(Admin admin) {
        String purpose = "read the brokers' `" + RETENTION_SETTING + "`";
        Node node = cluster.await(purpose, admin.describeCluster().nodes())
                .iterator()
                .next();
        ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, node.idString());
        try {
            return Optional.ofNullable(cluster.await(
                                    purpose,
                                    admin.describeConfigs(List.of(broker)).all())
                            .get(broker))
                    .map(settings -> settings.get(RETENTION_SETTING))
                    .map(ConfigEntry::value)
                    .map(minutes -> Duration.ofMinutes(Long.parseLong(minutes)))
                    .orElse(DEFAULT_RETENTION);
        } catch (FreshetException e) {
            if (e.errorCode() != ConnectorError.KAFKA_REQUEST_REFUSED) {
                throw e;
            }
            return DEFAULT_RETENTION;
        }
    }

    @Override
    public boolean isCommitted(long batchId) {

        return batchId <= lastBatchId;
    }

    @Override
    public void begin(long batchId) {
        // Not before the first record: a batch without any can be neither lost nor repeated.
        if (doubt != null && doubt.batchId() == batchId) {
            throw new FreshetException(ConnectorError.KAFKA_COMMIT_UNKNOWN, doubt.message());
        }
        producer.beginTransaction();
    }

    @Override
    public void commit(long batchId, String topic) {
        // An offset must belong to a partition that exists, and every topic has a partition 0.
        producer.sendOffsetsToTransaction(
                Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(batchId, METADATA_PREFIX + epoch.value())),
                new ConsumerGroupMetadata(id));
        producer.commitTransaction();
        lastBatchId = batchId;
    }

    @Override
    public void abort() {
        producer.abortTransaction();
    }
}
