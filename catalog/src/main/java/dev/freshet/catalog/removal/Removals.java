package dev.freshet.catalog.removal;

import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.connection.ConnectionEntity;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.query.QueryEntity;
import dev.freshet.catalog.query.QueryLifecycle;
import dev.freshet.catalog.relation.FunctionEntity;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.TableFolders;
import dev.freshet.catalog.relation.ViewEntity;
import dev.freshet.catalog.storage.CatalogFiles;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Dependants;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.NamedEntity;
import dev.freshet.catalog.user.Catalogs;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Deletes in three steps: find what must go, stop the queries among it, then find it again and delete it. Stopping can
 * take a while, so it happens between the two transactions.
 */
@Singleton
public class Removals {
    private final EntityManager entities;
    private final Entries entries;
    private final Changes changes;
    private final Dependants dependants;
    private final Catalogs catalogs;
    private final QueryLifecycle lifecycle;
    private final Leftovers leftovers;
    private final CatalogFiles files;
    private final TableFolders folders;

    Removals(
            EntityManager entities,
            Entries entries,
            Changes changes,
            Dependants dependants,
            Catalogs catalogs,
            QueryLifecycle lifecycle,
            Leftovers leftovers,
            CatalogFiles files,
            TableFolders folders) {
        this.entities = entities;
        this.entries = entries;
        this.changes = changes;
        this.dependants = dependants;
        this.catalogs = catalogs;
        this.lifecycle = lifecycle;
        this.leftovers = leftovers;
        this.files = files;
        this.folders = folders;
    }

    public void connection(CatalogAccess catalog, String name, Removal removal) {
        catalog.caller().requireAdmin("delete a connection");
        entry(catalog, ConnectionEntity.class, "connection", name, removal);
    }

    public void table(CatalogAccess catalog, String name, Removal removal) {
        entry(catalog, TableEntity.class, "table", name, removal);
    }

    public void view(CatalogAccess catalog, String name, Removal removal) {
        entry(catalog, ViewEntity.class, "view", name, removal);
    }

    public void function(CatalogAccess catalog, String name, Removal removal) {
        entry(catalog, FunctionEntity.class, "stored function", name, removal);
    }

    public void query(CatalogAccess catalog, String name, Removal removal) {
        entry(catalog, QueryEntity.class, "query", name, removal);
    }

    public void catalog(CatalogAccess catalog, Removal removal) {
        remove(catalog, () -> contents(catalog, removal), held -> {
            catalogs.delete(catalog);
            return Stream.concat(held.stream().map(NamedEntity::id), Stream.of(catalog.id()))
                    .toList();
        });
    }

    private List<CatalogEntry> contents(CatalogAccess catalog, Removal removal) {
        removal.precondition().check(catalogs.get(catalog).tag());
        List<CatalogEntry> held = entries.all(catalog.id());
        if (!removal.cascade() && (!held.isEmpty() || files.holdsFiles(catalog.id()))) {
            throw CatalogError.HAS_DEPENDANTS.exception(
                    "The catalog `" + catalog.name() + "` holds " + (held.isEmpty() ? "files" : Dependants.list(held))
                            + ". Add ?cascade=true to delete all that it holds.");
        }
        return held;
    }

    private void entry(
            CatalogAccess catalog, Class<? extends CatalogEntry> type, String kind, String name, Removal removal) {
        remove(catalog, () -> withDependants(entries.get(type, kind, catalog.id(), name), removal), doomed -> {
            doomed.forEach(entities::remove);
            return doomed.stream().map(NamedEntity::id).toList();
        });
        folders.sweep(catalog.id(), Duration.ZERO);
    }

    private List<CatalogEntry> withDependants(CatalogEntry entry, Removal removal) {
        removal.precondition().check(entry.tag());
        List<CatalogEntry> needing = dependants.of(entry);
        if (!removal.cascade() && !needing.isEmpty()) {
            throw CatalogError.HAS_DEPENDANTS.exception("The " + entry.label() + " is needed by "
                    + Dependants.list(needing) + ". Add ?cascade=true to delete all of that too.");
        }
        return Stream.concat(needing.stream(), Stream.of(entry)).toList();
    }

    /** {@code delete} returns the ids of all that it has deleted. */
    private void remove(
            CatalogAccess catalog, Supplier<List<CatalogEntry>> find, Function<List<CatalogEntry>, List<UUID>> delete) {
        record Deleted(List<UUID> all, List<UUID> queries) {}
        queryIds(changes.inCatalog(catalog.id(), true, find)).forEach(lifecycle::stop);
        Deleted deleted = changes.inCatalog(catalog.id(), false, () -> {
            List<CatalogEntry> doomed = find.get();
            changes.excludeScheduling();
            List<UUID> ids = delete.apply(doomed);
            leftovers.note(ids);
            return new Deleted(ids, queryIds(doomed));
        });
        deleted.queries().forEach(lifecycle::forget);
        leftovers.clear(deleted.all());
    }

    private static List<UUID> queryIds(List<CatalogEntry> entries) {
        return entries.stream()
                .filter(QueryEntity.class::isInstance)
                .map(NamedEntity::id)
                .toList();
    }
}
