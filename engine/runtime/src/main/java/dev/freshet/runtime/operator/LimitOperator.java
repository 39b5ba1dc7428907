package dev.freshet.runtime.operator;

import dev.freshet.api.column.Chunk;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Limit;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Keeps a range of a batch's rows. It reads a stream to the end, since the operators below it keep state. */
public final class LimitOperator implements Operator {
    private final Operator input;
    private final long first;
    private final long end;
    private final boolean stopsEarly;

    /** Unwinds the reading of a bounded input that has given enough. */
    private final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }

        boolean isFor(LimitOperator limit) {
            return limit == LimitOperator.this;
        }
    }

    public LimitOperator(Limit limit, Operator input) {
        this.input = input;
        this.stopsEarly = !limit.isStreaming();
        this.first = limit.offset();
        this.end = first + Math.min(limit.count(), Long.MAX_VALUE - first);
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        if (stopsEarly) {
            runUntilEnough(batch, waves);
        } else {
            runFrom(0, batch, waves);
        }
    }

    private void runUntilEnough(Batch batch, Consumer<List<Task>> waves) {
        AtomicLong seen = new AtomicLong();
        untilEnough(() -> input.run(batch, parts -> {
            waves.accept(List.of((lane, output) -> untilEnough(() -> parts.forEach(part -> part.run(lane, chunk -> {
                pass(chunk, seen, output);
                stopAtEnd(seen);
            })))));
            stopAtEnd(seen);
        }));
    }

    private void stopAtEnd(AtomicLong seen) {
        if (seen.get() >= end) {
            throw new Enough();
        }
    }

    private void untilEnough(Runnable reading) {
        try {
            reading.run();
        } catch (Enough enough) {
            if (!enough.isFor(this)) {
                throw enough;
            }
        }
    }

    private void pass(Chunk chunk, AtomicLong seen, Consumer<Chunk> output) {
        long before = seen.getAndAdd(chunk.size());
        int from = (int) Math.min(Math.max(first - before, 0), chunk.size());
        int to = (int) Math.min(Math.max(end - before, 0), chunk.size());
        if (from < to) {
            output.accept(Chunks.keep(chunk, Chunks.range(from, to), to - from));
        }
    }

    /** Runs as if {@code seenBefore} rows had already passed, and returns how many have by the end, up to the limit. */
    long runFrom(long seenBefore, Batch batch, Consumer<List<Task>> waves) {
        AtomicLong seen = new AtomicLong(seenBefore);
        input.run(
                batch,
                parts -> waves.accept(List.of((lane, output) ->
                        parts.forEach(part -> part.run(lane, chunk -> pass(chunk, seen, output))))));
        return Math.max(seenBefore, Math.min(seen.get(), end));
    }
}
