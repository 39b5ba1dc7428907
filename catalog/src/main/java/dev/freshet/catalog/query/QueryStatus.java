package dev.freshet.catalog.query;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.freshet.api.progress.StreamingQueryStatus;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "What a query is doing at this moment.")
public record QueryStatus(
        @Schema(required = true) String message,
        @Schema(required = true) boolean isDataAvailable,
        @Schema(required = true) boolean isTriggerActive,

        @Schema(description = "Only while an outside system holds the query up.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Waiting waiting) {

    public static final QueryStatus STOPPED = of("Stopped");

    public static QueryStatus of(String message) {
        return new QueryStatus(message, false, false, null);
    }

    public static QueryStatus of(StreamingQueryStatus live) {
        return new QueryStatus(live.message(), live.isDataAvailable(), live.isTriggerActive(), null);
    }

    /** This status, with a message that tells of the wait. */
    public QueryStatus during(Waiting wait) {
        String next = wait.nextTryAt() == null ? "A try is under way." : "The next try is at " + wait.nextTryAt() + ".";
        return new QueryStatus(
                "Waiting since " + wait.since() + ": " + wait.cause() + " " + next,
                isDataAvailable,
                isTriggerActive,
                wait);
    }

    @Schema(description = "What a query waits for.")
    public record Waiting(
            @Schema(required = true, description = "What does not answer, or how the last try failed.")
            String cause,

            @Schema(required = true) Instant since,

            @Schema(required = true, description = "The tries that have failed in a row.")
            int failedTries,

            @Schema(nullable = true, description = "Null while a try is under way.") @Nullable
            Instant nextTryAt) {

        public Waiting {
            since = since.truncatedTo(ChronoUnit.MILLIS);
            nextTryAt = nextTryAt == null ? null : nextTryAt.truncatedTo(ChronoUnit.MILLIS);
        }
    }
}
