package dev.freshet.catalog.query;

import dev.freshet.api.progress.StreamingQueryProgress;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The part of a query's description that comes from running it. */
public record LiveQuery(
        @Nullable UUID runId,
        QueryState state,
        QueryStatus status,
        @Nullable StreamingQueryProgress lastProgress,
        @Nullable QueryFailure exception) {
    public static final LiveQuery NEVER_RUN = new LiveQuery(null, QueryState.STOPPED, QueryStatus.STOPPED, null, null);
}
