package dev.freshet.connectors.kafka;

import dev.freshet.api.error.FreshetException;
import dev.freshet.connectors.ConnectorError;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;

/** The rules for the names of topics. */
public final class Topics {
    private static final Pattern NAME = Pattern.compile("(?!\\.{1,2}$)[a-zA-Z0-9._-]{1,249}");

    private static final Set<String> INTERNAL =
            Set.of("__consumer_offsets", "__transaction_state", "__share_group_state");

    private Topics() {}

    /**
     * Parses an option that names a topic.
     *
     * @throws IllegalArgumentException with what was expected
     */
    public static String name(String text) {
        if (!NAME.matcher(text.strip()).matches()) {
            throw new IllegalArgumentException("made of topic names: up to 249 letters, digits, '.', '_' and '-'");
        }
        return text.strip();
    }

    /** Whether the brokers keep this topic for themselves. */
    public static boolean isInternal(String topic) {
        return INTERNAL.contains(topic);
    }

    public static FreshetException notFound(TopicPartition partition) {
        String what = partition.partition() == 0 ? "The topic `" : "Partition " + partition.partition() + " of `";
        return new FreshetException(
                ConnectorError.KAFKA_TOPIC_NOT_FOUND,
                what + partition.topic() + "` does not exist. Create it, or correct the table's options.");
    }
}
