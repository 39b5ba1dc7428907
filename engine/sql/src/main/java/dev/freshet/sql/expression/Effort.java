package dev.freshet.sql.expression;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.util.function.Supplier;

/**
 * Counts the work of one expression on one chunk, and stops it at a limit. A step is about a nanosecond, or a byte that
 * is read. Counting, unlike a clock, gives the same verdict on every machine and in a replay.
 */
public final class Effort {
    public static final long MAX_STEPS = 4_000_000_000L;

    private static final ThreadLocal<Effort> OF_THREAD = ThreadLocal.withInitial(Effort::new);

    private boolean isCounting;
    private long steps;

    private Effort() {}

    /** Charges the expression that this thread is evaluating, if any. */
    public static void spend(long steps) {
        Effort effort = OF_THREAD.get();
        effort.steps = steps + (effort.isCounting ? effort.steps : 0);
        if (effort.steps > MAX_STEPS) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "An expression needs more than 4 billion steps for a single chunk of rows. Look for nested lambdas"
                            + " over long arrays, very long values, or a pattern that backtracks.");
        }
    }

    /** Runs work whose evaluations all share one allowance. */
    public static <T> T sharing(Supplier<T> work) {
        return OF_THREAD.get().count(work);
    }

    /** Gives each evaluation an allowance of its own, unless it is part of another. */
    static Evaluator limiting(Evaluator evaluator) {
        return new Evaluator() {
            @Override
            public Column evaluate(Chunk input) {
                return sharing(() -> evaluator.evaluate(input));
            }

            @Override
            public Column evaluate(Chunk input, int[] rows, int count) {
                return sharing(() -> evaluator.evaluate(input, rows, count));
            }
        };
    }

    private <T> T count(Supplier<T> evaluation) {
        if (isCounting) {
            return evaluation.get();
        }
        isCounting = true;
        steps = 0;
        try {
            return evaluation.get();
        } finally {
            isCounting = false;
        }
    }
}
