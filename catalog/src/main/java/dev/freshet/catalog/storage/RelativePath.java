package dev.freshet.catalog.storage;

import dev.freshet.api.error.FreshetException;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A user's path, which cannot leave the root that it is resolved in. */
public final class RelativePath {
    private static final int MAX_BYTES = 1024;
    private static final int MAX_NAME_BYTES = 255;

    private final String text;

    private RelativePath(String text) {
        this.text = text;
    }

    public static RelativePath parse(String text) {
        requirePlain(text);
        List<String> names = Stream.of(text.split("/", -1))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
        if (text.startsWith("/") || names.contains("..") || Globs.mayLeaveRoot(text)) {
            throw invalid(text, "must stay inside its folder. Leave out `..`, and do not start it with `/`.");
        }
        return new RelativePath(String.join("/", names));
    }

    /** Without empty names or `.`; empty for the root itself. */
    public String text() {
        return text;
    }

    public boolean isRoot() {
        return text.isEmpty();
    }

    /** The path under {@code root}, neither of which need exist. A link on the way must stay inside the root. */
    public Path inside(Path root) {
        Path path = root.resolve(text);
        Path existing = path;
        while (!existing.equals(root) && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!existing.equals(root) && !leadsInside(existing, root)) {
            throw invalid(text, "passes through a link that does not lead to a place inside its folder.");
        }
        return path;
    }

    private static boolean leadsInside(Path path, Path root) {
        try {
            return path.toRealPath().startsWith(root.toRealPath());
        } catch (IOException unresolved) {
            // A link that leads nowhere could lead anywhere tomorrow; a file that has just been deleted is harmless.
            return !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
        }
    }

    /** Refuses text that a file system would not take as a path. */
    static void requirePlain(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw invalid(text, "holds a control character.");
        }
        if (bytes(text) > MAX_BYTES || Stream.of(text.split("/", -1)).anyMatch(name -> bytes(name) > MAX_NAME_BYTES)) {
            throw invalid(
                    text,
                    "is too long. It may have " + MAX_BYTES + " bytes, and each name in it " + MAX_NAME_BYTES + ".");
        }
        try {
            var unused = Path.of(text);
        } catch (InvalidPathException e) {
            throw invalid(text, "holds a character that the server's file system cannot store.");
        }
    }

    static FreshetException invalid(String text, String reason) {
        return CatalogError.INVALID_PATH.exception("The path " + Names.quote(text) + " " + reason);
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
