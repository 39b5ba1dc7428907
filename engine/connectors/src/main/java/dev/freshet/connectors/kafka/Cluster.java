package dev.freshet.connectors.kafka;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.ConnectorError;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.InvalidTxnTimeoutException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the clients of one source or sink, and explains their failures. It is safe from any thread. */
public final class Cluster {
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);

    /** What the same request would meet again, however often the query were restarted. */
    private static final List<Class<? extends Exception>> FINAL_REFUSALS = List.of(
            AuthenticationException.class,
            AuthorizationException.class,
            GeneralSecurityException.class,
            InvalidConfigurationException.class,
            InvalidRecordException.class,
            InvalidTopicException.class,
            InvalidTxnTimeoutException.class,
            RecordBatchTooLargeException.class,
            RecordTooLargeException.class,
            UnsupportedVersionException.class);

    private final Options options;
    private volatile List<String> leaders = List.of();

    public Cluster(Options options) {
        this.options = options;
    }

    /** How long any one request may take. */
    public Duration timeout() {
        return Duration.ofMillis(options.get(ClientProperties.TIMEOUT_MILLIS));
    }

    public IsolationLevel isolationLevel() {
        return IsolationLevel.valueOf(
                options.get(ClientProperties.ISOLATION_LEVEL).toUpperCase(Locale.ROOT));
    }

    public Admin newAdmin() {
        return call(
                "connect", () -> Admin.create(ClientProperties.forClient(options, AdminClientConfig.configNames())));
    }

    /** Makes some requests with a client of their own. */
    public <T> T withAdmin(Function<Admin, T> requests) {
        Admin admin = newAdmin();
        try {
            return requests.apply(admin);
        } finally {
            release(() -> admin.close(Duration.ofMillis(100)));
        }
    }

    /** Notes the brokers that lead the partitions in use, to name them if they stop answering. */
    public void dependOn(Collection<Node> brokers) {
        leaders = brokers.stream()
                .map(broker -> broker.host() + ":" + broker.port())
                .distinct()
                .sorted()
                .toList();
    }

    /** A consumer that belongs to no group, makes no topic and never moves its position by itself. */
    public KafkaConsumer<byte[], byte[]> newConsumer(Map<String, Object> overrides) {
        Map<String, Object> properties = ClientProperties.forClient(options, ConsumerConfig.configNames());
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        properties.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        properties.putAll(overrides);
        return call(
                "connect",
                () -> new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** An idempotent producer, whose retries neither repeat nor reorder records. */
    public KafkaProducer<byte[], byte[]> newProducer(Map<String, Object> overrides) {
        Map<String, Object> properties = ClientProperties.forClient(options, ProducerConfig.configNames());
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, timeout().toMillis());
        // It must exceed one request and the longest linger.
        properties.put(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) (2 * timeout().toMillis() + 1000));
        properties.putAll(overrides);
        return call(
                "connect", () -> new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /**
     * Makes a request, and explains its failure.
     *
     * @param purpose completes "Could not ..."
     */
    public <T> T call(String purpose, Supplier<T> request) {
        try {
            return request.get();
        } catch (KafkaException e) {
            throw explain(purpose, e);
        }
    }

    /** The answer to an admin client's request, which times out by itself. Empty if what it asks about is not there. */
    public <T> Optional<T> find(String purpose, KafkaFuture<T> answer) {
        try {
            return Optional.of(answer.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw explain(purpose, e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException
                    || e.getCause() instanceof GroupIdNotFoundException) {
                return Optional.empty();
            }
            throw explain(purpose, e);
        }
    }

    /** As {@link #find}, for what must be there. */
    public <T> T await(String purpose, KafkaFuture<T> answer) {
        return find(purpose, answer).orElseThrow(() -> explain(purpose, new UnknownTopicOrPartitionException()));
    }

    public FreshetException explain(String purpose, Throwable failure) {
        String failed =
                "Could not " + purpose + " (Kafka at " + options.get(ClientProperties.BOOTSTRAP_SERVERS) + "): ";
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof ProducerFencedException || cause instanceof InvalidProducerEpochException) {
                return new FreshetException(
                        StandardError.FENCED,
                        failed + "another run has taken over, or the batch outlasted `kafka.transaction.timeout.ms`.",
                        failure);
            }
            if (isFinal(cause)) {
                return new FreshetException(
                        ConnectorError.KAFKA_REQUEST_REFUSED, failed + cause.getMessage() + remedy(cause), failure);
            }
        }
        String detail =
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        if (root instanceof UnknownTopicOrPartitionException) {
            return new FreshetException(
                    ConnectorError.KAFKA_TOPIC_NOT_FOUND, failed + "the topic does not exist. Create it.", failure);
        }
        return new FreshetException(
                ConnectorError.KAFKA_UNAVAILABLE,
                failed + detail + (detail.endsWith(".") ? "" : ".") + " Check that the brokers "
                        + (leaders.isEmpty() ? "" : leaders + " ")
                        + "are up, and that the runner can reach them at the addresses that they advertise.",
                failure);
    }

    private static String remedy(Throwable refusal) {
        String advice = "";
        if (refusal instanceof SslAuthenticationException) {
            advice = "Check the connection's certificates, and that the broker's is made out to its address.";
        } else if (refusal instanceof AuthenticationException) {
            advice = "Check the connection's mechanism, user and password.";
        } else if (refusal instanceof AuthorizationException) {
            advice = "Grant the connection's user that right.";
        } else if (refusal instanceof RecordTooLargeException || refusal instanceof RecordBatchTooLargeException) {
            advice = "Raise `kafka.max.request.size` and the topic's `max.message.bytes`, or write less.";
        } else if (refusal instanceof InvalidTxnTimeoutException) {
            advice = "Lower `kafka.transaction.timeout.ms`.";
        }
        return advice.isEmpty() ? "" : (String.valueOf(refusal.getMessage()).endsWith(".") ? " " : ". ") + advice;
    }

    private static boolean isFinal(Throwable cause) {
        return FINAL_REFUSALS.stream().anyMatch(refusal -> refusal.isInstance(cause));
    }

    /** Closes a client whatever state it is in. Clients refuse to close tidily on an interrupted thread. */
    public static void release(Runnable closing) {
        boolean wasInterrupted = Thread.interrupted();
        try {
            closing.run();
        } catch (KafkaException | IllegalStateException e) {
            LOG.warn("A Kafka client could not be released cleanly", e);
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
