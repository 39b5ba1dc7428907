package dev.freshet.catalog.query;

import dev.freshet.api.option.Options;
import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.connection.Connections;
import dev.freshet.catalog.connection.Endpoint;
import dev.freshet.catalog.connection.ResolvedOptions;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.storage.Location;
import dev.freshet.catalog.storage.RelativePath;
import dev.freshet.catalog.storage.Storage;
import dev.freshet.catalog.store.Jdbc;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Gives each query a checkpoint folder that no other query's overlaps. A place is stored relative to the storage root
 * where it lies inside it.
 */
@Singleton
class Checkpoints {
    private static final String OVERLAPPING = """
            SELECT catalog_id, name FROM queries
            WHERE id <> ? AND (starts_with(checkpoint || '/', ?) OR starts_with(?, checkpoint || '/'))
            LIMIT 1""";

    private final Storage storage;
    private final Connections connections;
    private final Jdbc jdbc;

    Checkpoints(Storage storage, Connections connections, Jdbc jdbc) {
        this.storage = storage;
        this.connections = connections;
        this.jdbc = jdbc;
    }

    /** Refuses a location that this author may not name. */
    static void admit(Caller author, QuerySpec spec) {
        if (spec.checkpointLocation() != null && Location.isAbsolute(spec.checkpointLocation())) {
            author.requireAdmin("give an absolute path or a URI. Make `checkpointLocation` relative to a"
                    + " `checkpointConnection`, or to the catalog's own folder");
        }
    }

    /** Makes the folder that its definition names the query's own, and returns the id of its connection, if any. */
    List<UUID> claim(QueryEntity query) {
        Place place = find(query);
        String stored = stored(place.folder());
        String wanted = query.spec().checkpointLocation();
        if (wanted != null) {
            refuseShared(query, place, wanted);
            refuseOverlap(query, stored, wanted);
        }
        query.setCheckpoint(stored);
        return place.access().uses();
    }

    /** The query's folder as the engine takes it. Links are checked again, since one may have appeared. */
    Options resolve(QueryEntity query) {
        Place place = find(query);
        return Endpoint.at(place.folder(), place.access().options()).options();
    }

    private record Place(Location folder, Location root, ResolvedOptions access) {}

    private Place find(QueryEntity query) {
        String wanted = query.spec().checkpointLocation();
        String connection = query.spec().checkpointConnection();
        Location root = new Location.Local(storage.files(query.catalogId()));
        ResolvedOptions access = new ResolvedOptions(Options.NONE, List.of());
        if (wanted == null) {
            return new Place(new Location.Local(storage.checkpoint(query.id())), root, access);
        }
        if (connection != null) {
            Connections.FileSystem files = connections.fileSystem(query.catalogId(), connection, "a checkpoint");
            root = files.root();
            access = files.access();
        }
        Location folder =
                Location.isAbsolute(wanted) ? Location.parse(wanted) : root.resolve(RelativePath.parse(wanted));
        return new Place(folder, root, access);
    }

    private void refuseShared(QueryEntity query, Place place, String wanted) {
        if (place.folder() instanceof Location.Local local && isManaged(query, local.path())) {
            throw CatalogError.INVALID_PATH.exception(
                    "The checkpointLocation " + Names.quote(wanted)
                            + " is a folder that the platform manages. Name a folder of the query's own, or leave the field out.");
        }
        if (place.folder().equals(place.root())) {
            throw CatalogError.INVALID_PATH.exception("The checkpointLocation " + Names.quote(wanted)
                    + " is the root of its connection. Name a folder of the query's own inside it.");
        }
    }

    private boolean isManaged(QueryEntity query, Path folder) {
        return (folder.startsWith(storage.checkpoints()) && !folder.equals(storage.checkpoint(query.id())))
                || storage.files(query.catalogId()).startsWith(folder);
    }

    private void refuseOverlap(QueryEntity query, String stored, String wanted) {
        Optional<String> holder = jdbc.first(
                OVERLAPPING,
                row -> query.catalogId().equals(row.getObject(1, UUID.class))
                        ? "the query `" + row.getString(2) + "`"
                        : "a query in another catalog",
                query.id(),
                stored + "/",
                stored + "/");
        if (holder.isPresent()) {
            throw CatalogError.CHECKPOINT_IN_USE.exception("The checkpointLocation " + Names.quote(wanted)
                    + " overlaps that of " + holder.get() + ". Each query needs a folder of its own.");
        }
    }

    private String stored(Location folder) {
        return folder instanceof Location.Local local && local.path().startsWith(storage.root())
                ? storage.root().relativize(local.path()).toString()
                : folder.text();
    }
}
