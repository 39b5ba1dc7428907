package dev.freshet.runtime.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.progress.Stall;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class OutsideCallsTest {
    private Instant now = Instant.EPOCH;

    @Test
    void aCallIsAStallOnlyOnceItHasLastedAndUntilItEnds() {
        InstantSource time = () -> now;
        OutsideCalls calls = new OutsideCalls(time.withZone(ZoneOffset.UTC));

        calls.make("Broker", () -> {
            assertThat(calls.stall()).isEmpty();
            now = now.plusSeconds(4);
            assertThat(calls.stall()).contains(new Stall("Broker", Instant.EPOCH));
        });

        assertThat(calls.stall()).isEmpty();
    }
}
