package dev.freshet.api.discovery;

import dev.freshet.api.option.Options;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Looks into the systems of one type of connection. It is found through {@link ServiceLoader}, and called on a runner
 * from any thread. It changes nothing, and gives up within the connection's time limits.
 */
public interface Explorer {
    /** The type of connection, such as "kafka". */
    String connectionType();

    /**
     * Reaches the system and logs in, or throws what stood in the way.
     *
     * @param options the connection's options and secrets; for a file system, its root is the option {@code path}
     * @return a sentence on what answered
     */
    String test(Options options);

    /**
     * What a table could be defined on, in the order of the names.
     *
     * @param parent the name of a folder or schema to look into, as the user gave it; empty for the top
     */
    List<Item> list(Options options, String parent, int limit);
}
