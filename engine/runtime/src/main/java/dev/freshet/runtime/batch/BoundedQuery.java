package dev.freshet.runtime.batch;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.memory.QueryMemory;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.pipeline.Pipeline;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.task.Task;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.plan.Plan;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A plan that runs once, over every table as it stands. It works on the caller's thread and its environment's pool. */
public final class BoundedQuery implements AutoCloseable {
    private final Plan plan;
    private final Clock clock;
    private final Workers workers;
    private final Sources sources;
    private final QueryMemory memory;
    private final MemoryAccount result;

    public BoundedQuery(Plan plan, Conf conf, Environment environment, RowLogs rowLogs) {
        this.plan = plan;
        clock = environment.clock();
        workers = new Workers(environment.pool(), conf.parallelism(environment.cores()));
        sources = new Sources(environment.plugins(), rowLogs, conf.timeZone(), clock);
        memory = environment.memory().openStatement(conf.maxStateBytes());
        result = memory.account("the result", "ask for fewer rows");
    }

    public StructType schema() {
        return plan.schema();
    }

    /** Gives the rows to {@code reader} in order, from one thread at a time, and stops all work once it says false. */
    public void stream(Predicate<Chunk> reader) {
        new OrderedOutput(workers, reader).drain(this::run, Batch.bounded(workers));
    }

    /** Writes the rows as the sink's batch 0, and returns their number. */
    public long writeTo(Sink sink) throws IOException {
        return new BatchOutput(sink, new OutsideCalls(clock), 0, new OutputSample(schema(), 0, 0))
                .write(this::run, Batch.bounded(workers))
                .numRows();
    }

    /** Counts what the reader keeps of the result against the limit on memory. */
    public void hold(long bytes) {
        result.add(bytes);
    }

    /** Makes the run fail soon. Any thread may call it. */
    public void cancel() {
        workers.cancel();
    }

    @Override
    public void close() {
        memory.close();
    }

    private void run(Batch batch, Consumer<List<Task>> waves) {
        workers.beginBatch(System.nanoTime(), clock.instant());
        Pipeline pipeline = Pipeline.of(plan, OutputMode.COMPLETE, sources, memory, workers.parallelism());
        pipeline.staticSides().forEach(side -> side.refresh(workers, clock.instant()));
        pipeline.root().run(batch, waves);
    }
}
