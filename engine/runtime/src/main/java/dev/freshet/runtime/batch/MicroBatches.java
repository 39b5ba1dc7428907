package dev.freshet.runtime.batch;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.progress.OutputBatch;
import dev.freshet.api.progress.PlanReport;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.progress.Stall;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.checkpoint.BatchPlan;
import dev.freshet.runtime.checkpoint.Bookmark;
import dev.freshet.runtime.checkpoint.Checkpoint;
import dev.freshet.runtime.join.StaticSide;
import dev.freshet.runtime.memory.QueryMemory;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.StatefulOperator;
import dev.freshet.runtime.pipeline.Pipeline;
import dev.freshet.runtime.result.ResultFeed;
import dev.freshet.runtime.result.ResultTable;
import dev.freshet.runtime.scan.Sources;
import dev.freshet.runtime.task.Task;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.plan.Plan;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query, as steps that its caller takes on one thread: {@link #poll}, then {@link #run} while there is
 * work. After an exception the state may hold half a batch, so the run must be closed and recovered from the checkpoint.
 */
public final class MicroBatches implements AutoCloseable {
    /** The most bytes of output that are kept for people to look at. */
    public static final long MAX_RETAINED_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 32);

    private final Resources resources;
    private final QueryDefinition definition;
    private final Clock clock;
    private final Workers workers;
    private final StructType schema;
    private final @Nullable ResultFeed results;
    private final Pipeline pipeline;
    private final Checkpoint checkpoint;
    private final Inputs inputs;
    private final BatchLog log;
    private final Watermarks watermarks;
    private final QueryMemory memory;
    private final RunSink sink;
    private final RejectRoute rejects;
    private final OutsideCalls calls;
    private final ProgressReporter reporter;
    private final boolean runsNoDataBatches;
    private long pollNanos;

    /** How much a batch takes on. */
    public enum Scope {
        /** What the sources' limits on a batch allow. */
        LIMITED,
        /** All that had arrived at the last poll. */
        EVERYTHING,
        /** No rows, and a watermark just high enough to close every open window. */
        CLOSING
    }

    private MicroBatches(Run run, Environment environment, Runnable signal, Resources resources) throws IOException {
        this.resources = resources;
        resources.add(run.checkpoint());
        definition = run.definition();
        clock = environment.clock();
        Conf conf = definition.conf();
        OutputMode mode = definition.outputMode();
        Plan plan = SqlCompiler.compileStream(definition.sql(), definition.relations(), mode, conf)
                .plan();
        Sources sources = new Sources(environment.plugins(), run.rowLogs(), conf.timeZone(), clock);
        workers = new Workers(environment.pool(), conf.parallelism(environment.cores()));
        memory = resources.add(environment.memory().open(conf.maxStateBytes()));
        schema = plan.schema();
        OptionalLong tableRows =
                environment.plugins().sink(definition.sink().format()).resultTableRows(definition.sink());
        results = tableRows.isPresent() ? new ResultFeed(plan, mode, tableRows.getAsLong()) : null;
        ResultTable table = results == null ? null : results.table();
        pipeline = results == null
                ? Pipeline.of(plan, mode, sources, memory, workers.parallelism())
                : Pipeline.of(results.plan(), mode, sources, memory, workers.parallelism(), results::watch);
        checkpoint = resources.add(Checkpoint.open(
                run.checkpoint(),
                run.epoch(),
                SavedState.restorers(pipeline, table),
                environment.pool(),
                environment.foldBytes()));
        inputs = new Inputs(pipeline, sources, checkpoint.bookmark(), signal, definition.trigger(), resources);
        log = new BatchLog(checkpoint, pipeline, table, inputs, definition.trigger());
        watermarks = new Watermarks(pipeline.watermarks(), conf.watermarkPolicy(), run.followsStop());
        sink = resources.add(new RunSink(run, environment.plugins(), plan.schema(), checkpoint.id(), log.isLogged()));
        rejects = resources.add(new RejectRoute(run, environment.plugins(), checkpoint.id()));
        inputs.rejectTo(rejects);
        calls = new OutsideCalls(clock);
        reporter = new ProgressReporter(run, pipeline, sink.get());
        runsNoDataBatches =
                conf.noDataBatches() && pipeline.stateful().stream().anyMatch(StatefulOperator::followsWatermark);
    }

    /**
     * Plans the query, recovers its state, opens its sources and sink, and fixes where new sources start.
     *
     * @param signal run from any thread when a source may have new data
     */
    public static MicroBatches open(Run run, Environment environment, Runnable signal) throws IOException {
        Resources resources = new Resources();
        try {
            MicroBatches batches = new MicroBatches(run, environment, signal, resources);
            batches.prepare();
            return batches;
        } catch (IOException | RuntimeException | Error failure) {
            resources.close();
            throw failure;
        }
    }

    private void prepare() throws IOException {
        memory.endRecovery();
        resultTable().ifPresent(ResultTable::endRecovery);
        Instant now = clock.instant();
        workers.beginBatch(-1, now);
        for (StaticSide side : pipeline.staticSides()) {
            if (!hasUnfinishedBatch() || !side.useRecovered(workers)) {
                side.refresh(workers, now);
            }
        }
        checkpoint.start(inputs.initialOffsets());
    }

    /** In complete mode, the output of the last committed batch, made again from the recovered state. */
    public Optional<OutputBatch> recoveredResult() throws IOException {
        BatchPlan last = bookmark().committed().orElse(null);
        return last == null || definition.outputMode() != OutputMode.COMPLETE
                ? Optional.empty()
                : Optional.of(execute(last, null));
    }

    /** Asks every source what has arrived. */
    public Horizon poll() {
        return poll(true);
    }

    /** As {@link #poll()}. Unless it is {@code afresh}, a source with a backlog may leave out what came since. */
    public Horizon poll(boolean afresh) {
        long started = System.nanoTime();
        inputs.all().forEach(input -> calls.make(input.source().description(), () -> input.poll(afresh)));
        pollNanos = System.nanoTime() - started;
        return new Horizon(this, inputs.all());
    }

    /** The longest that the caller may wait for a signal before it polls again; empty for as long as it likes. */
    public Optional<Duration> pollInterval() {
        return inputs.pollInterval();
    }

    public long nextBatchId() {
        return bookmark().nextBatchId();
    }

    public boolean hasUnfinishedBatch() {
        return bookmark().unfinished().isPresent();
    }

    /** Whether rows are waiting, as of the last poll. */
    public boolean hasData() {
        return inputs.hasData();
    }

    /** What keeps a source from offering rows that have arrived, as of the last poll. */
    public Optional<String> heldBackBy() {
        return inputs.all().stream()
                .flatMap(stream -> stream.source().heldBackBy().stream())
                .findFirst();
    }

    /** Whether there is a reason for a batch: an unfinished one, waiting rows, or a watermark that has moved. */
    public boolean hasWork() {
        return hasUnfinishedBatch()
                || hasData()
                || (runsNoDataBatches
                        && bookmark().nextWatermarkMillis() > bookmark().watermarkMillis());
    }

    /** Whether a batch of {@link Scope#CLOSING} would evict anything. */
    public boolean hasOpenWindows() {
        return closingWatermarkMillis().isPresent();
    }

    /** Runs and commits one batch. An unfinished batch comes first, as it was planned, whatever the scope. */
    public BatchResult run(Scope scope) throws IOException {
        return run(scope, rejected -> {});
    }

    /** As {@link #run(Scope)}. Any rejects go to {@code keeper} before the commit, so a crash cannot lose them. */
    public BatchResult run(Scope scope, Consumer<RejectedBatch> keeper) throws IOException {
        Instant started = clock.instant();
        Phases phases = new Phases(pollNanos);
        pollNanos = 0;
        BatchPlan plan = bookmark().unfinished().orElse(null);
        boolean isReplay = plan != null;
        boolean isLogged = log.isLogged();
        sink.expect(isLogged);
        if (plan == null) {
            plan = planNext(scope, started);
        } else {
            sink.get().expectReplay(plan.batchId(), Instant.ofEpochMilli(plan.timeMillis()));
        }
        phases.ended("walCommit");

        List<ProgressReporter.Range> ranges = inputs.feed(plan);
        rejects.begin(plan);
        phases.ended("getBatch");

        OutputBatch written;
        try {
            written = execute(plan, sink.get());
        } catch (FreshetException failure) {
            // The sink has committed nothing of a first attempt, and a batch that is planned anew may be smaller.
            if (QueryMemory.isCauseOf(failure) && isLogged && !isReplay) {
                checkpoint.withdraw();
            }
            throw failure;
        }
        RejectedBatch rejected = rejects.commit();
        if (!rejected.rejects().isEmpty()) {
            keeper.accept(rejected);
        }
        phases.ended("addBatch");

        Watermarks.Moved moved = watermarks.afterBatch(plan, bookmark());
        log.commit(plan, moved, started);
        phases.ended("commitOffsets");
        return new BatchResult(
                reporter.report(plan, started, ranges, moved.times(), phases, written.numRows()), written, rejected);
    }

    /** If a source acts on commits, makes the last one durable and tells the sources of it. */
    public void announceCommit() throws IOException {
        log.announceCommit();
    }

    /**
     * Does what has fallen due between batches: the sink's own work, and syncing the checkpoint. Returns
     * when more will have.
     */
    public long maintain() throws IOException {

        return Math.min(
                log.syncIfDue(clock.millis()),
                sink.get().maintain(clock.instant()).map(Instant::toEpochMilli).orElse(BatchLog.NEVER));
    }

    /** Leaves nothing held back, after the last batch of a run that ends well. */
    public void finish() throws IOException {
        catchUp();
        sink.get().finish();
    }

    /** Under the continuous trigger, records how far the sink has come. */
    public void catchUp() throws IOException {
        log.catchUp();
    }

    /** Makes the batch that is running fail soon. Any thread may call it. */
    public void cancel() {
        workers.cancel();
    }

    /** Any thread may call it. */
    public PlanReport planReport() {
        return pipeline.report();
    }

    /** The source or sink that has kept the run waiting, if one does. Any thread may call it. */
    public Optional<Stall> stall() {
        return calls.stall();
    }

    /** The table that one-off SQL reads, if the sink asks for one. */
    public Optional<ResultTable> resultTable() {
        return Optional.ofNullable(results).map(ResultFeed::table);
    }

    /** How many rows of output the sink wants kept. */
    public int retainedRows() {
        return sink.get().retainedRows();
    }

    @Override
    public void close() {
        resources.close();
    }

    Bookmark bookmark() {
        return checkpoint.bookmark();
    }

    boolean runsNoDataBatches() {
        return runsNoDataBatches;
    }

    private BatchPlan planNext(Scope scope, Instant time) throws IOException {
        workers.beginBatch(-1, time);
        pipeline.staticSides().forEach(side -> side.refresh(workers, time));
        long watermark = bookmark().nextWatermarkMillis();
        if (scope == Scope.CLOSING) {
            watermark = Math.max(watermark, closingWatermarkMillis().orElse(watermark));
        }
        BatchPlan plan = new BatchPlan(nextBatchId(), time.toEpochMilli(), watermark, inputs.nextEnds(scope));
        calls.make("The checkpoint's storage", () -> log.plan(plan));
        return plan;
    }

    private OutputBatch execute(BatchPlan plan, @Nullable Sink target) throws IOException {
        workers.beginBatch(plan.batchId(), Instant.ofEpochMilli(plan.timeMillis()));
        Batch batch = new Batch(
                bookmark().watermarkMillis() * Micros.PER_MILLI, plan.watermarkMillis() * Micros.PER_MILLI, workers);
        OutputSample sample = new OutputSample(schema, retainedRows(), MAX_RETAINED_BYTES);
        return new BatchOutput(target, calls, plan.batchId(), sample).write(this::runOperators, batch);
    }

    private void runOperators(Batch batch, Consumer<List<Task>> waves) {
        try {
            if (results == null) {
                pipeline.root().run(batch, waves);
            } else {
                results.run(pipeline.root(), batch, waves);
            }
        } catch (OutOfMemoryError failure) {
            throw memory.explain(failure);
        }
    }

    private OptionalLong closingWatermarkMillis() {
        return pipeline.stateful().stream()
                .flatMapToLong(operator -> operator.closingWatermark().stream())
                .map(micros -> -Math.floorDiv(-micros, Micros.PER_MILLI))
                .max();
    }
}
