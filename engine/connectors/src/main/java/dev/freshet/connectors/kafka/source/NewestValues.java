package dev.freshet.connectors.kafka.source;

import dev.freshet.connectors.kafka.Cluster;
import dev.freshet.connectors.kafka.Topics;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * A sample of a subscription, to infer a schema from.
 *
 * @param topics the topics that exist, in order of their names
 * @param values the last of some partitions, newest first
 */
record NewestValues(List<String> topics, List<byte[]> values) {
    private static final int MAX_OFFSETS = 1000;
    private static final int MAX_PARTITIONS = 10;
    private static final int MAX_BYTES = 32 << 20;

    static NewestValues of(Cluster cluster, Subscription subscription) {
        KafkaConsumer<byte[], byte[]> consumer = cluster.newConsumer(Map.of());
        try {
            return cluster.call("sample " + subscription.description(), () -> take(cluster, subscription, consumer));
        } finally {
            Cluster.release(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
        }
    }

    private static NewestValues take(
            Cluster cluster, Subscription subscription, KafkaConsumer<byte[], byte[]> consumer) {
        List<TopicPartition> partitions = subscription
                .topics(() -> consumer.listTopics().keySet())
                .stream()
                .filter(topic -> !Topics.isInternal(topic))
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(found -> new TopicPartition(found.topic(), found.partition()))
                .filter(subscription::includes)
                .sorted(Comparator.comparing(TopicPartition::partition).thenComparing(TopicPartition::topic))
                .toList();
        subscription.required().stream()
                .filter(partition -> !partitions.contains(partition))
                .findFirst()
                .ifPresent(missing -> {
                    throw Topics.notFound(missing);
                });
        Map<TopicPartition, Long> firsts = consumer.beginningOffsets(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        List<TopicPartition> chosen = partitions.stream()
                .filter(partition -> ends.getOrDefault(partition, 0L) > firsts.getOrDefault(partition, 0L))
                .limit(MAX_PARTITIONS)
                .toList();
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (TopicPartition partition : chosen) {
            long end = ends.getOrDefault(partition, 0L);
            long from = Math.max(firsts.getOrDefault(partition, 0L), end - MAX_OFFSETS / chosen.size());
            records.addAll(last(cluster, partition, from, end, MAX_BYTES / chosen.size()));
        }
        records.sort(Comparator.comparing(ConsumerRecord::timestamp, Comparator.reverseOrder()));
        return new NewestValues(
                partitions.stream()
                        .map(TopicPartition::topic)
                        .distinct()
                        .sorted()
                        .toList(),
                records.stream().map(ConsumerRecord::value).toList());
    }

    /** As many of a range's last values as fit, newest first. */
    private static Deque<ConsumerRecord<byte[], byte[]>> last(
            Cluster cluster, TopicPartition partition, long from, long until, int maxBytes) {
        Deque<ConsumerRecord<byte[], byte[]>> kept = new ArrayDeque<>();
        AtomicLong bytes = new AtomicLong();
        try (PartitionReader reader = new PartitionReader(cluster, partition, new DataLoss(false))) {
            reader.read(from, until, record -> {
                if (record.value() != null) {
                    kept.addFirst(record);
                    bytes.addAndGet(record.value().length);
                }
                while (bytes.get() > maxBytes && kept.size() > 1) {
                    bytes.addAndGet(-kept.removeLast().value().length);
                }
            });
        }
        return kept;
    }
}
