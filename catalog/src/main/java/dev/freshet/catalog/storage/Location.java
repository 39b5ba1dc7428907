package dev.freshet.catalog.storage;

import dev.freshet.catalog.error.CatalogError;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An absolute place for files: a path on the shared file system, or a URI of another file system. */
public sealed interface Location {
    Pattern SCHEME = Pattern.compile("(?i)file:|[a-z][a-z0-9+.-]*:/");

    /** A host or a third slash must be there, or the first name of a relative path would become the host. */
    Pattern REMOTE = Pattern.compile("(?i)(hdfs(?=://.)|s3a(?=://[^/]))(.*)");

    /** Whether a user's path says where it starts, instead of being relative to a root. */
    static boolean isAbsolute(String text) {
        return text.startsWith("/") || SCHEME.matcher(text).lookingAt();
    }

    /** Reads an absolute path or a URI. */
    static Location parse(String text) {
        RelativePath.requirePlain(text);
        if (!isAbsolute(text)) {
            throw RelativePath.invalid(
                    text, "is not absolute. Start it with `/`, or give a URI such as `file:///data`.");
        }
        if (text.startsWith("/")) {
            return new Local(Path.of(text).normalize());
        }
        if (text.regionMatches(true, 0, "file:", 0, 5)) {
            try {
                return new Local(Path.of(URI.create(escaped(text))).normalize());
            } catch (IllegalArgumentException e) {
                throw RelativePath.invalid(text, "is not a valid file URI. Write it as `file:///data` or as `/data`.");
            }
        }
        if (text.matches("[^/]*//[^/]*:[^/]*@.*")) {
            throw CatalogError.SECRET_IN_OPTIONS.exception(
                    "A URI must not hold a password, because every member of the catalog can read it.");
        }
        Matcher uri = REMOTE.matcher(text);
        if (!uri.matches()) {
            throw RelativePath.invalid(
                    text,
                    "is not a URI that can be reached. Write `hdfs://host:port/path`, `s3a://bucket/path` or `file:///path`.");
        }
        return new Remote(uri.group(1).toLowerCase(Locale.ROOT) + uri.group(2).replaceFirst("(?<=[^:/])/+$", ""));
    }

    /** Escapes what people write plainly in a URI, though it may not hold it: spaces, and the signs of a glob. */
    private static String escaped(String uri) {
        return Pattern.compile("[ ?{}\\[\\]\\\\^]")
                .matcher(uri)
                .replaceAll(sign ->
                        "%" + HexFormat.of().toHexDigits((byte) sign.group().charAt(0)));
    }

    /** The place that {@code path} names inside this one. */
    Location resolve(RelativePath path);

    /** As the engine takes it. */
    String text();

    record Local(Path path) implements Location {
        @Override
        public Local resolve(RelativePath relative) {
            return new Local(relative.inside(path));
        }

        @Override
        public String text() {
            return path.toString();
        }
    }

    record Remote(String text) implements Location {
        @Override
        public Remote resolve(RelativePath relative) {
            // Whatever reads the URI may decode it, and would then see a `..` that was not there before.
            if (relative.text().matches("(?i).*%(2e|2f|25).*")) {
                throw RelativePath.invalid(relative.text(), "holds an escaped `.`, `/` or `%`. Write it plainly.");
            }
            return relative.isRoot() ? this : new Remote(text + (text.endsWith("/") ? "" : "/") + relative.text());
        }
    }
}
