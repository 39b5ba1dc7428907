package dev.freshet.connectors.file.listing;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.store.FileStores;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table's {@code path}, cut before its first glob. The globs are only ever matched against names that a listing
 * gave, so they cannot lead out of the root.
 *
 * @param root an absolute path or a URI
 * @param globs one for each level below the root
 */
record TablePath(String root, List<Glob> globs) {
    private static final Pattern GLOB_CHARACTER = Pattern.compile("[*?\\[{\\\\]");

    /** A host in brackets is an IPv6 address, not a glob. */
    private static final Pattern AUTHORITY = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*://[^/]*");

    static TablePath of(Options options) {
        String text = options.get(FileStores.PATH);
        Matcher authority = AUTHORITY.matcher(text);
        Matcher glob = GLOB_CHARACTER.matcher(text);
        if (!glob.find(authority.lookingAt() ? authority.end() : 0)) {
            return new TablePath(text, List.of());
        }
        int cut = text.lastIndexOf('/', glob.start()) + 1;
        try {
            return new TablePath(
                    text.substring(0, cut).replaceFirst("(?<=[^:/])/$", ""),
                    Stream.of(text.substring(cut).split("/", -1))
                            .filter(name -> !name.isEmpty())
                            .map(Glob::parse)
                            .toList());
        } catch (IllegalArgumentException e) {
            throw new FreshetException(
                    ConnectorError.INVALID_PATH,
                    "The `path` is not a valid glob. Close each `[` and `{` before the next `/`, "
                            + "or put a `\\` before one that is part of a name.",
                    e);
        }
    }

    /** The table's options with the root as their {@code path}, as {@link FileStores} takes them. */
    Options atRoot(Options options) {
        return options.with(Map.of(FileStores.PATH.name(), root));
    }
}
