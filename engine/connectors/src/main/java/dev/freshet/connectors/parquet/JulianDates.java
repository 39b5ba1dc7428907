package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.UnaryOperator;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Corrects the dates of files from Spark 2, or from a later Spark in its legacy mode. Those count days before October
 * 1582 in the Julian calendar, and know no zone's offsets before 1900. The date and time that were meant are kept.
 */
final class JulianDates {
    private static final long FIRST_AGREED_DAY = LocalDate.of(1900, 1, 2).toEpochDay();
    private static final String VERSION = "org.apache.spark.version";
    private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

    private JulianDates() {}

    /** The correction that a file's metadata calls for in a column, in place. For most files there is none. */
    static UnaryOperator<Column> correction(Stored.Leaf leaf, Map<String, String> metadata) {
        DataType type = leaf.type();
        boolean isInt96 = leaf.column().getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT96;
        boolean isLegacy = metadata.containsKey("org.apache.spark." + (isInt96 ? "legacyINT96" : "legacyDateTime"))
                || metadata.getOrDefault(VERSION, "").matches(isInt96 ? "(2|3\\.0)\\..*" : "2\\..*");
        if (!isLegacy || (type != SimpleType.DATE && type != SimpleType.TIMESTAMP)) {
            return UnaryOperator.identity();
        }
        boolean isDate = type == SimpleType.DATE;
        long unit = isDate ? Micros.PER_DAY : 1;
        TimeZone zone = isDate
                ? UTC
                : TimeZone.getTimeZone(
                        ZoneId.of(metadata.getOrDefault("org.apache.spark.timeZone", "UTC"), ZoneId.SHORT_IDS));
        return column -> {
            long[] values = ((LongColumn) column).values();
            for (int row = 0; row < column.size(); row++) {
                if (values[row] < FIRST_AGREED_DAY * Micros.PER_DAY / unit && !column.isNull(row)) {
                    values[row] = correct(Math.multiplyExact(values[row], unit), zone) / unit;
                }
            }
            return column;
        };
    }

    private static long correct(long micros, TimeZone zone) {
        Calendar hybrid = new GregorianCalendar(zone, Locale.ROOT);
        hybrid.setTimeInMillis(Math.floorDiv(micros, Micros.PER_SECOND) * 1000);
        int year = hybrid.get(Calendar.YEAR);
        // The days are added, since some Julian leap days have no Gregorian twin.
        LocalDateTime meant = LocalDate.of(
                        hybrid.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
                        hybrid.get(Calendar.MONTH) + 1,
                        1)
                .plusDays(hybrid.get(Calendar.DAY_OF_MONTH) - 1)
                .atTime(hybrid.get(Calendar.HOUR_OF_DAY), hybrid.get(Calendar.MINUTE), hybrid.get(Calendar.SECOND));
        return Micros.of(meant.atZone(zone.toZoneId()).toInstant()) + Math.floorMod(micros, Micros.PER_SECOND);
    }
}
