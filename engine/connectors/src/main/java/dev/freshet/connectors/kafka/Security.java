package dev.freshet.connectors.kafka;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How clients prove who they are, and whom they trust. Keys and certificates are given as text, never as files. */
final class Security {
    private static final String QUOTED = "\"(?:[^\"\\\\\\n]|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)*+'";
    private static final Pattern JAAS_LINE = Pattern.compile(
            "\\s*org\\.apache\\.kafka\\.common\\.security\\.(?:plain\\.Plain|scram\\.Scram)LoginModule\\s+required"
                    + "\\s+username\\s*=\\s*(" + QUOTED + ")\\s+password\\s*=\\s*(" + QUOTED + ")\\s*;\\s*");

    private static final Option<String> PROTOCOL = ClientProperties.oneOf(
                    "kafka.security.protocol",
                    "Whether connections use TLS, and whether they log in.",
                    "PLAINTEXT",
                    "SSL",
                    "SASL_PLAINTEXT",
                    "SASL_SSL")
            .withDefault("PLAINTEXT")
            .withKind(Option.Kind.RESTRICTED);
    private static final Option<String> MECHANISM = ClientProperties.oneOf(
                    "kafka.sasl.mechanism", "How to log in.", "PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512")
            .withDefault("PLAIN")
            .withKind(Option.Kind.RESTRICTED);
    private static final Option<String> USERNAME =
            Option.text("kafka.sasl.username", "The user to log in as.").withKind(Option.Kind.RESTRICTED);
    private static final Option<String> PASSWORD =
            Option.text("kafka.sasl.password", "That user's password.").withKind(Option.Kind.SECRET);
    private static final Option<Login> JAAS_CONFIG = Option.of(
                    "kafka.sasl.jaas.config",
                    "The user and password as a JAAS line, of which only those two are used.",
                    Login::parse)
            .withKind(Option.Kind.SECRET);
    private static final Option<String> TRUSTED = Option.text(
                    "kafka.ssl.truststore.certificates", "The certificates to trust, as PEM. By default, the JVM's.")
            .withKind(Option.Kind.RESTRICTED);
    private static final Option<String> CHAIN = Option.text(
                    "kafka.ssl.keystore.certificate.chain", "The client's certificates, as PEM.")
            .withKind(Option.Kind.RESTRICTED);
    private static final Option<String> KEY = Option.text(
                    "kafka.ssl.keystore.key", "The client's private key, as PKCS #8 PEM.")
            .withKind(Option.Kind.SECRET);
    private static final Option<String> KEY_PASSWORD = Option.text(
                    "kafka.ssl.key.password", "The password of that key, if it is encrypted.")
            .withKind(Option.Kind.SECRET);

    static final List<Option<?>> OPTIONS =
            List.of(PROTOCOL, MECHANISM, USERNAME, PASSWORD, JAAS_CONFIG, TRUSTED, CHAIN, KEY, KEY_PASSWORD);

    private Security() {}

    static Map<String, Object> properties(Options options) {
        Map<String, Object> properties = new HashMap<>();
        String protocol = options.get(PROTOCOL);
        properties.put("security.protocol", protocol);
        if (protocol.startsWith("SASL")) {
            Login login =
                    options.find(JAAS_CONFIG).orElseGet(() -> new Login(options.get(USERNAME), options.get(PASSWORD)));
            properties.put("sasl.mechanism", options.get(MECHANISM));
            properties.put("sasl.jaas.config", login.jaasLine(options.get(MECHANISM)));
        }
        if (protocol.endsWith("SSL")) {
            for (Option<String> option : List.of(TRUSTED, CHAIN, KEY, KEY_PASSWORD)) {
                options.find(option)
                        .ifPresent(text ->
                                properties.put(option.name().substring(ClientProperties.PREFIX.length()), text));
            }
            if (options.find(KEY).isPresent() != options.find(CHAIN).isPresent()) {
                throw new FreshetException(
                        StandardError.MISSING_OPTION,
                        "A client certificate needs both `" + CHAIN.name() + "` and `" + KEY.name() + "`.");
            }
            options.find(TRUSTED).ifPresent(text -> properties.put("ssl.truststore.type", "PEM"));
            options.find(KEY).ifPresent(text -> properties.put("ssl.keystore.type", "PEM"));
        }
        return properties;
    }

    /** A JAAS line names a class to load, so the one that clients get is always built here. */
    private record Login(String username, String password) {
        static Login parse(String line) {
            Matcher parts = JAAS_LINE.matcher(line);
            if (!parts.matches()) {
                throw new IllegalArgumentException(
                        "Kafka's PlainLoginModule or ScramLoginModule with `required username=\"...\" password=\"...\";`");
            }
            return new Login(unquote(parts.group(1)), unquote(parts.group(2)));
        }

        String jaasLine(String mechanism) {
            return "org.apache.kafka.common.security." + (mechanism.equals("PLAIN") ? "plain.Plain" : "scram.Scram")
                    + "LoginModule required username=" + quote(username) + " password=" + quote(password) + ";";
        }

        private static String unquote(String quoted) {
            return quoted.substring(1, quoted.length() - 1).replaceAll("\\\\(.)", "$1");
        }

        private static String quote(String text) {
            String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
            return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
        }

        @Override
        public String toString() {
            return "Login";
        }
    }
}
