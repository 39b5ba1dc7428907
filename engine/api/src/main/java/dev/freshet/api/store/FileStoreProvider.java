package dev.freshet.api.store;

import dev.freshet.api.option.Options;
import java.io.IOException;
import java.util.ServiceLoader;

/** Reaches file systems, and is found through {@link ServiceLoader}. */
public interface FileStoreProvider {
    /**
     * Opens the store whose root is the option {@code path}, which need not exist.
     *
     * @param options also holds the options and secrets of the connection
     */
    FileStore openStore(Options options) throws IOException;
}
