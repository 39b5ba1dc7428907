package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.option.Durations;
import dev.freshet.api.option.Option;
import java.time.Duration;
import java.util.List;

/** The options of a table that is read as a stream. */
final class StreamOptions {
    /** Which open transactions may hold a stream back. */
    enum Awaited {
        /** Any, since {@code now()} is fixed when a transaction starts, however much later it writes. */
        ALL,
        /** Those that have begun to write to the table, or have drawn from its sequence. */
        WRITERS,
        NONE
    }

    static final Option<String> COLUMN =
            Option.text("incrementingColumn", "The integer or timestamp column whose growth a stream follows.");
    static final Option<String> START = Option.text(
                    "startingOffsets", "Where a new checkpoint starts: earliest, latest, or the first value to read.")
            .withDefault("earliest");
    static final Option<Long> MAX_ROWS =
            Option.number("maxRowsPerTrigger", "The most rows in one batch, apart from ties.", 1, Integer.MAX_VALUE);
    static final Option<Duration> POLL_INTERVAL = Option.of(
                    "pollInterval", "How often an idle query looks for rows.", text -> duration(text, 10))
            .withDefault("500 milliseconds");
    static final Option<Awaited> AWAITED = Option.choice(
            "waitForTransactions",
            "Which open transactions hold the stream back: all, writers or none.",
            Awaited.class);
    static final Option<Duration> COMMIT_DELAY = Option.of(
            "commitDelay",
            "How long after a value is seen a transaction may still begin to write a lower one.",
            text -> duration(text, 0));

    static final List<Option<?>> ALL = List.of(COLUMN, START, MAX_ROWS, POLL_INTERVAL, AWAITED, COMMIT_DELAY);

    private StreamOptions() {}

    private static Duration duration(String text, int leastMillis) {
        Duration duration = Durations.parse(text);
        if (duration.toMillis() < leastMillis || duration.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("a length of time from " + leastMillis + " milliseconds to 1 day");
        }
        return duration;
    }
}
