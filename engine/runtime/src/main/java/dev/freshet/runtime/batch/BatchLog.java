package dev.freshet.runtime.batch;

import dev.freshet.api.definition.Trigger;
import dev.freshet.runtime.checkpoint.BatchPlan;
import dev.freshet.runtime.checkpoint.Checkpoint;
import dev.freshet.runtime.pipeline.Pipeline;
import dev.freshet.runtime.result.ResultTable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Decides when a run's plans and commits become durable, and tells the sources once they are. */
final class BatchLog {
    static final long NEVER = Long.MAX_VALUE;

    /**
     * A commit becomes durable with the next plan, or else after this long. A crash before then replays the batch,
     * whose input may be gone by the end of a long silence.
     */
    static final Duration MAX_UNSYNCED = Duration.ofMinutes(1);

    private final Checkpoint checkpoint;
    private final Pipeline pipeline;
    private final @Nullable ResultTable results;
    private final Checkpoint.Changes ofBatch;
    private final Inputs inputs;
    private final Trigger trigger;
    private long catchUpMillis = NEVER;
    private long syncMillis = NEVER;

    BatchLog(Checkpoint checkpoint, Pipeline pipeline, @Nullable ResultTable results, Inputs inputs, Trigger trigger) {
        this.checkpoint = checkpoint;
        this.pipeline = pipeline;
        this.inputs = inputs;
        this.trigger = trigger;
        this.results = results;
        ofBatch = SavedState.changesOf(SavedState.ofBatches(pipeline, results));
        checkpoint.saveWithSkipped(ofBatch);
    }

    /** Whether the next batch is in the log before it runs, so that a replay would give the same rows. */
    boolean isLogged() {
        return checkpoint.bookmark().unfinished().isPresent() || !(trigger instanceof Trigger.Continuous);
    }

    void plan(BatchPlan plan) throws IOException {
        if (isLogged()) {
            checkpoint.plan(plan, SavedState.changesOf(pipeline.staticSides()));
            // Only now is the previous batch's commit durable.
            inputs.release();
        } else {
            checkpoint.reserve(plan.batchId());
        }
    }

    void commit(BatchPlan plan, Watermarks.Moved moved, Instant started) throws IOException {
        if (isLogged()) {
            checkpoint.commit(ofBatch, moved.queryMillis(), moved.declared());
            syncMillis = started.plus(MAX_UNSYNCED).toEpochMilli();
        } else if (trigger instanceof Trigger.Continuous continuous) {
            checkpoint.skip(plan, moved.queryMillis(), moved.declared());
            Instant due = results != null && results.needsSaving() ? started : started.plus(continuous.interval());
            catchUpMillis = Math.min(catchUpMillis, due.toEpochMilli());
            // Its catching up also covers a replayed batch before it.
            syncMillis = NEVER;
        }
    }

    /** If a source acts on commits, makes the last one durable and tells the sources of it. */
    void announceCommit() throws IOException {
        if (inputs.actOnCommit() && !(trigger instanceof Trigger.Continuous)) {
            checkpoint.sync();
            inputs.release();
            checkpoint.sync();
        }
    }

    /** Makes durable what has waited long enough, and returns when more will have. */
    long syncIfDue(long nowMillis) throws IOException {
        if (nowMillis >= catchUpMillis) {
            catchUp();
        }
        if (nowMillis >= syncMillis) {
            checkpoint.sync();
            inputs.release();
            syncMillis = NEVER;
        }
        return Math.min(catchUpMillis, syncMillis);
    }

    /** Under the continuous trigger, records how far the sink has come. */
    void catchUp() throws IOException {
        if (catchUpMillis != NEVER) {
            checkpoint.catchUp();
            inputs.release();
            catchUpMillis = NEVER;
        }
    }
}
