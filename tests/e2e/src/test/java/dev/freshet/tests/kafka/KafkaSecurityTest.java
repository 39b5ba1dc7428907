package dev.freshet.tests.kafka;

import static dev.freshet.tests.kafka.KafkaFailures.assertFatal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.tests.support.Identity;
import dev.freshet.tests.support.KafkaBroker;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** TLS and SCRAM against the broker's own listeners. */
class KafkaSecurityTest extends KafkaFixture {
    private static final StructType TEXT = StructType.of(new Field("value", SimpleType.STRING));

    private Options trusting(String protocol, String servers) {
        return new Options(Map.of(
                "kafka.bootstrap.servers", servers,
                "kafka.security.protocol", protocol,
                "kafka.ssl.truststore.certificates", broker.serverIdentity().certificatePem()));
    }

    private Options presenting(Identity identity) {
        return trusting("SSL", broker.mutualTlsBootstrapServers())
                .with(Map.of(
                        "kafka.ssl.keystore.certificate.chain",
                        identity.certificatePem(),
                        "kafka.ssl.keystore.key",
                        identity.keyPem()));
    }

    private void assertWritesAndReads(Options connection) throws IOException {
        write(connection, TEXT, Row.of("private"));
        assertThat(values(connection.values()).nextTexts()).containsExactly("private");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SCRAM-SHA-256", "SCRAM-SHA-512"})
    void scramOverTlsLetsInOnlyTheRightPassword(String mechanism) throws IOException {
        Options connection = trusting("SASL_SSL", broker.scramBootstrapServers())
                .with(Map.of(
                        "kafka.sasl.mechanism",
                        mechanism,
                        "kafka.sasl.username",
                        KafkaBroker.USERNAME,
                        "kafka.sasl.password",
                        KafkaBroker.PASSWORD));
        Options wrong = connection.with(Map.of("kafka.sasl.password", "hunter2"));

        assertWritesAndReads(connection);
        assertFatal("KAFKA_REQUEST_REFUSED", values(wrong.values())::source).hasMessageNotContaining("hunter2");
        assertFatal("KAFKA_REQUEST_REFUSED", () -> write(wrong, TEXT, Row.of("x")))
                .hasMessageContaining("password");
    }

    @Test
    void aClientCertificateThatTheBrokerTrustsGetsIn() throws IOException {
        assertWritesAndReads(presenting(broker.clientIdentity()));
    }

    @Test
    void aCertificateThatEitherSideDoesNotTrustIsFatal() {
        Options distrustful = presenting(broker.clientIdentity())
                .with(Map.of(
                        "kafka.ssl.truststore.certificates",
                        broker.clientIdentity().certificatePem()));

        assertFatal("KAFKA_REQUEST_REFUSED", values(distrustful.values())::source)
                .hasMessageContaining("certificates");
        assertFatal(
                        "KAFKA_REQUEST_REFUSED",
                        values(presenting(broker.serverIdentity()).values())::source)
                .hasMessageContaining("certificates");
    }

    @Test
    void aKeyThatIsNoPemIsFatalAndNotShown() {
        Options broken = presenting(broker.clientIdentity()).with(Map.of("kafka.ssl.keystore.key", "hunter2"));

        assertFatal("KAFKA_REQUEST_REFUSED", values(broken.values())::source)
                .hasMessageContaining("PEM")
                .hasMessageNotContaining("hunter2");
    }
}
