package dev.freshet.runner.output;

import dev.freshet.runtime.query.OutputHistory;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * Each query's recent output, kept from one run to the next. The queries that run have equal shares of one budget.
 * Those that no longer run share another as large, and the one whose run ended longest ago goes first.
 */
public final class OutputStore {
    private final long budgetBytes;
    private final Map<UUID, QueryOutput> outputs = new HashMap<>();
    /** The queries that do not run, in the order in which they ended. */
    private final Set<UUID> resting = new LinkedHashSet<>();

    public OutputStore(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** The history for a new run. Batch ids count within a checkpoint, so another checkpoint starts a new history. */
    public synchronized OutputHistory open(UUID queryId, UUID runId, String checkpoint, ZoneId timeZone) {
        QueryOutput previous = outputs.get(queryId);
        OutputHistory history =
                previous != null && previous.checkpoint().equals(checkpoint) ? previous.history() : new OutputHistory();
        outputs.put(queryId, new QueryOutput(history, runId, checkpoint, timeZone));
        resting.remove(queryId);
        shareOut();
        return history;
    }

    /** Notes that a run has ended. */
    public synchronized void close(UUID queryId, UUID runId) {
        if (find(queryId).filter(output -> output.runId().equals(runId)).isPresent()) {
            resting.add(queryId);
        }
        long excess = resting.stream().mapToLong(this::bytesOf).sum() - budgetBytes;
        while (excess > 0 && !resting.isEmpty()) {
            UUID oldest = resting.iterator().next();
            excess -= bytesOf(oldest);
            forget(oldest);
        }
        shareOut();
    }

    public synchronized Optional<QueryOutput> find(UUID queryId) {
        return Optional.ofNullable(outputs.get(queryId));
    }

    public synchronized void forget(UUID queryId) {
        outputs.remove(queryId);
        resting.remove(queryId);
    }

    private void shareOut() {
        int running = outputs.size() - resting.size();
        outputs.forEach((queryId, output) -> {
            if (!resting.contains(queryId)) {
                output.history().limitTo(budgetBytes / running);
            }
        });
    }

    private long bytesOf(UUID queryId) {
        return Objects.requireNonNull(outputs.get(queryId)).history().retainedBytes();
    }
}
