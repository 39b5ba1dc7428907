package dev.freshet.connectors.kafka.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.source.Offset;
import dev.freshet.connectors.kafka.Cluster;
import dev.freshet.connectors.kafka.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;

/** Asks the cluster which partitions there are and how far they go, and notices when records were lost. */
final class OffsetFinder implements AutoCloseable {
    private final Cluster cluster;
    private final Subscription subscription;
    private final Positions positions;
    private final DataLoss dataLoss;
    private final Consumer<TopicPartition> onRestart;
    private final Admin admin;
    private final Set<TopicPartition> reportedGone = new HashSet<>();

    /** Makes a finder that tells {@code onRestart} of each partition that has started again from offset 0. */
    OffsetFinder(
            Cluster cluster,
            Subscription subscription,
            Positions positions,
            DataLoss dataLoss,
            Consumer<TopicPartition> onRestart) {
        this.cluster = cluster;
        this.subscription = subscription;
        this.positions = positions;
        this.dataLoss = dataLoss;
        this.onRestart = onRestart;
        admin = cluster.newAdmin();
    }

    Map<TopicPartition, Long> initial(Places starting, boolean fallsBackToLatest) {
        Set<TopicPartition> partitions = discover(new Offset(Map.of()));
        Map<TopicPartition, Long> earliest = earliest(partitions);
        Map<TopicPartition, Long> latest = list(partitions, OffsetSpec.latest(), cluster.isolationLevel());
        Map<TopicPartition, Long> offsets = new HashMap<>();
        offsetsOf(starting, partitions).forEach((partition, wanted) -> {
            if (starting.areTimestamps() && wanted == Places.LATEST && !fallsBackToLatest) {
                throw new FreshetException(
                        StandardError.INVALID_OPTION_VALUE,
                        "The partition " + partition + " has no record as late as `" + starting.option()
                                + "`. Set `startingOffsetsByTimestampStrategy` to latest to start at its end.");
            }
            long first = earliest.getOrDefault(partition, 0L);
            long end = latest.getOrDefault(partition, 0L);
            if (wanted >= 0 && (wanted < first || (wanted > end && wanted > writtenEnd(partition)))) {
                dataLoss.report("`" + starting.option() + "` names offset " + wanted + " of " + partition
                        + ", which holds the offsets from " + first + " up to " + end + ".");
                offsets.put(partition, wanted < first ? first : end);
            } else {
                offsets.put(partition, wanted >= 0 ? wanted : wanted == Places.EARLIEST ? first : end);
            }
        });
        return offsets;
    }

    /** Where a bounded read from {@code start} ends: at the given places, or sooner if the partitions do. */
    Map<TopicPartition, Long> ending(Places ending, Offset start) {
        Map<TopicPartition, Long> from = positions.toKafka(start);
        Map<TopicPartition, Long> ends = latest(start);
        offsetsOf(ending, ends.keySet()).forEach((partition, wanted) -> {
            if (wanted == Places.LATEST) {
                return;
            }
            long first = from.getOrDefault(partition, 0L);
            if (wanted < first) {
                throw new FreshetException(
                        StandardError.INVALID_OPTION_VALUE,
                        "`" + ending.option() + "` ends " + partition + " at offset " + wanted
                                + ", before its start at " + first + ". Give a later end, or an earlier start.");
            }
            ends.merge(partition, wanted, Math::min);
        });
        return ends;
    }

    /** Kafka answers -1, which stands for the end, for a time that no record has reached. */
    private Map<TopicPartition, Long> offsetsOf(Places places, Set<TopicPartition> partitions) {
        Map<TopicPartition, Long> given = places.in(partitions);
        if (!places.areTimestamps()) {
            return given;
        }
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        given.forEach((partition, millis) -> request.put(partition, OffsetSpec.forTimestamp(millis)));
        return list(request, cluster.isolationLevel());
    }

    /** The end of each partition that exists, never before {@code start}. */
    Map<TopicPartition, Long> latest(Offset start) {
        Map<TopicPartition, Long> ends = list(discover(start), OffsetSpec.latest(), cluster.isolationLevel());
        positions.toKafka(start).forEach((partition, reached) -> {
            Long end = ends.get(partition);
            if (end == null || end >= reached) {
                return;
            }
            if (writtenEnd(partition) >= reached) {
                // The records are there, behind a transaction that is still open.
                ends.put(partition, reached);
            } else {
                dataLoss.report("The query has read " + partition + " up to offset " + reached + ", but it now ends at "
                        + end + ": it was cut back.");
                restart(partition, start);
            }
        });
        return ends;
    }

    Map<TopicPartition, Long> earliest(Set<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    private long writtenEnd(TopicPartition partition) {
        return list(Set.of(partition), OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED)
                .getOrDefault(partition, 0L);
    }

    private Set<TopicPartition> discover(Offset start) {
        Set<TopicPartition> known = positions.toKafka(start).keySet();
        Set<String> names = subscription.topics(
                () -> cluster.await("list the topics", admin.listTopics().names()));
        Set<TopicPartition> partitions = new HashSet<>();
        Set<Node> leaders = new HashSet<>();
        admin.describeTopics(names)
                .topicNameValues()
                .forEach((name, answer) -> cluster.find("look up the topic `" + name + "`", answer)
                        .ifPresent(topic -> {
                            checkIdentity(topic, known, start);
                            for (TopicPartitionInfo each : topic.partitions()) {
                                partitions.add(new TopicPartition(name, each.partition()));
                                Optional.ofNullable(each.leader()).ifPresent(leaders::add);
                            }
                        }));
        cluster.dependOn(leaders);
        partitions.removeIf(partition -> !subscription.includes(partition));
        checkPresence(partitions, known);
        return partitions;
    }

    private void checkIdentity(TopicDescription topic, Set<TopicPartition> known, Offset start) {
        if (positions.isReplaced(topic)) {
            dataLoss.report("The topic `" + topic.name() + "` was deleted and made anew since the query last read it.");
            known.stream()
                    .filter(partition -> partition.topic().equals(topic.name()))
                    .forEach(partition -> restart(partition, start));
        }
        positions.remember(topic);
    }

    private void checkPresence(Set<TopicPartition> present, Set<TopicPartition> known) {
        for (TopicPartition partition : known) {
            if (!present.contains(partition) && subscription.includes(partition) && !reportedGone.contains(partition)) {
                dataLoss.report("The partition " + partition + ", which the query was reading, was deleted.");
                reportedGone.add(partition);
            }
        }
        for (TopicPartition partition : subscription.required()) {
            if (!present.contains(partition) && !known.contains(partition)) {
                throw Topics.notFound(partition);
            }
        }
    }

    private void restart(TopicPartition partition, Offset start) {
        positions.restart(partition, start);
        onRestart.accept(partition);
    }

    private Map<TopicPartition, Long> list(Set<TopicPartition> partitions, OffsetSpec spec, IsolationLevel level) {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        partitions.forEach(partition -> request.put(partition, spec));
        return list(request, level);
    }

    private Map<TopicPartition, Long> list(Map<TopicPartition, OffsetSpec> request, IsolationLevel level) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        if (!request.isEmpty()) {
            cluster.await(
                            "find the offsets of " + subscription.description(),
                            admin.listOffsets(request, new ListOffsetsOptions(level))
                                    .all())
                    .forEach((partition, found) -> offsets.put(partition, found.offset()));
        }
        return offsets;
    }

    @Override
    public void close() {
        Cluster.release(() -> admin.close(Duration.ofMillis(100)));
    }
}
