package dev.freshet.connectors.kafka.sink;

import java.time.Instant;
import org.apache.kafka.clients.producer.KafkaProducer;

/** What surrounds the records of a batch. A batch without records never begins. */
sealed interface Delivery permits ExactlyOnce, AtLeastOnce {
    KafkaProducer<byte[], byte[]> producer();

    /** Hears of a batch that an earlier run may have committed. */
    default void expectReplay(long batchId, Instant planned) {}

    boolean isCommitted(long batchId);

    void begin(long batchId);

    /**
     * Ends a batch whose records have all been acknowledged.
     *
     * @param topic one that the batch wrote to
     */
    void commit(long batchId, String topic);

    void abort();
}
