package dev.freshet.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The process of a Kafka broker on loopback ports, which is killed and cleared away when this JVM ends. */
final class BrokerProcess {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final int plainPort = Loopback.freePort();
    private final int saslPort = Loopback.freePort();
    private final int mutualTlsPort = Loopback.freePort();
    private final int scramPort = Loopback.freePort();
    private final int relayedPort = Loopback.freePort();
    private final int relayPort = Loopback.freePort();
    private final Identity server = new Identity("broker");
    private final Identity client = new Identity("client");
    private final Path data;
    private final Path log;
    private final Process process;

    /** Returns once the broker accepts connections. */
    BrokerProcess() {
        try {
            data = Files.createTempDirectory("kafka-broker");
            log = Files.createTempFile(
                    Files.createDirectories(Checkout.root().resolve("target/test-logs")), "kafka-", ".log");
            process = launch();
            Runtime.getRuntime().addShutdownHook(new Thread(this::destroy));
            awaitListening();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    String plainAddress() {
        return "127.0.0.1:" + plainPort;
    }

    String saslAddress() {
        return "127.0.0.1:" + saslPort;
    }

    String mutualTlsAddress() {
        return "127.0.0.1:" + mutualTlsPort;
    }

    String scramAddress() {
        return "127.0.0.1:" + scramPort;
    }

    Identity server() {
        return server;
    }

    Identity client() {
        return client;
    }

    BrokerRelay openRelay() {
        return new BrokerRelay(relayPort, relayedPort);
    }

    private Process launch() throws IOException {
        Path file = data.resolve("server.properties");
        try (Writer writer = Files.newBufferedWriter(file)) {
            properties().store(writer, null);
        }
        Path module = Checkout.root().resolve("tests/kafka-broker/target");
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx768m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-cp",
                        module.resolve("classes") + ":" + module.resolve("lib") + "/*",
                        "dev.freshet.tests.broker.BrokerMain",
                        file.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    private Properties properties() {
        String controller = "127.0.0.1:" + Loopback.freePort();
        String listeners = "PLAINTEXT://" + plainAddress() + ",SASL_PLAINTEXT://" + saslAddress() + ",SSL://"
                + mutualTlsAddress() + ",SASL_SSL://" + scramAddress() + ",RELAYED://127.0.0.1:";

        Properties properties = security();
        properties.setProperty("process.roles", "broker,controller");
        properties.setProperty("node.id", "1");
        properties.setProperty("controller.quorum.voters", "1@" + controller);
        properties.setProperty("controller.listener.names", "CONTROLLER");
        properties.setProperty("listeners", listeners + relayedPort + ",CONTROLLER://" + controller);
        properties.setProperty("advertised.listeners", listeners + relayPort);
        properties.setProperty(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,SSL:SSL,SASL_SSL:SASL_SSL,RELAYED:PLAINTEXT,CONTROLLER:PLAINTEXT");
        properties.setProperty("group.initial.rebalance.delay.ms", "0");
        properties.setProperty("log.dirs", data.resolve("logs").toString());
        properties.setProperty("log.cleaner.backoff.ms", "200");
        properties.setProperty("log.cleaner.dedupe.buffer.size", "2097152");
        for (String setting : List.of(
                "offsets.topic.replication.factor",
                "offsets.topic.num.partitions",
                "transaction.state.log.replication.factor",
                "transaction.state.log.min.isr",
                "transaction.state.log.num.partitions")) {
            properties.setProperty(setting, "1");
        }
        return properties;
    }

    private Properties security() {
        String password = KafkaBroker.PASSWORD.replace("\\", "\\\\").replace("\"", "\\\"");
        Properties properties = new Properties();
        properties.setProperty("sasl.enabled.mechanisms", "PLAIN");
        properties.setProperty(
                "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required user_" + KafkaBroker.USERNAME + "=\""
                        + password + "\";");
        properties.setProperty("listener.name.sasl_ssl.sasl.enabled.mechanisms", "SCRAM-SHA-256,SCRAM-SHA-512");
        for (String mechanism : List.of("scram-sha-256", "scram-sha-512")) {
            properties.setProperty(
                    "listener.name.sasl_ssl." + mechanism + ".sasl.jaas.config",
                    "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        }
        properties.setProperty("ssl.keystore.type", "PEM");
        properties.setProperty("ssl.keystore.key", server.keyPem());
        properties.setProperty("ssl.keystore.certificate.chain", server.certificatePem());
        properties.setProperty("ssl.truststore.type", "PEM");
        properties.setProperty("ssl.truststore.certificates", client.certificatePem());
        properties.setProperty("listener.name.ssl.ssl.client.auth", "required");
        return properties;
    }

    private void awaitListening() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                new Socket(InetAddress.getLoopbackAddress(), plainPort).close();
                return;
            } catch (IOException notYet) {
                if (process.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                    throw new IOException("The broker did not start. Its output:\n" + Files.readString(log), notYet);
                }
            }
        }
    }

    private void destroy() {
        process.destroyForcibly().onExit().join();
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
