package dev.freshet.connectors.kafka.source;

import dev.freshet.connectors.kafka.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies the checkpoint's offsets to a consumer group, where Kafka's tools see the lag. Nothing depends on the copy, so
 * no batch waits for it and a failure stops nothing. One request is under way at a time, which keeps them in order.
 */
final class GroupCommits implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GroupCommits.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final Admin admin;
    private final String group;
    private Map<TopicPartition, Long> wanted = Map.of();
    private boolean isSending;
    private @Nullable String problem;

    GroupCommits(Admin admin, String group) {
        this.admin = admin;
        this.group = group;
    }

    /**
     * Parses the option that names the group.
     *
     * @throws IllegalArgumentException with what was expected
     */
    static String name(String text) {
        TopicJson.require(
                text.strip().matches("(?!freshet-[0-9a-f-]{36}$)\\P{Cntrl}{1,255}"),
                "a name of up to 255 characters, and not that of a sink's group");
        return text.strip();
    }

    synchronized void commit(Map<TopicPartition, Long> offsets) {
        if (!offsets.isEmpty() && (!offsets.equals(wanted) || problem != null)) {
            wanted = offsets;
            if (!isSending) {
                send(offsets);
            }
        }
    }

    private synchronized void send(Map<TopicPartition, Long> offsets) {
        isSending = true;
        Map<TopicPartition, OffsetAndMetadata> request = new HashMap<>();
        offsets.forEach((partition, offset) -> request.put(partition, new OffsetAndMetadata(offset)));
        var unused = admin.alterConsumerGroupOffsets(group, request)
                .all()
                .whenComplete((done, failure) -> answered(offsets, failure));
    }

    private synchronized void answered(Map<TopicPartition, Long> offsets, @Nullable Throwable failure) {
        String now = describe(failure instanceof CompletionException ? failure.getCause() : failure);
        if (now != null && problem == null) {
            LOG.warn("Could not commit offsets to the group {}: {}", group, now);
        }
        problem = now;
        isSending = false;
        if (!wanted.equals(offsets)) {
            send(wanted);
        }
        notifyAll();
    }

    /** A partition that was deleted fails alone, and has no lag to show. */
    private static @Nullable String describe(@Nullable Throwable failure) {
        if (failure == null || failure instanceof UnknownTopicOrPartitionException) {
            return null;
        }
        return failure instanceof UnknownMemberIdException
                ? "The group has consumers of its own. Give the table another `kafka.group.id`."
                : failure.toString();
    }

    /** Why the last commit failed, if it did. */
    synchronized Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() {
        awaitLastCommit();
        Cluster.release(() -> admin.close(Duration.ofMillis(100)));
    }

    private synchronized void awaitLastCommit() {
        long deadline = System.nanoTime() + CLOSE_TIMEOUT.toNanos();
        try {
            while (isSending && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
