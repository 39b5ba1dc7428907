package dev.freshet.runtime.memory;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** The memory of one run, an account for each operator. Closing it gives all back to the pool. */
public final class QueryMemory implements AutoCloseable {
    private static final double MEBIBYTE = 1 << 20;
    private static final String MORE_HEAP = "give the runner a larger heap or add a runner";

    private final MemoryPool pool;
    private final long limit;
    private final boolean isStatement;
    private final List<MemoryAccount> accounts = new CopyOnWriteArrayList<>();
    private final AtomicLong used = new AtomicLong();

    private volatile boolean isRecovering = true;

    /** The ways in which memory fails. */
    private enum MemoryError implements ErrorCode {
        STATE_MEMORY_LIMIT_EXCEEDED,
        STATEMENT_MEMORY_LIMIT_EXCEEDED;

        @Override
        public String code() {
            return name();
        }

        @Override
        public Fault fault() {
            return Fault.USER;
        }
    }

    QueryMemory(MemoryPool pool, long limit, boolean isStatement) {
        this.isStatement = isStatement;
        this.pool = pool;
        this.limit = limit;
    }

    /**
     * Opens an operator's account.
     *
     * @param remedy how its user could make it hold less, as an imperative clause
     */
    public MemoryAccount account(String operator, String remedy) {
        MemoryAccount account = new MemoryAccount(this, operator, remedy);
        accounts.add(account);
        return account;
    }

    /** Until this call only the runner's limit holds, since state may be larger on its way in than it is at rest. */
    public void endRecovery() {
        isRecovering = false;
    }

    /** Blames the state if it is large: a table that doubles can exhaust the heap before its account has heard of it. */
    public FreshetException explain(OutOfMemoryError failure) {
        if (used() < pool.limit() / 4) {
            throw failure;
        }
        return exceeded("what this runner's heap can hold", MORE_HEAP);
    }

    /** Whether a failure is that of a limit on memory. */
    public static boolean isCauseOf(FreshetException failure) {
        return failure.errorCode() instanceof MemoryError;
    }

    @Override
    public void close() {
        pool.add(-used.getAndSet(0));
        pool.remove(this);
    }

    long used() {
        return used.get();
    }

    /** Whether this should give way first in a full pool: statements that hold much go before streams, then the largest. */
    boolean failsBefore(QueryMemory other) {
        return isExpendable() == other.isExpendable() ? used() > other.used() : isExpendable();
    }

    private boolean isExpendable() {
        return isStatement && used() > pool.limit() / 64;
    }

    void add(long bytes) {
        long total = used.addAndGet(bytes);
        pool.add(bytes);
        if (bytes > 0 && total > limit && limit < pool.limit() && !isRecovering) {
            throw exceeded("its limit of " + size(limit), "raise `freshet.state.maxBytes` in the query's conf");
        }
        if (bytes > 0 && (total > pool.limit() || pool.refuses(this))) {
            throw exceeded(
                    "its share of the " + size(pool.limit()) + " that this runner has for all queries", MORE_HEAP);
        }
    }

    private FreshetException exceeded(String what, String moreMemory) {
        MemoryAccount largest = Collections.max(accounts, Comparator.comparingLong(MemoryAccount::bytes));
        if (isStatement) {
            return new FreshetException(
                    MemoryError.STATEMENT_MEMORY_LIMIT_EXCEEDED,
                    "The statement needs more than " + size(used()) + ", past " + what + ". Of that, "
                            + size(largest.bytes()) + " is held by " + largest.operator()
                            + ". Filter earlier, select fewer columns or add a LIMIT; or " + moreMemory + ".");
        }
        return new FreshetException(
                MemoryError.STATE_MEMORY_LIMIT_EXCEEDED,
                "The query's state has grown to " + size(used()) + ", past " + what + ". Of that, "
                        + size(largest.bytes())
                        + " is held by " + largest.operator() + ". To go on, " + largest.remedy()
                        + "; or read less in each batch (maxFilesPerTrigger, maxOffsetsPerTrigger), since state is"
                        + " evicted between batches; or " + moreMemory + ". The checkpoint is intact.");
    }

    private static String size(long bytes) {
        return String.format(Locale.ROOT, "%,.1f MiB", bytes / MEBIBYTE);
    }
}
