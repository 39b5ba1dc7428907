package dev.freshet.connectors.store;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.connectors.ConnectorError;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a store's root is. */
sealed interface Location {
    Pattern SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]*):/");
    Pattern REMOTE = Pattern.compile("[^:]+://([\\w.-]+(?::\\d{1,5})?|\\[[\\da-fA-F:]+](?::\\d{1,5})?)(/.*)?");

    /** An absolute path of this machine. */
    record Local(Path path) implements Location {}

    /**
     * A path in HDFS or S3.
     *
     * @param path empty, or with a slash before each part. As in Hadoop, it is not percent-encoded
     */
    record Remote(String scheme, String authority, String path) implements Location {
        boolean isS3() {
            return scheme.equals("s3a");
        }

        String fileSystem() {
            return scheme + "://" + authority;
        }
    }

    static Location parse(String text) {
        Matcher prefix = SCHEME.matcher(text);
        String scheme = prefix.lookingAt() ? prefix.group(1).toLowerCase(Locale.ROOT) : "";
        return switch (scheme) {
            case "", "file" -> local(text, !scheme.isEmpty());
            case "hdfs" -> remote("hdfs", text);
            case "s3", "s3a" -> remote("s3a", text);
            default ->
                throw new FreshetException(
                        StandardError.UNSUPPORTED_FEATURE,
                        "Files cannot be reached through `" + scheme + ":`. Use a local path, `hdfs://` or `s3a://`.");
        };
    }

    /** The parts of a path below a root. */
    static List<String> partsOf(String path) {
        List<String> parts = Stream.of(path.split("/", -1))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (parts.contains("..")) {
            throw new FreshetException(ConnectorError.INVALID_PATH, "The path `" + path + "` must not hold `..`.");
        }
        return parts;
    }

    /** A path with a slash before each of its parts. */
    static String suffixOf(String path) {
        return partsOf(path).stream().map(part -> "/" + part).collect(Collectors.joining());
    }

    private static Local local(String text, boolean isUri) {
        try {
            return new Local((isUri ? Path.of(new URI(text.replace(" ", "%20"))) : Path.of(text))
                    .toAbsolutePath()
                    .normalize());
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new FreshetException(
                    ConnectorError.INVALID_PATH, "The `path` is not a valid local path: " + e.getMessage(), e);
        }
    }

    private static Remote remote(String scheme, String text) {
        Matcher uri = REMOTE.matcher(text);
        if (!uri.matches()) {
            // The text is not repeated, since it may hold a password.
            throw new FreshetException(
                    ConnectorError.INVALID_PATH,
                    "The `path` must read `hdfs://host:port/folder` or `s3a://bucket/folder`. Keys go in the connection's secrets.");
        }
        return new Remote(scheme, uri.group(1), suffixOf(Objects.requireNonNullElse(uri.group(2), "")));
    }
}
