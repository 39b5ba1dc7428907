package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.text.ValueText;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;

/** Spells values as a database reads them into a given column, in a session whose zone is UTC. */
final class Cells {
    /** Writes a value that is not null. */
    interface Writer {
        void write(Column column, int row, TextBuffer out);
    }

    private static final byte[] HEX = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);

    private Cells() {}

    static boolean isNested(DataType type) {
        return type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
    }

    /** The result is for one thread. */
    static Writer writer(DataType from, DataType to, ZoneId zoneId) {
        if (from instanceof ArrayType array && to instanceof ArrayType targetArray) {
            return arrays(writer(array.element(), targetArray.element(), zoneId));
        }
        if (isNested(from)) {
            return JsonWriter.rest(from, zoneId)::write;
        }
        if (from == SimpleType.BINARY) {
            return Cells::writeHex;
        }
        if (from == SimpleType.BOOLEAN && to != SimpleType.STRING) {
            return (column, row, out) -> out.append(((BooleanColumn) column).values()[row] ? '1' : '0');
        }
        if (isTime(from) && isTime(to)) {
            return times(from, to == SimpleType.TIMESTAMP, Zone.of(zoneId));
        }
        return ValueText.cast(zoneId)::write;
    }

    private static boolean isTime(DataType type) {
        return type == SimpleType.DATE || type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    /** Where one side has a zone and the other has none, the query's zone stands between them. */
    private static Writer times(DataType from, boolean toInstant, Zone zone) {
        boolean isShifted = (from == SimpleType.TIMESTAMP) != toInstant;
        boolean isDate = from == SimpleType.DATE;
        return (column, row, out) -> {
            long value = ((LongColumn) column).values()[row];
            if (isDate && !isShifted) {
                writeTime(value, 0, out);
                return;
            }
            long micros = isDate ? Math.multiplyExact(value, Micros.PER_DAY) : value;
            if (isShifted) {
                micros = toInstant ? zone.toInstant(micros) : zone.toLocal(micros);
            }
            writeTime(Math.floorDiv(micros, Micros.PER_DAY), Math.floorMod(micros, Micros.PER_DAY), out);
        };
    }

    private static void writeTime(long day, long microOfDay, TextBuffer out) {
        LocalDate date = LocalDate.ofEpochDay(day);
        int year = date.getYear();
        out.appendPadded(year > 0 ? year : 1 - year, 4).append('-');
        out.appendPadded(date.getMonthValue(), 2).append('-').appendPadded(date.getDayOfMonth(), 2);
        if (microOfDay > 0) {
            out.append(' ').appendPadded(microOfDay / Micros.PER_HOUR, 2);
            out.append(':').appendPadded(microOfDay / Micros.PER_MINUTE % 60, 2);
            out.append(':').appendPadded(microOfDay / Micros.PER_SECOND % 60, 2);
            out.append('.').appendPadded(microOfDay % Micros.PER_SECOND, 6);
        }
        if (year <= 0) {
            out.append(" BC");
        }
    }

    private static void writeHex(Column column, int row, TextBuffer out) {
        BytesColumn bytes = (BytesColumn) column;
        out.append("\\x");
        for (int at = bytes.starts()[row]; at < bytes.ends()[row]; at++) {
            out.appendByte(HEX[bytes.data()[at] >> 4 & 0xf]).appendByte(HEX[bytes.data()[at] & 0xf]);
        }
    }

    /** Postgres's spelling, with every element in quotes. */
    private static Writer arrays(Writer element) {
        TextBuffer text = new TextBuffer();
        return (column, row, out) -> {
            ArrayColumn arrays = (ArrayColumn) column;
            out.append('{');
            for (int at = arrays.starts()[row]; at < arrays.ends()[row]; at++) {
                if (at > arrays.starts()[row]) {
                    out.append(',');
                }
                if (arrays.elements().isNull(at)) {
                    out.append("NULL");
                } else {
                    text.clear();
                    element.write(arrays.elements(), at, text);
                    appendQuoted(text, out);
                }
            }
            out.append('}');
        };
    }

    private static void appendQuoted(TextBuffer text, TextBuffer out) {
        out.append('"');
        for (int i = 0; i < text.size(); i++) {
            byte next = text.array()[i];
            if (next == '"' || next == '\\') {
                out.append('\\');
            }
            out.appendByte(next);
        }
        out.append('"');
    }

    /** A writer for each of a target's columns. */
    static List<Writer> writers(Target target, SinkContext context) {
        return IntStream.range(0, target.columns().size())
                .mapToObj(i -> writer(
                        context.schema().field(i).type(),
                        target.columns().get(i).type(),
                        context.timeZone()))
                .toList();
    }
}
