package dev.freshet.runtime.query;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.plugin.Plugins;
import dev.freshet.api.source.RowLogs;
import dev.freshet.runtime.batch.Environment;
import dev.freshet.runtime.batch.MicroBatches;
import dev.freshet.runtime.batch.Run;
import dev.freshet.runtime.checkpoint.Checkpoint;
import dev.freshet.runtime.checkpoint.Storages;
import dev.freshet.runtime.memory.MemoryPool;
import dev.freshet.runtime.memory.QueryMemory;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.pipeline.Pipeline;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.plan.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.concurrent.Executor;

/** Starts queries that share one pool of threads. */
public final class QueryManager {
    private final Environment environment;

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
            query.start();
            return query;
        } catch (IOException | RuntimeException | VirtualMachineError failure) {
            if (batches != null) {
                batches.close();
            }
            throw RuntimeError.classify(failure);
        }
    }

    /** Runs a query once, on the calling thread and the pool, over every table as it stands. */
    public BatchQuery runBatch(String sql, Relations relations, Conf conf, RowLogs rowLogs) {
        Plan plan = SqlCompiler.compileBatch(sql, relations, conf).plan();
        Workers workers = new Workers(environment.pool(), conf.parallelism(environment.cores()));
        workers.beginBatch(System.nanoTime(), environment.clock().instant());
        Sources sources = new Sources(environment.plugins(), rowLogs, conf.timeZone(), environment.clock());
        try (QueryMemory memory = environment.memory().open(conf.maxStateBytes())) {
            memory.endRecovery();
            Pipeline pipeline = Pipeline.of(plan, OutputMode.COMPLETE, sources, memory, workers.parallelism());
            pipeline.staticSides()
                    .forEach(side -> side.refresh(workers, environment.clock().instant()));
            return new BatchQuery(plan.schema(), pipeline.root().collect(Batch.bounded(workers)));
        } catch (UncheckedIOException failure) {
            throw FreshetException.from(failure);
        }
    }
}
