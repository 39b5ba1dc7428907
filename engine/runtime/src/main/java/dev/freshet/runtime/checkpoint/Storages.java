package dev.freshet.runtime.checkpoint;

import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.FileStoreProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;

/** Opens the storage of a checkpoint, wherever it is. */
public final class Storages {
    private Storages() {}

    /** Takes the option {@code path}, with the options and secrets of its connection. */
    public static Storage open(Options location) throws IOException {
        FileStore store = ServiceLoader.load(FileStoreProvider.class, Storages.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No provider of file stores is installed"))
                .openStore(location);
        Path local = store.localRoot().orElse(null);
        if (local == null) {
            return new RemoteStorage(store);
        }
        store.close();
        return new LocalStorage(local);
    }
}
