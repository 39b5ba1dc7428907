package dev.freshet.catalog.query;

import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.access.QueryRef;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.request.Tagged;
import dev.freshet.catalog.request.Write;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.NamedEntity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;

/** Reads and writes the definitions of queries, whether or not they are running. */
@ApplicationScoped
class QueryStore {
    /** @param edited whether an existing query got a new version */
    record Saved(Tagged<StoredQuery> query, boolean edited) {}

    private final EntityManager entities;
    private final Entries entries;
    private final Changes changes;
    private final QueryCheck check;

    QueryStore(EntityManager entities, Entries entries, Changes changes, QueryCheck check) {
        this.entities = entities;
        this.entries = entries;
        this.changes = changes;
        this.check = check;
    }

    @Transactional
    Page<StoredQuery> list(CatalogAccess catalog, PageRequest request) {
        return entries.page(QueryEntity.class, catalog.id(), request).map(QueryEntity::detach);
    }

    @Transactional
    Tagged<StoredQuery> get(QueryRef reference) {
        QueryEntity query = entities.find(QueryEntity.class, reference.id());
        if (query == null) {
            throw Entries.notFound("query", reference.name(), List.of());
        }
        return query.tagged(query.detach(), false);
    }

    Saved save(CatalogAccess catalog, QuerySpec wanted, Write write) {
        String name = write.name(wanted.name(), Names.OBJECT);
        check.admit(catalog.caller(), wanted.sink());
        return changes.inCatalog(catalog.id(), write.dryRun(), () -> {
            Optional<QueryEntity> existing = entries.find(QueryEntity.class, catalog.id(), name);
            NamedEntity.admit(write, existing);
            QueryEntity query = existing.orElseGet(() -> new QueryEntity(catalog.id(), name));
            QuerySpec spec = wanted.named(query.name());
            if (existing.isPresent() && query.spec().equals(spec)) {
                return new Saved(query.tagged(query.detach(), false), false);
            }
            Checkpoints.admit(catalog.caller(), spec);
            query.define(spec);
            check.check(query);
            entries.store(query);
            entities.persist(query.asVersion(catalog.caller()));
            return new Saved(query.tagged(query.detach(), existing.isEmpty()), existing.isPresent());
        });
    }
}
