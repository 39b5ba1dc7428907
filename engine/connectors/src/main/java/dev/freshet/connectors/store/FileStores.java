package dev.freshet.connectors.store;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.FileStoreProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Opens the store that a {@code path} names. Only opening a remote one loads any class of Hadoop's. */
public final class FileStores implements FileStoreProvider {
    public static final String CONNECTION_TYPE = "filesystem";

    public static final Option<String> PATH = Option.text(
                    "path", "The folder, relative to the connection or to the catalog's own files.")
            .withKind(Option.Kind.PATH);

    /** The options that say how to reach HDFS and S3, without {@link #PATH}. */
    public static List<Option<?>> options() {
        return Stream.concat(HdfsOptions.ALL.stream(), S3Options.ALL.stream()).toList();
    }

    /** Refuses a path, or options, that could not be opened. It touches nothing. */
    public static void check(Options options) {
        Location location = Location.parse(options.get(PATH));
        if (location instanceof Location.Remote remote && remote.isS3()) {
            S3Options.settings(options);
        }
    }

    /** The path on this machine that the options name, or empty if they name a remote one. */
    public static Optional<Path> localPath(Options options) {
        return Location.parse(options.get(PATH)) instanceof Location.Local local
                ? Optional.of(local.path())
                : Optional.empty();
    }

    /**
     * Opens the store whose root is the option {@code path}. The root need not exist, and may be a file. A remote store
     * reports an outage or a refusal as a {@link FreshetException}, from its streams too, so that neither can be taken
     * for a damaged file.
     */
    public static FileStore open(Options options) throws IOException {
        Location location = Location.parse(options.get(PATH));
        return location instanceof Location.Remote remote
                ? HadoopStore.open(remote, options)
                : new LocalStore(((Location.Local) location).path());
    }

    @Override
    public FileStore openStore(Options options) throws IOException {
        return open(options);
    }
}
