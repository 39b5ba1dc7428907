package dev.freshet.catalog.command;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.TableFolders;
import dev.freshet.catalog.relation.TableSpec;
import dev.freshet.catalog.relation.Tables;
import dev.freshet.catalog.removal.Removal;
import dev.freshet.catalog.removal.Removals;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.request.Precondition;
import dev.freshet.catalog.request.Write;
import dev.freshet.catalog.statement.Selections;
import dev.freshet.catalog.store.NamedEntity;
import dev.freshet.sql.command.Clauses;
import dev.freshet.sql.command.Command;
import dev.freshet.sql.command.DeclaredColumn;
import dev.freshet.sql.command.Fragment;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out CREATE TABLE. A table that is made from a query appears once its rows are written. */
@Singleton
class TableCreation {
    private static final String DEFAULT_FORMAT = "parquet";
    private static final String PATH = "path";

    private final Tables tables;
    private final TableFolders folders;
    private final Removals removals;
    private final Inventory inventory;
    private final Selections selections;
    private final Inserts inserts;
    private final Plugins plugins;

    TableCreation(
            Tables tables,
            TableFolders folders,
            Removals removals,
            Inventory inventory,
            Selections selections,
            Inserts inserts,
            Plugins plugins) {
        this.tables = tables;
        this.folders = folders;
        this.removals = removals;
        this.inventory = inventory;
        this.selections = selections;
        this.inserts = inserts;
        this.plugins = plugins;
    }

    void create(Request request, Command.CreateTable create) {
        String name = request.nameOf(create.name());
        Creation.save(create.name(), create.ifExists(), CommandError.TABLE_OR_VIEW_ALREADY_EXISTS, write -> {
            NamedEntity.admit(write, inventory.find(request, create.name()));
            Clauses clauses = create.clauses();
            String schema = schema(request, create);
            if (needsFolder(clauses)) {
                folders.fill(
                        request.catalog().id(),
                        name,
                        folder -> store(request, create, spec(name, clauses, schema, Map.of(PATH, folder)), write));
            } else {
                store(request, create, spec(name, clauses, schema, Map.of()), write);
            }
        });
    }

    private boolean needsFolder(Clauses clauses) {
        return clauses.connection() == null
                && !clauses.options().containsKey(PATH)
                && plugins.source(formatOf(clauses)).options().stream()
                        .anyMatch(option -> option.name().equals(PATH));
    }

    private static String formatOf(Clauses clauses) {
        return Objects.requireNonNullElse(clauses.format(), DEFAULT_FORMAT);
    }

    /** As in Spark, the partition columns come last. */
    private @Nullable String schema(Request request, Command.CreateTable create) {
        Fragment query = create.query();
        List<DeclaredColumn> columns = new ArrayList<>(create.columns());
        if (query != null) {
            selections
                    .prepare(request.catalog(), request.spec(), query.inPlace())
                    .schema()
                    .fields()
                    .forEach(field -> columns.add(new DeclaredColumn(field.name(), field.type(), null, null)));
        }
        List<String> partitionBy = create.clauses().partitionBy().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        columns.sort(Comparator.comparingInt(
                column -> partitionBy.indexOf(column.name().toLowerCase(Locale.ROOT))));
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (DeclaredColumn column : columns) {
            if (!names.add(column.name())) {
                throw CommandError.COLUMN_ALREADY_EXISTS.exception(
                        "Two columns are called " + Names.quote(column.name()) + ". Rename one.");
            }
        }
        return columns.isEmpty() ? null : columns.stream().map(Ddl::column).collect(Collectors.joining(", "));
    }

    private static TableSpec spec(String name, Clauses clauses, @Nullable String schema, Map<String, String> added) {
        return new TableSpec(
                name,
                formatOf(clauses),
                clauses.connection(),
                new Options(clauses.options()).with(added).values(),
                schema,
                clauses.isStatic(),
                Creation.watermark(clauses),
                Creation.dropDuplicates(clauses),
                clauses.refreshInterval(),
                clauses.partitionBy(),
                clauses.comment());
    }

    private void store(Request request, Command.CreateTable create, TableSpec spec, Write write) {
        Fragment query = create.query();
        if (query == null) {
            tables.save(request.catalog(), spec, write);
            return;
        }
        tables.save(request.catalog(), spec, new Write(write.target(), write.precondition(), true));
        TableDefinition table = tables.draft(request.catalog(), spec);
        boolean isTaken = inventory.find(request, create.name()).isPresent();
        boolean isLog = Set.of("http", "kafka").contains(table.format());
        Insertion.Mode mode =
                write.mayReplace() && (isTaken || !isLog) ? Insertion.Mode.OVERWRITE : Insertion.Mode.CREATE;
        Insertion insertion = inserts.admit(
                new Insertion(UUID.randomUUID(), table, spec.partitionBy(), mode, List.of(), true, List.of()));
        if (table.format().equals("http")) {
            fillPushed(request, create, spec, query, insertion);
        } else {
            inserts.write(request, query.inPlace(), insertion, null);
            tables.save(request.catalog(), spec, write);
        }
    }

    /** The platform keeps rows only for a table that it has, so this one is empty for a moment. */
    private void fillPushed(
            Request request, Command.CreateTable create, TableSpec spec, Fragment query, Insertion insertion) {
        String tag = tables.save(request.catalog(), spec, Write.CREATE).tag();
        try {
            inserts.write(
                    request,
                    query.inPlace(),
                    insertion,
                    inventory.get(request, create.name()).id());
        } catch (RuntimeException failure) {
            try {
                removals.table(
                        request.catalog(), create.name().name(), new Removal(new Precondition(tag, null), false));
            } catch (FreshetException inUse) {
                failure.addSuppressed(inUse);
            }
            throw failure;
        }
    }
}
