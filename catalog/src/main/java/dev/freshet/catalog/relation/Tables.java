package dev.freshet.catalog.relation;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.connection.Connections;
import dev.freshet.catalog.connection.Connector;
import dev.freshet.catalog.connection.ResolvedOptions;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.request.Precondition;
import dev.freshet.catalog.request.Tagged;
import dev.freshet.catalog.request.Write;
import dev.freshet.catalog.rows.RowStore;
import dev.freshet.catalog.run.Errands;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Changes;
import dev.freshet.catalog.store.Dependants;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.Recheck;
import dev.freshet.protocol.Errand;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.parser.Schemas;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Manages tables. Defining one touches no outside system, unless its schema is to be inferred. */
@ApplicationScoped
public class Tables implements Recheck {
    private static final String CACHE_FORMAT = "parquet";

    private final Entries entries;
    private final Changes changes;
    private final Dependants dependants;
    private final Connections connections;
    private final RowStore rows;
    private final Plugins plugins;
    private final Errands errands;

    Tables(
            Entries entries,
            Changes changes,
            Dependants dependants,
            Connections connections,
            RowStore rows,
            Plugins plugins,
            Errands errands) {
        this.entries = entries;
        this.changes = changes;
        this.dependants = dependants;
        this.connections = connections;
        this.rows = rows;
        this.plugins = plugins;
        this.errands = errands;
    }

    @Transactional
    public Page<TableDescription> list(CatalogAccess catalog, PageRequest request) {
        return entries.page(TableEntity.class, catalog.id(), request).map(TableEntity::describe);
    }

    @Transactional
    public Tagged<TableDescription> get(CatalogAccess catalog, String name) {
        TableEntity table = entries.get(TableEntity.class, "table", catalog.id(), name);
        return table.tagged(table.describe(), false);
    }

    public Tagged<TableDescription> save(CatalogAccess catalog, TableSpec wanted, Write write) {
        String name = write.name(wanted.name(), Names.OBJECT);
        Options options = changes.inCatalog(catalog.id(), true, () -> {
            admit(catalog, wanted);
            RelationEntity.admit(write, entries.find(RelationEntity.class, catalog.id(), name), TableEntity.class);
            return options(catalog.id(), wanted).options();
        });
        boolean infers =
                wanted.schema() == null && plugins.source(wanted.format()).infersSchema(options);
        TableSpec spec = infers ? withInferredSchema(wanted, options, wanted.watermark() != null) : wanted;
        return store(catalog, name, spec, write, infers);
    }

    private Tagged<TableDescription> store(
            CatalogAccess catalog, String name, TableSpec spec, Write write, boolean infers) {
        return changes.inCatalog(catalog.id(), write.dryRun(), () -> {
            Optional<TableEntity> existing = RelationEntity.admit(
                    write, entries.find(RelationEntity.class, catalog.id(), name), TableEntity.class);
            Optional<TableDefinition> before = existing.map(TableEntity::unresolved);
            TableEntity table = existing.orElseGet(() -> new TableEntity(catalog.id(), name));
            boolean wasPushed = existing.filter(TableEntity::isPushed).isPresent();
            table.define(spec);
            table.setInferred(infers);
            check(table);
            entries.store(table);
            boolean holdsRows = (wasPushed || table.isPushed()) && rows.open(table.id(), table.version());
            before.ifPresent(old -> checkReplacement(old, table, holdsRows));
            return table.tagged(table.describe(), existing.isEmpty());
        });
    }

    /** The table as the engine would take it if it were stored, with an inferred schema if it declares none. */
    public TableDefinition draft(CatalogAccess catalog, TableSpec wanted) {
        admit(catalog, wanted);
        Options options = changes.inCatalog(
                catalog.id(), true, () -> options(catalog.id(), wanted).options());
        TableEntity table = new TableEntity(catalog.id(), Objects.requireNonNullElse(wanted.name(), "draft"));
        table.define(wanted.schema() == null ? withInferredSchema(wanted, options, true) : wanted);
        return changes.inCatalog(catalog.id(), true, () -> {
            check(table);
            return resolve(table);
        });
    }

    private void admit(CatalogAccess catalog, TableSpec spec) {
        Connector.ofTable(spec.format(), plugins).admit(catalog.caller(), spec.options());
    }

    /**
     * This waits for a runner, so the catalog must not be locked meanwhile.
     *
     * @param seeksTimes whether text that spells a time makes a timestamp column, unless the table's options say
     */
    private TableSpec withInferredSchema(TableSpec spec, Options given, boolean seeksTimes) {
        Options options = seeksTimes ? new Options(Map.of("inferTimestamp", "true")).with(given.values()) : given;
        StructType schema = errands.run(new Errand.InferSchema(spec.format(), options), Errands.DISCOVERY_LIMIT);
        return schema.size() == 0 ? spec : spec.withSchema(Schemas.ddl(schema));
    }

    @Override
    public void recheck(CatalogEntry entry) {
        if (entry instanceof TableEntity table) {
            check(table);
        }
    }

    /** The table as the engine takes it. It must be called in a transaction. */
    public TableDefinition resolve(TableEntity table) {
        return table.definition(options(table.catalogId(), table.spec()).options());
    }

    /** A table over the copy of a table's or a view's rows in {@code folder}. */
    @Transactional
    public TableDefinition cacheOf(RelationEntity relation, String folder) {
        Options options = connections
                .resolve(relation.catalogId(), Connector.ofTable(CACHE_FORMAT, plugins), null, Map.of("path", folder))
                .options();
        return new TableDefinition(relation.name(), CACHE_FORMAT, options, relation.schema(), false, null, null, null);
    }

    /** Works out the table's schema afresh, unless it was declared. Its options stay, so the caller need not be one who may give them. */
    public void inferAgain(CatalogAccess catalog, TableEntity known) {
        if (!known.isInferred()) {
            return;
        }
        Options options =
                changes.inCatalog(catalog.id(), true, () -> resolve(known).options());
        TableSpec spec = withInferredSchema(known.spec(), options, known.spec().watermark() != null);
        if (!spec.equals(known.spec())) {
            store(
                    catalog,
                    known.name(),
                    spec,
                    new Write(known.name(), new Precondition(known.tag(), null), false),
                    true);
        }
    }

    private ResolvedOptions options(UUID catalogId, TableSpec spec) {
        return connections.resolve(
                catalogId, Connector.ofTable(spec.format(), plugins), spec.connection(), spec.options());
    }

    private void check(TableEntity table) {
        TableSpec spec = table.spec();
        ResolvedOptions resolved = options(table.catalogId(), spec);
        StructType declared = spec.schema() == null ? null : Schemas.parse(spec.schema());
        table.setSchema(plugins.source(spec.format()).check(resolved.options(), declared));
        table.use(resolved.uses());
        SqlCompiler.checkTable(table.definition(resolved.options()));
        if (!spec.partitionBy().isEmpty()) {
            checkPartitions(table.definition(resolved.options()), spec.partitionBy());
        }
    }

    private void checkPartitions(TableDefinition table, List<String> partitionBy) {
        for (String column : partitionBy) {
            if (table.schema().indexOf(column) < 0) {
                throw CommandError.COLUMN_NOT_DEFINED_IN_TABLE.exception(
                        "The table has no column " + Names.quote(column) + " to be partitioned by."
                                + Suggestions.didYouMean(column, table.schema().names()));
            }
        }
        plugins.tableSink(table.format())
                .orElseThrow(() -> CatalogError.INVALID_FIELD_VALUE.exception(
                        "A table of format " + table.format() + " cannot be partitioned."))
                .check(
                        new SinkDefinition(table.format(), table.options(), partitionBy),
                        table.schema(),
                        OutputMode.APPEND);
    }

    private void checkReplacement(TableDefinition before, TableEntity table, boolean holdsRows) {
        TableDefinition after = table.unresolved();
        boolean sameFormat = before.format().equals(after.format());
        if (holdsRows && !sameFormat) {
            throw breaksRows(table, "which another format would lose");
        }
        if (holdsRows) {
            SchemaChange.firstUnreadable(before.schema(), after.schema()).ifPresent(column -> {
                throw breaksRows(
                        table,
                        "in which `" + column.name() + "` is " + column.type().sql()
                                + ". Columns may be added, dropped or widened, but not given another type");
            });
        }
        if (!sameFormat && !before.isStatic()) {
            List<CatalogEntry> readers = dependants.of(table).stream()
                    .filter(entry -> !(entry instanceof RelationEntity))
                    .toList();
            if (!readers.isEmpty()) {
                throw CatalogError.BREAKS_DEPENDANT.exception("The format of the " + table.label()
                        + " cannot change while a checkpoint may hold a position in it. First change or delete: "
                        + Dependants.list(readers) + ".");
            }
        }
        dependants.requireIntact(table);
    }

    private static FreshetException breaksRows(TableEntity table, String reason) {
        return CatalogError.BREAKS_STORED_ROWS.exception("The " + table.label() + " holds pushed rows, " + reason
                + ". To start afresh, delete the table and create it again.");
    }
}
