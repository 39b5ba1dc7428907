package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import dev.freshet.connectors.jdbc.Vendor;
import java.util.Locale;

/**
 * Dates and times as the databases spell them. They travel as text, because both drivers pass times without a zone
 * through the JVM's, which moves those that its clocks skip in spring.
 */
final class TimeText {
    private static final String BEFORE_CHRIST = " BC";

    private TimeText() {}

    /** What to select, so that a value of the column arrives in the form that its reader expects. */
    static String select(Vendor vendor, DatabaseColumn column) {
        String name = vendor.quote(column.name());
        boolean isTime = column.type() == SimpleType.DATE || isTimestamp(column.type());
        return isTime && vendor == Vendor.MYSQL ? "CAST(" + name + " AS CHAR)" : name;
    }

    static boolean isTimestamp(DataType type) {
        return type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    static long days(String text) throws UnfitValue {
        return DateTimeText.parseDate(withSignedYear(text)).orElseThrow(UnfitValue::new);
    }

    /** Text without an offset is taken as UTC, which is the zone of every session. */
    static long micros(String text) throws UnfitValue {
        return DateTimeText.parseTimestamp(withSignedYear(text), Zone.UTC).orElseThrow(UnfitValue::new);
    }

    private static String withSignedYear(String text) {
        if (!text.endsWith(BEFORE_CHRIST)) {
            return text;
        }
        int dash = text.indexOf('-');
        int year = Integer.parseInt(text, 0, dash, 10) - 1;
        return String.format(
                Locale.ROOT, "-%04d%s", year, text.substring(dash, text.length() - BEFORE_CHRIST.length()));
    }
}
