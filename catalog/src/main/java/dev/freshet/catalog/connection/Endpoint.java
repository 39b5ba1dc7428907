package dev.freshet.catalog.connection;

import dev.freshet.api.option.Options;
import dev.freshet.catalog.storage.Location;
import dev.freshet.catalog.storage.RelativePath;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A connection as the engine takes it. It holds secrets.
 *
 * @param options the connection's options and secrets, with a file system's root as {@code path}
 * @param root of a file system; null for any other type
 */
public record Endpoint(
        String type, Options options, @Nullable Location root) {
    private static final String PATH = "path";

    static Endpoint of(String type, Options options) {
        if (!type.equals(ConnectionType.FILESYSTEM)) {
            return new Endpoint(type, options, null);
        }
        Map<String, String> others = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        others.putAll(options.values());
        others.remove(ConnectionType.ROOT.name());
        return at(options.get(ConnectionType.ROOT), new Options(others));
    }

    /** A folder that is reached with these options. */
    public static Endpoint at(Location folder, Options access) {
        return new Endpoint(ConnectionType.FILESYSTEM, access.with(Map.of(PATH, folder.text())), folder);
    }

    /** A user's name for a folder or schema within the connection. A folder outside the root is refused. */
    public String admit(String parent) {
        if (root == null) {
            return parent;
        }
        RelativePath path = RelativePath.parse(parent);
        root.resolve(path);
        return path.text();
    }
}
