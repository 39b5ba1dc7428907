package dev.freshet.catalog.query;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.connection.Connections;
import dev.freshet.catalog.connection.Connector;
import dev.freshet.catalog.connection.ResolvedOptions;
import dev.freshet.catalog.relation.ColumnDescription;
import dev.freshet.catalog.relation.Namespace;
import dev.freshet.catalog.request.Fields;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Entries;
import dev.freshet.catalog.store.Recheck;
import dev.freshet.sql.CompiledQuery;
import dev.freshet.sql.SqlCompiler;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
            checkContinuous(compiled, definition);
        }
        Targets targets = targets(definition, columns, namespace);
        List<UUID> reads = namespace.idsOf(compiled.used());
        List<String> warnings = Stream.concat(compiled.warnings().stream(), targets.warnings().stream())
                .toList();
        query.setAnalysis(new Analysis(ColumnDescription.of(columns), warnings, reads, targets.ids()));
        query.use(Stream.of(reads, targets.ids(), sinkOptions.uses(), checkpointUses)
                .flatMap(List::stream)
                .toList());
        if (!targets.ids().isEmpty()) {
            Loops.refuse(query, entries.all(QueryEntity.class, query.catalogId()));
        }
    }

    private Targets targets(QueryDefinition definition, StructType columns, Namespace namespace) {
        Targets targets = new Targets(namespace);
        targetOf(definition.sink()).ifPresent(table -> targets.addOutput(table, columns));
        Optional.ofNullable(definition.rejectSink()).flatMap(this::targetOf).ifPresent(targets::addRejects);
        return targets;
    }

    private Optional<String> targetOf(SinkDefinition sink) {
        return plugins.sink(sink.format()).targetTable(sink);
    }

    private void checkContinuous(CompiledQuery compiled, QueryDefinition definition) {
        compiled.requireStateless();
        for (TableDefinition table : compiled.used().tables()) {
            if (!table.isStatic() && !plugins.source(table.format()).supportsContinuous()) {
                throw new FreshetException(
                        StandardError.UNSUPPORTED_FEATURE,
                        "The trigger `continuous` cannot read the table `" + table.name() + "`, of format `"
                                + table.format() + "`. Read from kafka, rate or http, or use another trigger.");
            }
        }
        plugins.sink(definition.sink().format()).checkContinuous(definition.sink());
        Fields.unsupported(
                definition.rejectSink() != null,
                "A `rejectTable` with the trigger `continuous`",
                "It is written in whole batches, so use another trigger.");
    }

    /** The query as the engine takes it. */
    QueryDefinition definition(QueryEntity query, Relations relations) {
        return definition(query, relations, sinkOptions(query));
    }

    private static QueryDefinition definition(QueryEntity query, Relations relations, ResolvedOptions sinkOptions) {
        QuerySpec spec = query.spec();
        SinkDefinition sink = new SinkDefinition(
                spec.sink().format(), sinkOptions.options(), spec.sink().partitionBy());
        SinkDefinition rejectSink = spec.rejectTable() == null
                ? null
                : new SinkDefinition("http", new Options(Map.of("table", spec.rejectTable())), List.of());
        return new QueryDefinition(
                query.name(),
                spec.sql(),
                relations,
                spec.mode(),
                spec.trigger().definition(),
                sink,
                Conf.parse(spec.conf()),
                rejectSink);
    }

    private ResolvedOptions sinkOptions(QueryEntity query) {
        SinkSpec sink = query.spec().sink();
        return connections.resolve(
                query.catalogId(), Connector.of(plugins.sink(sink.format())), sink.connection(), sink.options());
    }
}
