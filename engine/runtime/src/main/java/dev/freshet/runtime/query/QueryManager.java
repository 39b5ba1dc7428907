package dev.freshet.runtime.query;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.runtime.batch.BoundedQuery;
import dev.freshet.runtime.batch.Environment;
import dev.freshet.runtime.batch.MicroBatches;
import dev.freshet.runtime.batch.Run;
import dev.freshet.runtime.checkpoint.Checkpoint;
import dev.freshet.runtime.checkpoint.Storages;
import dev.freshet.runtime.memory.MemoryPool;
import dev.freshet.runtime.result.ResultLocation;
import dev.freshet.runtime.result.ResultTables;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.plan.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;

/** Starts queries that share one pool of threads. */
public final class QueryManager {
    private final Environment environment;
    private final ResultTables results = new ResultTables();

    /** A query works on its own thread and on up to {@code cores - 1} of the pool's. */
    public QueryManager(Plugins plugins, Executor pool, int cores, Clock clock) {
        environment = new Environment(plugins, pool, cores, clock, MemoryPool.ofHeap(), Checkpoint.DEFAULT_FOLD_BYTES);
    }

    /**
     * Returns once the query has recovered, opened its sources and sink, and fixed where it starts to read.
     *
     * @throws FreshetException if it cannot start, in which case its listener hears nothing
     */
    public StreamingQuery start(QueryRun run) {
        Mailbox mailbox = new Mailbox();
        MicroBatches batches = null;
        try {
            batches = MicroBatches.open(
                    new Run(
                            run.definition(),
                            run.id(),
                            run.runId(),
                            run.epoch(),
                            Storages.open(run.checkpoint()),
                            run.rowLogs(),
                            run.followsStop()),
                    environment,
                    mailbox::signal);
            OutputHistory history = run.output();
            history.rewindTo(batches.nextBatchId());
            if (history.isEmpty()) {
                int retainedRows = batches.retainedRows();
                batches.recoveredResult().ifPresent(result -> history.add(result, retainedRows));
            }
            StreamingQuery query = new StreamingQuery(run, batches, mailbox, environment.clock());
            batches.resultTable().ifPresent(table -> results.add(run.runId(), table));
            var unused = query.termination().thenRun(() -> results.remove(run.runId()));
            query.start();
            return query;
        } catch (IOException | RuntimeException | VirtualMachineError failure) {
            if (batches != null) {
                batches.close();
            }
            throw RuntimeError.classify(failure);
        }
    }

    /**
     * Readies a plan to run once. Nothing is read yet.
     *
     * @param resultTables where the rows of its tables of format {@code memory} are, by their names
     * @param helpers takes the place of the pool, whose threads must not wait for a slow reader
     */
    public BoundedQuery openBounded(
            Plan plan, Conf conf, RowLogs rowLogs, Map<String, ResultLocation> resultTables, Executor helpers) {
        Plugins installed = environment.plugins();
        List<SourceProvider> sources = new ArrayList<>(installed.sources());
        sources.add(results.sourceOf(resultTables));
        Environment own = new Environment(
                new Plugins(sources, installed.sinks(), installed.formats()),
                helpers,
                environment.cores(),
                environment.clock(),
                environment.memory(),
                environment.foldBytes());
        return new BoundedQuery(plan, conf, own, rowLogs);
    }

    /** Runs a query once, on the calling thread and the pool, over every table as it stands. */
    public BatchQuery runBatch(String sql, Relations relations, Conf conf, RowLogs rowLogs) {
        Plan plan = SqlCompiler.compileBatch(sql, relations, conf).plan();
        try (BoundedQuery query = new BoundedQuery(plan, conf, environment, rowLogs)) {
            List<Chunk> chunks = new ArrayList<>();
            query.stream(chunks::add);
            return new BatchQuery(plan.schema(), chunks);
        } catch (UncheckedIOException failure) {
            throw FreshetException.from(failure);
        }
    }

    /** Opens the sink that takes the rows of a bounded query into a table. */
    public Sink openSink(Insertion insertion, Conf conf, RowLogs rowLogs) {
        return environment
                .plugins()
                .tableSink(insertion.table().format())
                .orElseThrow()
                .openInsertion(insertion, conf.timeZone(), rowLogs);
    }
}
