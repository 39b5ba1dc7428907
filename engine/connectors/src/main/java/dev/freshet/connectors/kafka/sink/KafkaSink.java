package dev.freshet.connectors.kafka.sink;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.sink.BatchWriter;
import dev.freshet.api.sink.PartWriter;
import dev.freshet.api.sink.Sink;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.kafka.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends the parts of a batch through one producer, and ends the batch once every record is acknowledged. */
final class KafkaSink implements Sink {
    /** Long enough for the producer to abort an open transaction, which would hold up the topic's readers. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final String target;
    private final Cluster cluster;
    private final Delivery delivery;
    private final Supplier<RowRecords> rowRecords;

    KafkaSink(String target, Cluster cluster, Delivery delivery, Supplier<RowRecords> rowRecords) {
        this.target = target;
        this.cluster = cluster;
        this.delivery = delivery;
        this.rowRecords = rowRecords;
    }

    @Override
    public String description() {
        return "KafkaSink[" + target + "]";
    }

    @Override
    public void expectReplay(long batchId, Instant planned) {
        delivery.expectReplay(batchId, planned);
    }

    @Override
    public Optional<BatchWriter> begin(long batchId) {
        return delivery.isCommitted(batchId) ? Optional.empty() : Optional.of(new Batch(batchId));
    }

    @Override
    public void close() {
        Cluster.release(() -> delivery.producer().close(CLOSE_TIMEOUT));
    }

    private final class Batch implements BatchWriter {
        private final long batchId;
        private final AtomicReference<Exception> sendFailure = new AtomicReference<>();
        private final Callback onSent = (metadata, failure) -> {
            if (failure != null) {
                sendFailure.compareAndSet(null, failure);
            }
        };
        private volatile @Nullable String firstTopic;

        Batch(long batchId) {
            this.batchId = batchId;
        }

        @Override
        public PartWriter openPart(int index) {
            RowRecords records = rowRecords.get();
            return chunk -> explained(() -> {
                for (int row = 0; row < chunk.size(); row++) {
                    send(records.recordOf(chunk, row));
                }
            });
        }

        private void send(ProducerRecord<byte[], byte[]> record) {
            if (firstTopic == null) {
                beginWith(record.topic());
            }
            if (record.partition() != null) {
                checkPartition(record);
            }
            var unused = delivery.producer().send(record, onSent);
            // At once, since each further record for a missing topic would wait out a timeout of its own.
            checkSends();
        }

        private synchronized void beginWith(String topic) {
            if (firstTopic == null) {
                delivery.begin(batchId);
                firstTopic = topic;
            }
        }

        /** The producer itself would wait for the partition to appear, and the query would restart for ever. */
        private void checkPartition(ProducerRecord<byte[], byte[]> record) {
            int count = delivery.producer().partitionsFor(record.topic()).size();
            if (record.partition() >= count) {
                throw new FreshetException(
                        ConnectorError.KAFKA_INVALID_RECORD,
                        "A row for the kafka sink has the `partition` " + record.partition() + ", but those of `"
                                + record.topic() + "` end at " + (count - 1)
                                + ". Add partitions, or correct the query.");
            }
        }

        private void checkSends() {
            Exception failure = sendFailure.get();
            if (failure != null) {
                throw new KafkaException(failure);
            }
        }

        @Override
        public void commit() {
            String topic = firstTopic;
            if (topic != null) {
                explained(() -> {
                    delivery.producer().flush();
                    checkSends();
                    delivery.commit(batchId, topic);
                });
            }
        }

        @Override
        public void abort() {
            if (firstTopic != null) {
                Cluster.release(delivery::abort);
            }
        }

        private void explained(Runnable writing) {
            try {
                writing.run();
            } catch (KafkaException | IllegalStateException e) {
                // After one failure a producer refuses every call. That first failure is the one that tells why.
                Exception first = Objects.requireNonNullElse(sendFailure.get(), e);
                throw cluster.explain("write batch " + batchId + " to " + description(), first);
            }
        }
    }
}
