package dev.freshet.catalog.event;

import dev.freshet.api.progress.Reject;
import dev.freshet.api.progress.RejectedBatch;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An input record that gave no row, and why. */
@Schema(name = "Reject")
public record RejectDescription(
        @Schema(
                required = true,
                enumeration = {"malformed", "late", "future", "error"})
        String reason,

        @Schema(required = true, description = "The record as text, or its beginning if it is long.")
        String record,

        @Schema(nullable = true, format = "byte", description = "The record's bytes in Base64, if it has bytes.")
        @Nullable
        String raw,

        @Schema(required = true, description = "Whether the record is longer than `raw`.")
        boolean truncated,

        @Schema(required = true, description = "The table that it was read for.")
        String tableName,

        @Schema(required = true, description = "Where it came from: a file and line, or a partition and offset.")
        String origin,

        @Schema(required = true) String detail,
        @Schema(required = true) long batchId,

        @Schema(required = true, format = "date-time", description = "The batch's processing time.")
        String rejectedAt) {

    static RejectDescription of(Reject reject, RejectedBatch batch) {
        return new RejectDescription(
                reject.reason().text(),
                reject.record(),
                reject.raw(),
                reject.truncated(),
                reject.table(),
                reject.origin(),
                reject.detail(),
                batch.batchId(),
                batch.time().toString());
    }
}
