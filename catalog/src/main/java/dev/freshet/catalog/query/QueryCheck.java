package dev.freshet.catalog.query;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.connection.Connections;
import dev.freshet.catalog.connection.Connector;
import dev.freshet.catalog.connection.ResolvedOptions;
import dev.freshet.catalog.relation.ColumnDescription;
import dev.freshet.catalog.relation.Namespace;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.Recheck;
import dev.freshet.sql.CompiledQuery;
import dev.freshet.sql.SqlCompiler;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes every check on a query that needs no outside system: its trigger, conf, SQL, output mode and sink. */
@Singleton
class QueryCheck implements Recheck {
    private final Entries entries;
    private final Connections connections;
    private final Plugins plugins;
    private final Checkpoints checkpoints;

    QueryCheck(Entries entries, Connections connections, Plugins plugins, Checkpoints checkpoints) {
        this.entries = entries;
        this.connections = connections;
        this.plugins = plugins;
        this.checkpoints = checkpoints;
    }

    @Override
    public void recheck(CatalogEntry entry) {
        if (entry instanceof QueryEntity query) {
            check(query);
        }
    }

    /** Refuses a sink that this caller may not define. */
    void admit(Caller caller, SinkSpec sink) {
        Connector.of(plugins.sink(sink.format())).admit(caller, sink.options());
    }

    /** Also records what the query uses and gives. */
    void check(QueryEntity query) {
        List<UUID> checkpointUses = checkpoints.claim(query);
        Namespace namespace = new Namespace(entries, query.catalogId());
        ResolvedOptions sinkOptions = sinkOptions(query);
        QueryDefinition definition = definition(query, namespace.relations(), sinkOptions);
        CompiledQuery compiled = SqlCompiler.compileStream(
                definition.sql(), definition.relations(), definition.outputMode(), definition.conf());
        StructType columns = compiled.plan().schema();
        plugins.sink(definition.sink().format()).check(definition.sink(), columns, definition.outputMode());
        if (definition.trigger() instanceof Trigger.Continuous) {
            checkContinuous(compiled, definition.sink());
        }
        query.setAnalysis(new Analysis(ColumnDescription.of(columns), compiled.warnings()));
        query.use(Stream.of(namespace.idsOf(compiled.used()), sinkOptions.uses(), checkpointUses)
                .flatMap(List::stream)
                .toList());
    }

    private void checkContinuous(CompiledQuery compiled, SinkDefinition sink) {
        compiled.requireStateless();
        for (TableDefinition table : compiled.used().tables()) {
            if (!table.isStatic() && !plugins.source(table.format()).supportsContinuous()) {
                throw new FreshetException(
                        StandardError.UNSUPPORTED_FEATURE,
                        "The trigger `continuous` cannot read the table `" + table.name() + "`, of format `"
                                + table.format() + "`. Read from kafka, rate or http, or use another trigger.");
            }
        }
        plugins.sink(sink.format()).checkContinuous(sink);
    }

    /** The query as the engine takes it. */
    QueryDefinition definition(QueryEntity query, Relations relations) {
        return definition(query, relations, sinkOptions(query));
    }

    private static QueryDefinition definition(QueryEntity query, Relations relations, ResolvedOptions sinkOptions) {
        QuerySpec spec = query.spec();
        SinkDefinition sink = new SinkDefinition(
                spec.sink().format(), sinkOptions.options(), spec.sink().partitionBy());
        return new QueryDefinition(
                query.name(),
                spec.sql(),
                relations,
                spec.mode(),
                spec.trigger().definition(),
                sink,
                Conf.parse(spec.conf()));
    }

    private ResolvedOptions sinkOptions(QueryEntity query) {
        SinkSpec sink = query.spec().sink();
        return connections.resolve(
                query.catalogId(), Connector.of(plugins.sink(sink.format())), sink.connection(), sink.options());
    }
}
