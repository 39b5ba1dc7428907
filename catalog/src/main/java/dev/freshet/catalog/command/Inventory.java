package dev.freshet.catalog.command;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.Suggestions;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.Tables;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.NamedEntity;
import dev.freshet.sql.command.ObjectName;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;

/** Finds the tables and views that statements name. What it returns is for reading only. */
@ApplicationScoped
class Inventory {
    private final Entries entries;
    private final Tables tables;

    Inventory(Entries entries, Tables tables) {
        this.entries = entries;
        this.tables = tables;
    }

    @Transactional
    List<RelationEntity> all(Request request) {
        return entries.all(RelationEntity.class, request.catalog().id());
    }

    @Transactional
    Optional<RelationEntity> find(Request request, ObjectName name) {
        return entries.find(RelationEntity.class, request.catalog().id(), request.nameOf(name));
    }

    RelationEntity get(Request request, ObjectName name) {
        return find(request, name)
                .orElseThrow(() -> CommandError.TABLE_OR_VIEW_NOT_FOUND
                        .exception("There is no table or view " + Names.quote(name.name()) + "."
                                + Suggestions.didYouMean(
                                        name.name(),
                                        all(request).stream()
                                                .map(NamedEntity::name)
                                                .toList()))
                        .at(name.position()));
    }

    /** The table as the engine takes it, with its secrets. */
    @Transactional
    TableDefinition resolve(TableEntity table) {
        return tables.resolve(table);
    }
}
