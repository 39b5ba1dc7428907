package dev.freshet.runtime.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The memory that all the queries of a runner may use for state. */
public final class MemoryPool {
    /** Tables grow by doubling, and hold the old array and the new at once, so most of the heap must stay free. */
    private static final double SHARE_OF_HEAP = 0.4;

    private final long limit;
    private final Set<QueryMemory> queries = ConcurrentHashMap.newKeySet();
    private final AtomicLong used = new AtomicLong();

    public MemoryPool(long limit) {
        this.limit = limit;
    }

    /** State outlives the young generation, so what counts is the largest part of the heap. */
    public static MemoryPool ofHeap() {
        long largestPart = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(part -> part.getType() == MemoryType.HEAP)
                .mapToLong(part -> part.getUsage().getMax())
                .filter(max -> max > 0)
                .max()
                .orElse(Runtime.getRuntime().maxMemory());
        return new MemoryPool((long) (largestPart * SHARE_OF_HEAP));
    }

    /** Opens the accounts of one run, which may use up to {@code queryLimit} bytes, and no more than the pool has. */
    public QueryMemory open(long queryLimit) {
        QueryMemory query = new QueryMemory(this, Math.min(queryLimit, limit), false);
        queries.add(query);
        return query;
    }

    /** As {@link #open}, for a one-off statement. When the pool is full it fails before any streaming query does. */
    public QueryMemory openStatement(long statementLimit) {
        QueryMemory statement = new QueryMemory(this, Math.min(statementLimit, limit), true);
        statement.endRecovery();
        queries.add(statement);
        return statement;
    }

    long limit() {
        return limit;
    }

    void add(long bytes) {
        used.addAndGet(bytes);
    }

    void remove(QueryMemory query) {
        queries.remove(query);
    }

    /**
     * Whether a query that has just grown must fail for the pool's sake. The largest goes first. The others get a
     * margin, so that a small query does not pay for a large one that is about to fail or has stopped growing.
     */
    boolean refuses(QueryMemory query) {
        long total = used.get();
        return total > limit
                && (total > limit + limit / 4 || queries.stream().noneMatch(other -> other.failsBefore(query)));
    }
}
