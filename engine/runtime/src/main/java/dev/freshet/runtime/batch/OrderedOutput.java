package dev.freshet.runtime.batch;

import dev.freshet.api.column.Chunk;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Task;
import dev.freshet.runtime.task.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs an operator's tasks side by side, and gives their rows to one reader in order. A task that is ahead of its turn
 * holds a few chunks and then waits, so a slow reader slows the work and nothing piles up. A task's failure also waits
 * for its turn, so which error is reported does not depend on the threads.
 */
final class OrderedOutput {
    private static final long MAX_HELD_BYTES = 4 << 20;

    /** A cancellation wakes nobody here. */
    private static final long RECHECK_MILLIS = 50;

    private final Workers workers;
    private final Predicate<Chunk> reader;
    private volatile int turn;
    private volatile boolean isSatisfied;
    private volatile @Nullable Throwable failure;

    OrderedOutput(Workers workers, Predicate<Chunk> reader) {
        this.workers = workers;
        this.reader = reader;
    }

    void drain(Operator root, Batch batch) {
        try {
            root.run(batch, tasks -> {
                turn = 0;
                workers.forEach(tasks.size(), (lane, index) -> new Part(index).run(lane, tasks.get(index)));
            });
        } catch (RuntimeException thrown) {
            // The first failure cancels the other tasks, and one of those may have been quicker to throw.
            Throwable first = failure;
            if (first instanceof Error error) {
                throw error;
            }
            if (!isSatisfied) {
                throw first instanceof RuntimeException exception ? exception : thrown;
            }
        }
    }

    private synchronized void awaitTurn(int index) {
        try {
            while (turn != index) {
                workers.checkCancelled();
                wait(RECHECK_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            workers.cancel();
        }
        workers.checkCancelled();
    }

    private synchronized void passTurn(int next) {
        turn = next;
        notifyAll();
    }

    private synchronized void stop() {
        workers.cancel();
        notifyAll();
    }

    private final class Part {
        private final int index;
        private final Deque<Chunk> held = new ArrayDeque<>();
        private long heldBytes;

        Part(int index) {
            this.index = index;
        }

        void run(Lane lane, Task task) {
            try {
                task.run(lane, this::take);
                deliver();
                passTurn(index + 1);
            } catch (RuntimeException | Error thrown) {
                deliver();
                failure = thrown;
                stop();
                throw thrown;
            }
        }

        private void take(Chunk chunk) {
            held.add(chunk);
            heldBytes += Math.max(chunk.retainedBytes(), chunk.size());
            if (turn == index || heldBytes > MAX_HELD_BYTES) {
                deliver();
            }
        }

        private void deliver() {
            awaitTurn(index);
            heldBytes = 0;
            try {
                while (!held.isEmpty() && !isSatisfied) {
                    isSatisfied = !reader.test(held.remove());
                }
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
                stop();
                throw thrown;
            }
            if (isSatisfied) {
                stop();
                throw new CancellationException();
            }
        }
    }
}
