package dev.freshet.connectors.avro.registry;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.ConnectorError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Where a schema registry is and how to log in to it. These belong on a connection. */
public final class RegistryOptions {
    static final Option<List<String>> URLS = Option.of(
                    "schema.registry.url",
                    "The schema registry's URL, or several with commas between.",
                    RegistryOptions::urls)
            .withKind(Option.Kind.RESTRICTED);
    static final Option<Long> TIMEOUT_MILLIS = Option.number(
                    "schema.registry.timeout.ms", "How long to wait for one answer of the registry.", 100, 60_000)
            .withDefault("5000");
    private static final Option<String> USERNAME = Option.text(
                    "schema.registry.username", "The user or API key to log in to the registry with.")
            .withKind(Option.Kind.RESTRICTED);
    private static final Option<String> PASSWORD = Option.text(
                    "schema.registry.password", "That user's password, or that key's secret.")
            .withKind(Option.Kind.SECRET);
    private static final Option<String> TOKEN = Option.of(
                    "schema.registry.token",
                    "A bearer token for the registry, instead of a user.",
                    RegistryOptions::token)
            .withKind(Option.Kind.SECRET);
    static final Option<SSLContext> TRUSTED = Option.of(
                    "schema.registry.certificates",
                    "The certificates to trust for the registry, as PEM. By default, the JVM's.",
                    RegistryOptions::trusting)
            .withKind(Option.Kind.RESTRICTED);

    public static final List<Option<?>> OPTIONS = List.of(URLS, USERNAME, PASSWORD, TOKEN, TRUSTED, TIMEOUT_MILLIS);

    private RegistryOptions() {}

    public static boolean namesRegistry(Options options) {
        return options.find(URLS).isPresent();
    }

    public static void check(Options options) {
        options.get(URLS);
        authorization(options);
    }

    /** The value of the header {@code Authorization}. */
    static Optional<String> authorization(Options options) {
        if (options.find(USERNAME).isEmpty() && options.find(PASSWORD).isEmpty()) {
            return options.find(TOKEN).map(token -> "Bearer " + token);
        }
        if (options.find(TOKEN).isPresent()) {
            throw new FreshetException(
                    ConnectorError.CONFLICTING_OPTIONS,
                    "Give the schema registry either `schema.registry.token` or a user and password, not both.");
        }
        String login = options.get(USERNAME) + ":" + options.get(PASSWORD);
        return Optional.of("Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
    }

    private static List<String> urls(String text) {
        String expected = "http:// or https:// URLs without a user, a password or a query";
        List<String> urls = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            URI url;
            try {
                url = new URI(part.strip());
            } catch (URISyntaxException e) {
                throw new IllegalArgumentException(expected, e);
            }
            if (!String.valueOf(url.getScheme()).matches("(?i)https?")
                    || url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getUserInfo() != null
                    || url.getQuery() != null
                    || url.getFragment() != null) {
                throw new IllegalArgumentException(expected);
            }
            urls.add(url.toString().replaceAll("/$", ""));
        }
        return urls;
    }

    private static String token(String text) {
        if (!text.strip().matches("\\p{Graph}+")) {
            throw new IllegalArgumentException("made of visible ASCII characters");
        }
        return text.strip();
    }

    private static SSLContext trusting(String pem) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            InputStream bytes = new ByteArrayInputStream(pem.getBytes(StandardCharsets.UTF_8));
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(bytes)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new GeneralSecurityException("No certificate");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("certificates as PEM text", e);
        }
    }
}
