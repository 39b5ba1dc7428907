package dev.freshet.catalog.connection;

import dev.freshet.api.error.Suggestions;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.request.Tagged;
import dev.freshet.catalog.request.Write;
import dev.freshet.catalog.storage.Location;
import dev.freshet.catalog.storage.Storage;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Dependants;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.NamedEntity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Manages connections, and merges them into the options of tables and sinks. */
@ApplicationScoped
public class Connections {
    private final Entries entries;
    private final Changes changes;
    private final Dependants dependants;
    private final Plugins plugins;
    private final SecretBox secretBox;
    private final Storage storage;

    Connections(
            Entries entries,
            Changes changes,
            Dependants dependants,
            Plugins plugins,
            SecretBox secretBox,
            Storage storage) {
        this.entries = entries;
        this.changes = changes;
        this.dependants = dependants;
        this.plugins = plugins;
        this.secretBox = secretBox;
        this.storage = storage;
    }

    @Transactional
    public Page<ConnectionDescription> list(CatalogAccess catalog, PageRequest request) {
        return entries.page(ConnectionEntity.class, catalog.id(), request).map(ConnectionEntity::describe);
    }

    @Transactional
    public Tagged<ConnectionDescription> get(CatalogAccess catalog, String name) {
        ConnectionEntity connection = entries.get(ConnectionEntity.class, "connection", catalog.id(), name);
        return connection.tagged(connection.describe(), false);
    }

    public Tagged<ConnectionDescription> save(CatalogAccess catalog, ConnectionSpec spec, Write write) {
        catalog.caller().requireAdmin("create or change a connection");
        String name = write.name(spec.name(), Names.OBJECT);
        ConnectionType type = ConnectionType.named(spec.type(), plugins);
        return changes.inCatalog(catalog.id(), write.dryRun(), () -> {
            Optional<ConnectionEntity> existing = entries.find(ConnectionEntity.class, catalog.id(), name);
            NamedEntity.admit(write, existing);
            ConnectionEntity connection = existing.orElseGet(() -> new ConnectionEntity(catalog.id(), name));
            Map<String, String> secrets = spec.secrets() != null ? spec.secrets() : connection.secrets(secretBox);
            type.check(spec.options(), secrets);
            connection.define(type.name(), spec.options(), secrets, secretBox);
            entries.store(connection);
            existing.ifPresent(dependants::requireIntact);
            return connection.tagged(connection.describe(), existing.isEmpty());
        });
    }

    /** Resolves options that {@link Connector#admit} has passed. It must be called in a transaction. */
    public ResolvedOptions resolve(
            UUID catalogId, Connector connector, @Nullable String connectionName, Map<String, String> given) {
        OpenConnection connection = connectionName == null ? null : open(catalogId, connectionName);
        return new ResolvedOptions(
                connector.resolve(given, connection, new Location.Local(storage.files(catalogId))),
                connection == null ? List.of() : List.of(connection.id()));
    }

    /** A stored connection, for a look into its system. */
    @Transactional
    public Endpoint reach(CatalogAccess catalog, String name) {
        OpenConnection connection = open(entries.get(ConnectionEntity.class, "connection", catalog.id(), name));
        return Endpoint.of(connection.type(), connection.options());
    }

    /** A connection as {@link #save} would store it, with the stored secrets of that name if it gives none. */
    @Transactional
    public Endpoint reach(CatalogAccess catalog, ConnectionSpec draft) {
        catalog.caller().requireAdmin("test a connection that is not stored");
        ConnectionType type = ConnectionType.named(draft.type(), plugins);
        Map<String, String> secrets = Optional.ofNullable(draft.secrets())
                .or(() -> Optional.ofNullable(draft.name())
                        .flatMap(name -> entries.find(ConnectionEntity.class, catalog.id(), name))
                        .map(stored -> stored.secrets(secretBox)))
                .orElse(Map.of());
        type.check(draft.options(), secrets);
        return Endpoint.of(type.name(), new Options(draft.options()).with(secrets));
    }

    /** The root of a connection of type {@code filesystem}, and the options with which it is reached. */
    public record FileSystem(Location root, ResolvedOptions access) {}

    /** The file system that {@code user}, such as "a checkpoint", names. It must be called in a transaction. */
    public FileSystem fileSystem(UUID catalogId, String name, String user) {
        OpenConnection connection = open(catalogId, name);
        connection.requireType(Optional.of(ConnectionType.FILESYSTEM), user);
        Endpoint endpoint = Endpoint.of(connection.type(), connection.options());
        return new FileSystem(
                Objects.requireNonNull(endpoint.root()),
                new ResolvedOptions(endpoint.options(), List.of(connection.id())));
    }

    private OpenConnection open(UUID catalogId, String name) {
        return open(entries.find(ConnectionEntity.class, catalogId, name)
                .orElseThrow(() -> CatalogError.INVALID_CONNECTION.exception(
                        "There is no connection " + Names.quote(name) + " in this catalog."
                                + Suggestions.didYouMean(name, entries.names(ConnectionEntity.class, catalogId)))));
    }

    private OpenConnection open(ConnectionEntity connection) {
        ConnectionDescription described = connection.describe();
        Options options = new Options(described.options()).with(connection.secrets(secretBox));
        return new OpenConnection(connection.id(), connection.name(), described.type(), options);
    }
}
