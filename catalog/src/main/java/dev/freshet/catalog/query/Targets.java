package dev.freshet.catalog.query;

import dev.freshet.api.progress.Reject;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.relation.ColumnFit;
import dev.freshet.catalog.relation.Namespace;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.sql.parser.Schemas;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The catalog's tables that one query appends to, gathered as its sinks are checked against them. */
final class Targets {
    private final Namespace namespace;
    private final List<UUID> ids = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Targets(Namespace namespace) {
        this.namespace = namespace;
    }

    void addOutput(String name, StructType columns) {
        TableEntity table = add(name);
        StructType schema = table.unresolved().schema();
        ColumnFit.firstMisfit(columns, schema).ifPresent(misfit -> {
            throw CatalogError.INVALID_TARGET_TABLE.exception(
                    "The " + table.label() + " cannot take the query's rows. " + misfit);
        });
        List<String> unfilled = schema.names().stream()
                .filter(column -> columns.indexOf(column) < 0)
                .toList();
        if (!unfilled.isEmpty()) {
            warnings.add("The query leaves these columns of the " + table.label() + " null: "
                    + String.join(", ", unfilled) + ".");
        }
    }

    void addRejects(String name) {
        TableEntity table = add(name);
        if (ColumnFit.firstMisfit(Reject.SCHEMA, table.unresolved().schema()).isPresent()) {
            throw CatalogError.INVALID_TARGET_TABLE.exception("The " + table.label()
                    + " cannot take rejects. Give it the schema \"" + Schemas.ddl(Reject.SCHEMA) + "\".");
        }
    }

    List<UUID> ids() {
        return ids;
    }

    List<String> warnings() {
        return warnings;
    }

    private TableEntity add(String name) {
        TableEntity table = namespace.target(name);
        ids.add(table.id());
        return table;
    }
}
