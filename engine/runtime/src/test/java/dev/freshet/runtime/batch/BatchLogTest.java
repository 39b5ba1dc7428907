package dev.freshet.runtime.batch;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import java.io.IOException;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchLogTest {
    private static final String COPY = "SELECT v FROM t";

    private final SteppedQuery query = new SteppedQuery(OutputMode.APPEND, Duration.ZERO, Runnable::run);

    @Test
    void theLastBatchBeforeALongSilenceIsNotReplayedAfterAPowerCut() throws IOException {
        MicroBatches run = query.open(COPY, 1);
        query.feed.add(event(1, "a", 0));
        SteppedQuery.catchUp(run);
        int syncs = query.storage.syncs();
        assertThat(run.maintain())
                .isEqualTo(query.now.plus(BatchLog.MAX_UNSYNCED).toEpochMilli());
        assertThat(query.storage.syncs()).isEqualTo(syncs);

        query.now = query.now.plus(BatchLog.MAX_UNSYNCED);
        assertThat(run.maintain()).isEqualTo(BatchLog.NEVER);

        assertThat(query.storage.syncs()).isEqualTo(syncs + 1);
        query.storage.reboot(new Random(1));
        assertThat(query.runThrough(COPY)).isEmpty();
    }
}
