package dev.freshet.tests.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** One real Kafka broker for all the tests in a JVM. Tests keep apart by using topics of their own. */
public final class KafkaBroker {
    /** The one user of {@link #saslBootstrapServers} and {@link #scramBootstrapServers}. */
    public static final String USERNAME = "reader";

    /** It holds the characters that a JAAS line must escape. */
    public static final String PASSWORD = "pa\"ss\\word;";

    private static final int SCRAM_ITERATIONS = 4096;
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static @Nullable KafkaBroker shared;

    private final BrokerProcess process = new BrokerProcess();
    private final Admin admin = Admin.create(clientProperties(Map.of()));
    private final KafkaProducer<String, String> producer = newProducer(Map.of());

    private KafkaBroker() {}

    /** Starts the broker at the first call. It ends with this JVM. */
    public static synchronized KafkaBroker shared() {
        if (shared == null) {
            KafkaBroker broker = new KafkaBroker();
            for (ScramMechanism mechanism : List.of(ScramMechanism.SCRAM_SHA_256, ScramMechanism.SCRAM_SHA_512)) {
                ScramCredentialInfo credential = new ScramCredentialInfo(mechanism, SCRAM_ITERATIONS);
                await(broker.admin
                        .alterUserScramCredentials(
                                List.of(new UserScramCredentialUpsertion(USERNAME, credential, PASSWORD)))
                        .all());
            }
            // The broker learns of changes in order, so once it serves this topic it knows the user too.
            broker.createTopic(1);
            shared = broker;
        }
        return shared;
    }

    public String bootstrapServers() {
        return process.plainAddress();
    }

    /** A listener that asks for SASL's PLAIN mechanism, without TLS. */
    public String saslBootstrapServers() {
        return process.saslAddress();
    }

    /** A listener with TLS that asks for either SCRAM mechanism. */
    public String scramBootstrapServers() {
        return process.scramAddress();
    }

    /** A listener with TLS that lets in only {@link #clientIdentity}. */
    public String mutualTlsBootstrapServers() {
        return process.mutualTlsAddress();
    }

    public Identity serverIdentity() {
        return process.server();
    }

    public Identity clientIdentity() {
        return process.client();
    }

    /** Opens the one way to a further listener. One relay may be open at a time. */
    public BrokerRelay openRelay() {
        return process.openRelay();
    }

    /** What a consumer group has committed for a partition, or -1. */
    public long committedOffset(String group, TopicPartition partition) {
        OffsetAndMetadata committed = await(
                        admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .get(partition);
        return committed == null ? -1 : committed.offset();
    }

    public Admin admin() {
        return admin;
    }

    /** Makes a topic with a new name, and returns that. */
    public String createTopic(int partitions) {
        String topic = "topic-" + UUID.randomUUID();
        createTopic(topic, partitions);
        return topic;
    }

    public void createTopic(String topic, int partitions) {
        await(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all());
        awaitPartitions(topic, partitions);
    }

    /** Waits until the broker serves this many partitions of a topic. */
    public void awaitPartitions(String topic, int count) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (KafkaConsumer<String, String> consumer = newConsumer(Map.of())) {
            while (partitionsOf(consumer, topic).size() != count) {
                requireBefore(deadline, count + " partitions of " + topic);
            }
            consumer.endOffsets(partitionsOf(consumer, topic));
        }
    }

    /** Sends values without keys, and waits until the broker has them. */
    public void send(String topic, String... values) {
        send(Stream.of(values)
                .map(value -> new ProducerRecord<String, String>(topic, value))
                .toList());
    }

    public void send(List<ProducerRecord<String, String>> records) {
        List<Future<RecordMetadata>> sent = records.stream().map(producer::send).toList();
        producer.flush();
        sent.forEach(KafkaBroker::await);
    }

    /** All committed records of a topic, in order within each partition. */
    public List<ConsumerRecord<String, String>> readCommitted(String topic) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (KafkaConsumer<String, String> consumer = newConsumer(Map.of())) {
            List<TopicPartition> partitions = partitionsOf(consumer, topic);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            consumer.assign(partitions);
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                requireBefore(deadline, "the records of " + topic);
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
            return records;
        }
    }

    public KafkaProducer<String, String> newProducer(Map<String, Object> properties) {
        return new KafkaProducer<>(clientProperties(properties), new StringSerializer(), new StringSerializer());
    }

    /** The result of a request to the broker. */
    public static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** A consumer of committed records, from the earliest. */
    public KafkaConsumer<String, String> newConsumer(Map<String, Object> more) {
        Map<String, Object> properties = new HashMap<>(more);
        properties.putAll(
                Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest", "fetch.max.wait.ms", 10));
        return new KafkaConsumer<>(clientProperties(properties), new StringDeserializer(), new StringDeserializer());
    }

    private static List<TopicPartition> partitionsOf(KafkaConsumer<String, String> consumer, String topic) {
        return consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    private Map<String, Object> clientProperties(Map<String, Object> more) {
        Map<String, Object> properties = new HashMap<>(more);
        properties.put("bootstrap.servers", bootstrapServers());
        return properties;
    }

    private static void requireBefore(long deadline, String awaited) {
        if (System.nanoTime() - deadline > 0) {
            throw new IllegalStateException("Gave up waiting for " + awaited);
        }
    }
}
