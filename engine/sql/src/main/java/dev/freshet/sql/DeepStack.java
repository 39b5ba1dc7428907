package dev.freshet.sql;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.expression.Effort;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Runs work that recurses deeply on a thread of its own. The stages of the compiler do, and the deepest query that the limits allow needs most
 * of an ordinary stack, of which the caller may have used any part.
 */
public final class DeepStack {
    /** Only the pages that are touched cost memory. */
    private static final long STACK_BYTES = 16L << 20;

    private DeepStack() {}

    /**
     * Waits for {@code work}, whose time the limits bound, and throws what it throws. All the constants that it
     * evaluates share one allowance of {@link Effort}.
     */
    public static <T> T call(Supplier<T> work) {
        Executor newThread = task -> new Thread(null, task, "sql-deep-stack", STACK_BYTES).start();
        try {
            return CompletableFuture.supplyAsync(() -> Effort.sharing(work), newThread)
                    .join();
        } catch (CompletionException e) {
            throw FreshetException.from(Objects.requireNonNull(e.getCause()));
        }
    }
}
