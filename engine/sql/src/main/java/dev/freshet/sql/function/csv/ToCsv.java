package dev.freshet.sql.function.csv;

import com.univocity.parsers.csv.CsvWriter;
import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.option.Options;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.text.TimeOptions;
import dev.freshet.api.text.ValueText;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Operands;
import dev.freshet.sql.kernel.ResultLimits;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The loop of {@code to_csv}, for one thread. */
final class ToCsv implements Kernel {
    private final CsvWriter writer;
    private final TimeOptions times;
    private final ValueText values;
    private final Optional<String> nullValue;
    private final @Nullable String[] cells;
    private final TextBuffer cell = ResultLimits.newBuffer();

    ToCsv(StructType schema, Options options, ZoneId zone) {
        writer = Dialect.writer(options, schema.size());
        times = TimeOptions.forWriting(options, zone);
        values = ValueText.display(zone);
        nullValue = options.find(Dialect.NULL_VALUE);
        cells = new String[schema.size()];
    }

    @Override
    public Column apply(Operands in) {
        List<Column> fields = ((StructColumn) in.column(0)).fields();
        ColumnBuilder out = in.newBuilder();
        ResultLimits limits = new ResultLimits();
        for (int row = 0; row < in.size(); row++) {
            out.appendValue(in.isNull(row) ? null : limits.count(record(fields, row)));
        }
        return out.build();
    }

    /** Null for a record without a single character. */
    private @Nullable String record(List<Column> fields, int row) {
        long bytes = 0;
        for (int i = 0; i < cells.length; i++) {
            cell.clear();
            write(fields.get(i), row);
            bytes += cell.size();
            ResultLimits.checkChunk(bytes);
            cells[i] = fields.get(i).isNull(row) ? null : cell.toString();
        }
        return cells.length == 0 ? null : writer.writeRowToString(cells);
    }

    private void write(Column column, int row) {
        if (column.isNull(row)) {
            nullValue.ifPresent(cell::append);
        } else if (column instanceof ArrayColumn array) {
            cell.append('[');
            for (int i = array.starts()[row]; i < array.ends()[row]; i++) {
                writePart(i == array.starts()[row] ? "" : ",", array.elements(), i);
            }
            cell.append(']');
        } else if (column instanceof MapColumn map) {
            cell.append('{');
            for (int i = map.starts()[row]; i < map.ends()[row]; i++) {
                writePart(i == map.starts()[row] ? "" : ",", map.keys(), i);
                writePart(" ->", map.values(), i);
            }
            cell.append('}');
        } else if (column instanceof StructColumn struct) {
            cell.append('{');
            for (int i = 0; i < struct.fields().size(); i++) {
                Column field = struct.fields().get(i);
                // Spark leaves a space before the text of a null even in the first field.
                cell.append(i == 0 && field.isNull(row) && nullValue.isPresent() ? " " : "");
                writePart(i == 0 ? "" : ",", field, row);
            }
            cell.append('}');
        } else if (Types.isDatetime(column.type())) {
            times.write((SimpleType) column.type(), ((LongColumn) column).values()[row], cell);
        } else if (column.type() instanceof DecimalType) {
            cell.append(String.valueOf(column.get(row)));
        } else {
            values.write(column, row, cell);
        }
    }

    private void writePart(String before, Column column, int row) {
        cell.append(before);
        if (!before.isEmpty() && (!column.isNull(row) || nullValue.isPresent())) {
            cell.append(' ');
        }
        write(column, row);
    }
}
