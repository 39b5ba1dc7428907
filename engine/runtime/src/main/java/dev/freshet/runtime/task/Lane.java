package dev.freshet.runtime.task;

import dev.freshet.sql.expression.EvaluationContext;
import java.time.Instant;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A place for one thread in a query's batch. Whatever is kept for a lane is used by one thread at a time. */
public final class Lane implements EvaluationContext {
    private final int index;
    private final Runnable cancellation;
    private Instant batchTime = Instant.EPOCH;
    private long seed;
    private @Nullable SplittableRandom random;

    Lane(int index, Runnable cancellation) {
        this.cancellation = cancellation;
        this.index = index;
    }

    int index() {
        return index;
    }

    /** For a loop that may run long without giving a chunk. Throws if the query was cancelled. */
    public void checkCancelled() {
        cancellation.run();
    }

    void beginTask(Instant time, long taskSeed) {
        batchTime = time;
        seed = taskSeed;
        random = null;
    }

    @Override
    public Instant batchTime() {
        return batchTime;
    }

    @Override
    public SplittableRandom random() {
        if (random == null) {
            random = new SplittableRandom(seed).split();
        }
        return random;
    }
}
