package dev.freshet.runtime.task;

import dev.freshet.api.column.Chunk;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one query's tasks. The calling thread works too, and never waits for a pool thread that has not begun, so a
 * pool that other queries keep busy slows this one and cannot stall it.
 */
public final class Workers {
    private final Executor pool;
    private final List<Lane> lanes;
    private Instant batchTime = Instant.EPOCH;
    private long nextSeed;
    private volatile boolean cancelled;

    public Workers(Executor pool, int parallelism) {
        this.pool = pool;
        this.lanes = IntStream.range(0, parallelism)
                .mapToObj(index -> new Lane(index, this::checkCancelled))
                .toList();
    }

    public int parallelism() {
        return lanes.size();
    }

    public Instant batchTime() {
        return batchTime;
    }

    /** Fixes what tasks see of time and chance, from what a replay of the batch will know too. */
    public void beginBatch(long batchId, Instant time) {
        batchTime = time;
        nextSeed = new SplittableRandom(time.toEpochMilli() * 31 + batchId).nextLong();
    }

    /** Makes running and future tasks end with a {@link CancellationException}. Any thread may call it. */
    public void cancel() {
        cancelled = true;
    }

    public void checkCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    /**
     * Calls {@code body} for each index below {@code count}, and returns when all calls have. After a failure no
     * more begin, and the first failure is thrown. A body must not call this method.
     */
    public void forEach(int count, ObjIntConsumer<Lane> body) {
        Round round = new Round(count, body, nextSeed);
        nextSeed += count;
        for (Lane lane : lanes.subList(1, Math.max(1, Math.min(count, lanes.size())))) {
            pool.execute(() -> round.help(lane));
        }
        round.work(lanes.get(0));
        round.finish();
    }

    /** Runs the tasks, and returns all their output in order. */
    public List<Chunk> collect(List<Task> tasks) {
        List<List<Chunk>> parts =
                tasks.stream().<List<Chunk>>map(task -> new ArrayList<>()).toList();
        forEach(tasks.size(), (lane, index) -> tasks.get(index).run(lane, parts.get(index)::add));
        return parts.stream().flatMap(List::stream).toList();
    }

    private final class Round {
        private final int count;
        private final ObjIntConsumer<Lane> body;
        private final long firstSeed;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final Set<Thread> helpers = new HashSet<>();
        private boolean closed;

        Round(int count, ObjIntConsumer<Lane> body, long firstSeed) {
            this.count = count;
            this.body = body;
            this.firstSeed = firstSeed;
        }

        void help(Lane lane) {
            synchronized (this) {
                // The lane may already belong to a later round.
                if (closed) {
                    return;
                }
                helpers.add(Thread.currentThread());
            }
            work(lane);
            synchronized (this) {
                helpers.remove(Thread.currentThread());
                // An interrupt that was meant for this query must not reach the pool's next job.
                Thread.interrupted();
                notifyAll();
            }
        }

        void work(Lane lane) {
            try {
                for (int index; failure.get() == null && (index = next.getAndIncrement()) < count; ) {
                    checkCancelled();
                    lane.beginTask(batchTime, firstSeed + index);
                    body.accept(lane, index);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }

        synchronized void finish() {
            closed = true;
            boolean interrupted = false;
            while (!helpers.isEmpty()) {
                if (cancelled) {
                    helpers.forEach(Thread::interrupt);
                }
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw (RuntimeException) thrown;
            }
        }
    }
}
