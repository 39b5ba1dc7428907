package dev.freshet.api.text;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.ObjectColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.CalendarInterval;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.HexFormat;

/** Spells a value of any type as plain text. It is safe to share. */
public final class ValueText {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private final Zone zone;
    private final boolean display;
    private final boolean exponents;

    private ValueText(ZoneId zone, boolean display, boolean exponents) {
        this.zone = Zone.of(zone);
        this.display = display;
        this.exponents = exponents;
    }

    /** As {@code CAST(x AS STRING)} does. A null is spelled {@code null}, as it is inside a nested value. */
    public static ValueText cast(ZoneId zone) {
        return new ValueText(zone, false, false);
    }

    /** As a cast does outside ANSI mode, where a decimal below 0.000001 has an exponent. */
    public static ValueText laxCast(ZoneId zone) {
        return new ValueText(zone, false, true);
    }

    /** As Spark's {@code show} and console sink do: like a cast, but with {@code NULL}, and binary in hexadecimal. */
    public static ValueText display(ZoneId zone) {
        return new ValueText(zone, true, false);
    }

    public String text(Column column, int row) {
        TextBuffer out = new TextBuffer();
        write(column, row, out);
        return out.toString();
    }

    public void write(Column column, int row, TextBuffer out) {
        if (column.isNull(row)) {
            out.append(display ? "NULL" : "null");
        } else if (column instanceof LongColumn longs) {
            writeLong(column.type(), longs.values()[row], out);
        } else if (column instanceof BytesColumn bytes) {
            writeBytes(bytes, row, out);
        } else if (column instanceof DoubleColumn doubles) {
            writeFloating(column.type(), doubles.values()[row], out);
        } else if (column instanceof BooleanColumn booleans) {
            out.append(booleans.values()[row] ? "true" : "false");
        } else if (column instanceof ObjectColumn objects) {
            writeObject(objects.values()[row], out);
        } else if (column instanceof ArrayColumn array) {
            writeArray(array, row, out);
        } else if (column instanceof MapColumn map) {
            writeMap(map, row, out);
        } else {
            writeStruct((StructColumn) column, row, out);
        }
    }

    private void writeLong(DataType type, long value, TextBuffer out) {
        if (type == SimpleType.DATE) {
            IsoText.writeDate(value, out);
        } else if (type == SimpleType.TIMESTAMP) {
            DateTimeText.writeTimestamp(value, zone, out);
        } else if (type == SimpleType.TIMESTAMP_NTZ) {
            DateTimeText.writeTimestamp(value, Zone.UTC, out);
        } else if (type instanceof DecimalType decimal && exponents) {
            out.append(BigDecimal.valueOf(value, decimal.scale()).toString());
        } else if (type instanceof DecimalType decimal) {
            out.appendDecimal(value, decimal.scale());
        } else if (type instanceof YearMonthIntervalType interval) {
            out.append(IntervalText.yearMonth(value, interval));
        } else if (type instanceof DayTimeIntervalType interval) {
            out.append(IntervalText.dayTime(value, interval));
        } else {
            out.append(value);
        }
    }

    private void writeBytes(BytesColumn bytes, int row, TextBuffer out) {
        int from = bytes.starts()[row];
        int to = bytes.ends()[row];
        if (display && bytes.type() == SimpleType.BINARY) {
            out.append('[').append(HEX.formatHex(bytes.data(), from, to)).append(']');
        } else {
            out.append(bytes.data(), from, to);
        }
    }

    private static void writeFloating(DataType type, double value, TextBuffer out) {
        if (type == SimpleType.FLOAT) {
            out.appendFloat((float) value);
        } else {
            out.appendDouble(value);
        }
    }

    private void writeObject(Object value, TextBuffer out) {
        if (value instanceof BigDecimal decimal) {
            out.append(exponents ? decimal.toString() : decimal.toPlainString());
        } else {
            out.append(IntervalText.calendar((CalendarInterval) value));
        }
    }

    private void writeArray(ArrayColumn array, int row, TextBuffer out) {
        out.append('[');
        for (int i = array.starts()[row]; i < array.ends()[row]; i++) {
            write(array.elements(), i, out.append(i > array.starts()[row] ? ", " : ""));
        }
        out.append(']');
    }

    private void writeMap(MapColumn map, int row, TextBuffer out) {
        out.append('{');
        for (int i = map.starts()[row]; i < map.ends()[row]; i++) {
            write(map.keys(), i, out.append(i > map.starts()[row] ? ", " : ""));
            write(map.values(), i, out.append(" -> "));
        }
        out.append('}');
    }

    private void writeStruct(StructColumn struct, int row, TextBuffer out) {
        out.append('{');
        for (int i = 0; i < struct.fields().size(); i++) {
            write(struct.fields().get(i), row, out.append(i > 0 ? ", " : ""));
        }
        out.append('}');
    }
}
