package dev.freshet.connectors.store;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How to reach S3, or a server that speaks its protocol. */
final class S3Options {
    private static final Option<String> ENDPOINT =
            restricted(Option.text("fs.s3a.endpoint", "The server's URL, for a store other than Amazon's."));
    private static final Option<String> REGION = restricted(
            Option.text("fs.s3a.endpoint.region", "The bucket's region. With an endpoint it is us-east-1 by default."));
    private static final Option<Boolean> PATH_STYLE = restricted(Option.flag(
            "fs.s3a.path.style.access",
            "Whether the bucket goes in the URL's path. By default, it does with an endpoint."));
    private static final Option<Identity> IDENTITY = restricted(Option.choice(
                    "s3.credentials",
                    "Who signs requests: the keys, the runner's own AWS identity, or nobody.",
                    Identity.class)
            .withDefault("keys"));
    private static final Option<String> ACCESS_KEY =
            restricted(Option.text("fs.s3a.access.key", "The access key's id."));
    private static final Option<String> SECRET_KEY =
            Option.text("fs.s3a.secret.key", "The secret access key.").withKind(Option.Kind.SECRET);
    private static final Option<String> SESSION_TOKEN = Option.text(
                    "fs.s3a.session.token", "The token that goes with temporary keys.")
            .withKind(Option.Kind.SECRET);
    private static final Option<String> KMS_KEY =
            restricted(Option.text("fs.s3a.encryption.key", "The KMS key under which the server encrypts new files."));

    static final List<Option<?>> ALL =
            List.of(ENDPOINT, REGION, PATH_STYLE, IDENTITY, ACCESS_KEY, SECRET_KEY, SESSION_TOKEN, KMS_KEY);

    private static final String PROVIDER = "fs.s3a.aws.credentials.provider";

    /** The runner's own identity is used only on request, or a connection could reach what the machine can. */
    private enum Identity {
        KEYS,
        RUNNER,
        ANONYMOUS
    }

    private S3Options() {}

    private static <T> Option<T> restricted(Option<T> option) {
        return option.withKind(Option.Kind.RESTRICTED);
    }

    /** Hadoop's settings. */
    static Map<String, String> settings(Options options) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "fs.s3a.attempts.maximum", "2",
                "fs.s3a.retry.limit", "2",
                "fs.s3a.retry.throttle.limit", "6",
                "fs.s3a.connection.establish.timeout", "15s",
                "fs.s3a.connection.timeout", "60s",
                "fs.s3a.input.stream.type", "classic",
                // Uploads wait in memory, since Hadoop's local file system is slow: at most two parts for each file.
                "fs.s3a.fast.upload.buffer", "array",
                "fs.s3a.fast.upload.active.blocks", "1",
                "fs.s3a.multipart.size", "8M",
                "fs.s3a.performance.flags", "create"));
        settings.put("fs.s3a.create.conditional.enabled", "false");
        options.find(ENDPOINT).ifPresent(endpoint -> {
            settings.put(ENDPOINT.name(), endpoint);
            settings.put(REGION.name(), "us-east-1");
            settings.put(PATH_STYLE.name(), "true");
        });
        for (Option<?> option : List.of(REGION, PATH_STYLE, KMS_KEY)) {
            options.find(option).ifPresent(value -> settings.put(option.name(), value.toString()));
        }
        options.find(KMS_KEY).ifPresent(key -> settings.put("fs.s3a.encryption.algorithm", "SSE-KMS"));
        settings.putAll(
                switch (options.get(IDENTITY)) {
                    case KEYS -> keys(options);
                    case RUNNER ->
                        Map.of(PROVIDER, "software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider");
                    case ANONYMOUS -> Map.of(PROVIDER, "org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider");
                });
        return settings;
    }

    private static Map<String, String> keys(Options options) {
        if (options.find(ACCESS_KEY).isEmpty() || options.find(SECRET_KEY).isEmpty()) {
            throw new FreshetException(
                    StandardError.MISSING_OPTION,
                    "S3 needs the option `fs.s3a.access.key` and the secret `fs.s3a.secret.key`, or else the option"
                            + " `s3.credentials` set to `runner` or `anonymous`.");
        }
        Map<String, String> keys = new HashMap<>();
        for (Option<String> option : List.of(ACCESS_KEY, SECRET_KEY, SESSION_TOKEN)) {
            options.find(option).ifPresent(value -> keys.put(option.name(), value));
        }
        String kind = keys.containsKey(SESSION_TOKEN.name()) ? "Temporary" : "Simple";
        keys.put(PROVIDER, "org.apache.hadoop.fs.s3a." + kind + "AWSCredentialsProvider");
        return keys;
    }
}
