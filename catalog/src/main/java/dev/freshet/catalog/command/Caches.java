package dev.freshet.catalog.command;

import dev.freshet.api.definition.Insertion;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.TableFolders;
import dev.freshet.catalog.relation.Tables;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Dependants;
import dev.freshet.catalog.store.Entries;
import dev.freshet.sql.command.Clauses;
import dev.freshet.sql.command.Command;
import dev.freshet.sql.command.Fragment;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Carries out CACHE, UNCACHE and REFRESH TABLE. A cache is a copy of the rows in Parquet files, so every runner has it
 * and it outlives a restart.
 */
@Singleton
class Caches {
    private static final Clauses NO_CLAUSES =
            new Clauses(null, null, Map.of(), List.of(), null, false, null, null, null);

    private final Inventory inventory;
    private final Entries entries;
    private final Changes changes;
    private final Dependants dependants;
    private final Tables tables;
    private final TableFolders folders;
    private final Declarations declarations;
    private final Inserts inserts;

    Caches(
            Inventory inventory,
            Entries entries,
            Changes changes,
            Dependants dependants,
            Tables tables,
            TableFolders folders,
            Declarations declarations,
            Inserts inserts) {
        this.inventory = inventory;
        this.entries = entries;
        this.changes = changes;
        this.dependants = dependants;
        this.tables = tables;
        this.folders = folders;
        this.declarations = declarations;
        this.inserts = inserts;
    }

    void cache(Request request, Command.Cache cache) {
        Fragment query = cache.query();
        if (query != null) {
            declarations.createView(
                    request, new Command.CreateView(cache.name(), Command.IfExists.FAIL, List.of(), NO_CLAUSES, query));
        }
        RelationEntity relation = inventory.get(request, cache.name());
        if (relation.cache().isEmpty()) {
            copy(request, relation);
        }
    }

    private void copy(Request request, RelationEntity relation) {
        UUID catalogId = request.catalog().id();
        folders.fill(catalogId, relation.name(), folder -> {
            Insertion insertion = Insertion.whole(tables.cacheOf(relation, folder), List.of(), Insertion.Mode.CREATE);
            inserts.write(request, "SELECT * FROM `" + relation.name() + "`", inserts.admit(insertion), null);
            changes.inCatalog(catalogId, false, () -> {
                RelationEntity present = entries.find(RelationEntity.class, catalogId, relation.name())
                        .filter(found -> found.tag().equals(relation.tag())
                                && found.schema().equals(relation.schema()))
                        .orElseThrow(() -> CatalogError.CONCURRENT_CHANGE.exception(
                                "The " + relation.label() + " changed while it was being cached. Cache it again."));
                present.setCache(folder);
                return present;
            });
        });
    }

    void uncache(Request request, Command.Uncache uncache) {
        if (!uncache.ifExists() || inventory.find(request, uncache.name()).isPresent()) {
            forget(request, inventory.get(request, uncache.name()));
        }
    }

    void refresh(Request request, Command.Refresh refresh) {
        RelationEntity relation = inventory.get(request, refresh.name());
        List<String> cached = forget(request, relation);
        if (relation instanceof TableEntity table) {
            tables.inferAgain(request.catalog(), table);
        }
        inventory.all(request).stream()
                .filter(found -> cached.contains(found.name()))
                .forEach(found -> copy(request, found));
    }

    /** Drops the caches of a table or view and of the views that read it, and returns the names of those that had one. */
    List<String> forget(Request request, RelationEntity changed) {
        UUID catalogId = request.catalog().id();
        List<String> cached = changes.inCatalog(catalogId, false, () -> {
            List<CatalogEntry> stale = new ArrayList<>(dependants.of(changed));
            entries.find(RelationEntity.class, catalogId, changed.name()).ifPresent(stale::add);
            List<String> names = new ArrayList<>();
            for (CatalogEntry entry : stale) {
                if (entry instanceof RelationEntity relation && relation.cache().isPresent()) {
                    relation.setCache(null);
                    names.add(relation.name());
                }
            }
            return names;
        });
        folders.sweep(catalogId, TableFolders.READING_TIME);
        return cached;
    }
}
