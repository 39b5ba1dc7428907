package dev.freshet.catalog.connection;

import dev.freshet.api.option.Options;
import dev.freshet.catalog.error.CatalogError;
import java.util.Optional;
import java.util.UUID;

/** A connection with its secrets decrypted and among its options. */
record OpenConnection(UUID id, String name, String type, Options options) {
    /** Refuses to serve {@code user}, such as "a checkpoint", if that takes another type of connection, or none. */
    void requireType(Optional<String> wanted, String user) {
        if (!wanted.equals(Optional.of(type))) {
            throw CatalogError.INVALID_CONNECTION.exception(
                    "The connection `" + name + "` is of type " + type + ", but " + user + " takes "
                            + wanted.map(other -> "one of type " + other).orElse("none") + ".");
        }
    }
}
