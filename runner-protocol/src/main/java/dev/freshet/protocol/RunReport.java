package dev.freshet.protocol;

import dev.freshet.api.progress.QueryEvent;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What has happened in one run.
 *
 * @param sequence counts the run's reports from 1, so that one that is sent twice is stored once
 * @param events in order, without the terminated event, which follows from {@code ending}
 * @param proven whether the run has shown that it works, by committing a batch or finding nothing to do
 * @param ending set in the run's last report
 */
public record RunReport(
        UUID runId,
        long sequence,
        List<QueryEvent> events,

        boolean proven,
        @Nullable Ending ending) {}
