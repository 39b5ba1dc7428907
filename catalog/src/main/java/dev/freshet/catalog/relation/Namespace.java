package dev.freshet.catalog.relation;

import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.error.Suggestions;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.NamedEntity;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables, views and functions of one catalog, as the SQL compiler sees them. */
public final class Namespace {
    private final List<TableEntity> tables;
    private final List<ViewEntity> views;
    private final List<FunctionEntity> functions;

    public Namespace(Entries entries, UUID catalogId) {
        this.tables = entries.all(TableEntity.class, catalogId);
        this.views = entries.all(ViewEntity.class, catalogId);
        this.functions = entries.all(FunctionEntity.class, catalogId);
    }

    public Relations relations() {
        return new Relations(
                tables.stream().map(TableEntity::unresolved).toList(),
                views.stream().map(ViewEntity::definition).toList(),
                functions.stream().map(FunctionEntity::definition).toList());
    }

    /** The table that a query appends to, which must be one whose rows the platform keeps. */
    public TableEntity target(String name) {
        TableEntity table = tables.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> CatalogError.INVALID_TARGET_TABLE.exception(
                        "There is no table " + Names.quote(name) + " to write to."
                                + Suggestions.didYouMean(
                                        name,
                                        tables.stream()
                                                .filter(TableEntity::isPushed)
                                                .map(NamedEntity::name)
                                                .toList())
                                + " Create it first, with the format http."));
        if (!table.isPushed()) {
            throw CatalogError.INVALID_TARGET_TABLE.exception(
                    "A query can append only to a table of format http, and the " + table.label() + " has the format "
                            + table.format() + ".");
        }
        return table;
    }

    /** The ids of all that the compiler found in use. */
    public List<UUID> idsOf(Relations used) {
        Set<String> names = Stream.concat(
                        used.tables().stream().map(TableDefinition::name),
                        used.views().stream().map(ViewDefinition::name))
                .collect(Collectors.toSet());
        Set<String> called =
                used.functions().stream().map(FunctionDefinition::name).collect(Collectors.toSet());
        return Stream.<CatalogEntry>concat(
                        Stream.<RelationEntity>concat(tables.stream(), views.stream())
                                .filter(relation -> names.contains(relation.name())),
                        functions.stream().filter(function -> called.contains(function.name())))
                .map(NamedEntity::id)
                .toList();
    }
}
