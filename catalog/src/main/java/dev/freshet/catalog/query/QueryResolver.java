package dev.freshet.catalog.query;

import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.relation.FunctionEntity;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.Tables;
import dev.freshet.catalog.relation.ViewEntity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Prepares a query for a runner. It checks no access: the caller has. */
@ApplicationScoped
public class QueryResolver {
    private final EntityManager entities;
    private final Tables tables;
    private final QueryCheck check;
    private final Checkpoints checkpoints;

    QueryResolver(EntityManager entities, Tables tables, QueryCheck check, Checkpoints checkpoints) {
        this.entities = entities;
        this.tables = tables;
        this.check = check;
        this.checkpoints = checkpoints;
    }

    /**
     * The query's present version, with only the tables, views and functions that it uses, their connections and secrets merged in,
     * and every path absolute. It has a transaction of its own, so that a refusal does not doom the caller's.
     */
    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public ResolvedQuery resolve(UUID queryId) {
        QueryEntity query = entities.find(QueryEntity.class, queryId);
        if (query == null) {
            throw CatalogError.NOT_FOUND.exception("The query has been deleted.");
        }
        List<TableDefinition> usedTables = new ArrayList<>();
        List<ViewDefinition> usedViews = new ArrayList<>();
        Map<String, UUID> pushedTables = new HashMap<>();
        for (RelationEntity relation : entities.createQuery(
                        "from RelationEntity where id in :ids order by nameKey", RelationEntity.class)
                .setParameter("ids", query.uses())
                .getResultList()) {
            if (relation instanceof ViewEntity view) {
                usedViews.add(view.definition());
            } else if (relation instanceof TableEntity table) {
                usedTables.add(tables.resolve(table));
                if (table.isPushed()) {
                    pushedTables.put(table.name(), table.id());
                }
            }
        }
        List<FunctionDefinition> usedFunctions = entities
                .createQuery("from FunctionEntity where id in :ids order by nameKey", FunctionEntity.class)
                .setParameter("ids", query.uses())
                .getResultList()
                .stream()
                .map(FunctionEntity::definition)
                .toList();
        return new ResolvedQuery(
                query.id(),
                query.catalogId(),
                query.version(),
                check.definition(query, new Relations(usedTables, usedViews, usedFunctions)),
                checkpoints.resolve(query),
                Map.copyOf(pushedTables),
                query.analysis().writes());
    }
}
