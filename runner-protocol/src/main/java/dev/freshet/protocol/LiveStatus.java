package dev.freshet.protocol;

import dev.freshet.api.progress.Stall;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.api.progress.StreamingQueryStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a run is doing, and the last batch that it committed.
 *
 * @param proven whether the run has committed a batch, or found nothing to do
 */
public record LiveStatus(
        StreamingQueryStatus status,
        @Nullable StreamingQueryProgress lastProgress,
        boolean proven,
        @Nullable Stall stall) {}
