package dev.freshet.catalog.run;

import dev.freshet.catalog.store.StoredJson;
import dev.freshet.protocol.Failure;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A time in which faults outside the engine have ended every run before it was proven.
 *
 * @param failures the runs that ended so
 * @param cause how the last of them failed
 */
record Outage(Instant since, int failures, String cause) {
    private static final Duration FIRST_BACK_OFF = Duration.ofSeconds(1);
    private static final int MAX_DOUBLINGS = 5;

    /** The outage after one more failure, which is the first if there was no {@code earlier} outage. */
    static Outage after(@Nullable Outage earlier, Failure failure, Instant now) {
        return earlier == null
                ? new Outage(now, 1, failure.message())
                : new Outage(earlier.since, earlier.failures + 1, failure.message());
    }

    static @Nullable Outage read(ResultSet row) throws SQLException {
        Instant since = Columns.instantOrNull(row, "outage_since");
        return since == null
                ? null
                : new Outage(
                        since, row.getInt("failures"), StoredJson.read(row.getString("outage_cause"), String.class));
    }

    /** The pause before the next try. */
    Duration backOff() {
        return FIRST_BACK_OFF.multipliedBy(1L << Math.min(failures - 1, MAX_DOUBLINGS));
    }
}
