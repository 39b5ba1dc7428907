package dev.freshet.catalog.statement;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.query.QueryEntity;
import dev.freshet.catalog.query.QueryResults;
import dev.freshet.catalog.relation.Namespace;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.Tables;
import dev.freshet.catalog.run.RunViews;
import dev.freshet.catalog.run.Situation;
import dev.freshet.catalog.store.Entries;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.analyzer.AnalyzedQuery;
import dev.freshet.sql.syntax.Parameters;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks and runs one-off queries. It checks no access: the caller has. */
@ApplicationScoped
public class Selections {
    private final Entries entries;
    private final Tables tables;
    private final QueryResults results;
    private final RunViews runs;
    private final StatementRunners runners;

    Selections(Entries entries, Tables tables, QueryResults results, RunViews runs, StatementRunners runners) {
        this.entries = entries;
        this.tables = tables;
        this.results = results;
        this.runs = runs;
        this.runners = runners;
    }

    /**
     * Checks {@code sql} with the request's settings and arguments, while no transaction is open. Optimising is left to the
     * runner and its limits, since it evaluates constant expressions.
     */
    public Selection prepare(CatalogAccess catalog, StatementSpec spec, String sql) {
        return prepare(catalog, spec, sql, null);
    }

    /** The same, perhaps for a table to take the rows. */
    public Selection prepare(CatalogAccess catalog, StatementSpec spec, String sql, @Nullable Insertion insertion) {
        Parameters parameters = spec.arguments().bind(Parameters::named, Parameters::positional);
        AnalyzedQuery query =
                SqlCompiler.analyzeBatch(sql, relations(catalog.id()), spec.settings(), parameters, insertion);
        return resolve(catalog.id(), spec, sql, query, insertion);
    }

    public void run(Selection selection, StatementSpec spec, Reply reply) {
        runners.run(
                new Statement.Order(
                        selection.statement(),
                        reply.format(),
                        spec.rowLimit(reply.format()),
                        spec.timeLimit(reply.format())),
                selection.hosts(),
                reply);
    }

    /** All that one-off SQL can name: tables, views, functions, and the result tables of queries. A cache stands for its original. */
    @Transactional
    public Relations relations(UUID catalogId) {
        Relations stored = new Namespace(entries, catalogId).relations();
        Map<String, TableDefinition> all = new LinkedHashMap<>();
        Stream.concat(stored.tables().stream(), results.tables(catalogId, stored).stream())
                .forEach(table -> all.put(table.name(), table));
        for (RelationEntity relation : entries.all(RelationEntity.class, catalogId)) {
            relation.cache().ifPresent(folder -> all.put(relation.name(), tables.cacheOf(relation, folder)));
        }
        List<ViewDefinition> views = stored.views().stream()
                .filter(view -> !all.containsKey(view.name()))
                .toList();
        return new Relations(List.copyOf(all.values()), views, stored.functions());
    }

    public List<TableDefinition> resultTables(CatalogAccess catalog) {
        return relations(catalog.id()).tables().stream()
                .filter(QueryResults::isResult)
                .toList();
    }

    /** Adds what a runner needs to reach the tables in use: connections, secrets, row logs and checkpoints. */
    @Transactional
    Selection resolve(
            UUID catalogId, StatementSpec spec, String sql, AnalyzedQuery analyzed, @Nullable Insertion insertion) {
        List<TableDefinition> resolved = new ArrayList<>();
        Map<String, UUID> rowLogs = new HashMap<>();
        Map<String, Statement.ResultTable> resultTables = new HashMap<>();
        List<URI> hosts = new ArrayList<>();
        for (TableDefinition used : analyzed.used().tables()) {
            if (QueryResults.isResult(used)) {
                QueryEntity query = entries.get(QueryEntity.class, "query", catalogId, used.name());
                Optional<Situation.LiveRun> run = runs.situation(query.id()).liveRun();
                run.map(Situation.LiveRun::runner).ifPresent(hosts::add);
                resultTables.put(
                        used.name(),
                        new Statement.ResultTable(
                                run.map(Situation.LiveRun::id).orElse(null), results.checkpointOf(query)));
                resolved.add(used);
            } else if (entries.get(RelationEntity.class, "table", catalogId, used.name())
                    .isCachedAs(used)) {
                resolved.add(used);
            } else {
                TableEntity table = entries.get(TableEntity.class, "table", catalogId, used.name());
                resolved.add(tables.resolve(table));
                if (table.isPushed()) {
                    rowLogs.put(table.name(), table.id());
                }
            }
        }
        if (insertion != null) {
            entries.find(TableEntity.class, catalogId, insertion.table().name())
                    .filter(TableEntity::isPushed)
                    .ifPresent(table -> rowLogs.put(table.name(), table.id()));
        }
        Relations relations =
                new Relations(resolved, analyzed.used().views(), analyzed.used().functions());
        return new Selection(
                analyzed.plan().schema(),
                new Statement(sql, spec.arguments(), spec.settings(), relations, rowLogs, resultTables, insertion),
                hosts);
    }
}
