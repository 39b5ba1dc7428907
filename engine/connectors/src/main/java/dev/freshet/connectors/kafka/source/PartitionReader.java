package dev.freshet.connectors.kafka.source;

import dev.freshet.connectors.kafka.Cluster;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads ranges of one partition. A range is done when the consumer's position has passed it, not when its last offset
 * was seen: transaction markers, aborted records and compaction leave offsets at which there is nothing to see.
 */
final class PartitionReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final TopicPartition partition;
    private final DataLoss dataLoss;
    private final KafkaConsumer<byte[], byte[]> consumer;

    /** Records past the last range. Seeking back to them would have to wait for the fetch that is under way. */
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();

    private long lastUntil = -1;

    PartitionReader(Cluster cluster, TopicPartition partition, DataLoss dataLoss) {
        this.cluster = cluster;
        this.partition = partition;
        this.dataLoss = dataLoss;
        consumer = cluster.newConsumer(Map.of());
        consumer.assign(List.of(partition));
    }

    TopicPartition partition() {
        return partition;
    }

    /** Where the last range ended. */
    long lastUntil() {
        return lastUntil;
    }

    void read(long from, long until, Consumer<ConsumerRecord<byte[], byte[]>> records) {
        if (from != lastUntil) {
            consumer.seek(partition, from);
        }
        lastUntil = until;
        do {
            while (!fetched.isEmpty() && fetched.getFirst().offset() < until) {
                records.accept(fetched.removeFirst());
            }
        } while (fetched.isEmpty()
                && cluster.call("read " + partition + " up to offset " + until, () -> fetchBefore(until)));
    }

    /** Moves the consumer on, and returns false if it is already at {@code until} or past it. */
    private boolean fetchBefore(long until) {
        long position = consumer.position(partition);
        if (position >= until) {
            return false;
        }
        long deadline = System.nanoTime() + cluster.timeout().toNanos();
        try {
            while (consumer.position(partition) == position) {
                if (System.nanoTime() - deadline > 0) {
                    checkExists(position, until);
                } else {
                    fetched.addAll(consumer.poll(POLL).records(partition));
                }
            }
        } catch (OffsetOutOfRangeException e) {
            long first = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
            if (first > position) {
                skip(
                        position,
                        first,
                        until,
                        "were deleted before the query read them, most likely by the topic's retention.");
            } else {
                skip(position, until, until, "are gone: the partition was cut back before the query read them.");
            }
        }
        return true;
    }

    /** Tells a partition that was deleted, which a consumer waits for in silence, from one that does not answer. */
    private void checkExists(long position, long until) {
        if (consumer.partitionsFor(partition.topic()).size() > partition.partition()) {
            throw new KafkaException("No record came at offset " + position + " within "
                    + cluster.timeout().toMillis() + " ms.");
        }
        skip(position, until, until, "are gone: the partition was deleted before the query read them.");
    }

    private void skip(long from, long lostUntil, long until, String fate) {
        dataLoss.report("The offsets " + from + " to " + (lostUntil - 1) + " of " + partition + " " + fate);
        consumer.seek(partition, Math.min(lostUntil, until));
    }

    @Override
    public void close() {
        Cluster.release(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
    }
}
