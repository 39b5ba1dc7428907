package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import java.util.OptionalLong;

/** A value of an ordered column as a long: a number itself, a date's days, or a timestamp's microseconds. */
final class Positions {
    private Positions() {}

    /** Reads an option's value. An instant with no offset is in the query's zone. */
    static long parse(String option, String text, DataType type, Zone zone) {
        OptionalLong position;
        String expected;
        if (TimeText.isTimestamp(type)) {
            position = type == SimpleType.TIMESTAMP
                    ? DateTimeText.parseTimestamp(text, zone)
                    : DateTimeText.parseTimestampNtz(text);
            expected = "a timestamp such as 2026-01-31 12:00:00";
        } else if (type == SimpleType.DATE) {
            position = DateTimeText.parseDate(text);
            expected = "a date such as 2026-01-31";
        } else {
            position = integer(text);
            expected = "a whole number";
        }
        return position.orElseThrow(() -> new FreshetException(
                StandardError.INVALID_OPTION_VALUE,
                "For this column the option `" + option + "` must be " + expected + ", not '" + text + "'."));
    }

    private static OptionalLong integer(String text) {
        try {
            return OptionalLong.of(Long.parseLong(text.strip()));
        } catch (NumberFormatException e) {
            return OptionalLong.empty();
        }
    }

    /** What to bind, to compare a column with a position. */
    static Object parameter(DataType type, long position) {
        if (TimeText.isTimestamp(type)) {
            return DateTimeText.timestampNtz(position);
        }
        return type == SimpleType.DATE ? DateTimeText.date(position) : Long.valueOf(position);
    }
}
