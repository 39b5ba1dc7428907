package dev.freshet.connectors.kafka.sink;

import org.apache.kafka.clients.producer.KafkaProducer;

/** Records are visible as soon as they are sent, and a replayed batch sends them again. */
record AtLeastOnce(KafkaProducer<byte[], byte[]> producer) implements Delivery {
    @Override
    public boolean isCommitted(long batchId) {
        return false;
    }

    @Override
    public void begin(long batchId) {}

    @Override
    public void commit(long batchId, String topic) {}

    @Override
    public void abort() {}
}
