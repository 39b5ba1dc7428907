package dev.freshet.connectors.orc;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.Micros;
import java.math.BigDecimal;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DateColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;

/** Copies columns into the library's vectors, for writing. */
final class VectorFiller {
    private VectorFiller() {}

    static void fill(ColumnVector vector, Column column) {
        int size = column.size();
        vector.ensureSize(size, false);
        boolean[] nulls = column.nulls();
        if (nulls != null) {
            vector.noNulls = false;
            System.arraycopy(nulls, 0, vector.isNull, 0, size);
        }
        if (column instanceof StructColumn struct) {
            for (int i = 0; i < struct.fields().size(); i++) {
                fill(((StructColumnVector) vector).fields[i], struct.field(i));
            }
        } else if (column instanceof ArrayColumn array) {
            ListColumnVector lists = (ListColumnVector) vector;
            int[] elements = fillRanges(lists, array, array.starts(), array.ends());
            fill(lists.child, array.elements().take(elements, elements.length));
        } else if (column instanceof MapColumn map) {
            MapColumnVector maps = (MapColumnVector) vector;
            int[] entries = fillRanges(maps, map, map.starts(), map.ends());
            fill(maps.keys, map.keys().take(entries, entries.length));
            fill(maps.values, map.values().take(entries, entries.length));
        } else {
            fillScalars(vector, column, size);
        }
    }

    /** Lays the lists end to end, and returns the elements that they refer to in that order. */
    private static int[] fillRanges(MultiValuedColumnVector lists, Column column, int[] starts, int[] ends) {
        for (int row = 0; row < column.size(); row++) {
            int length = column.isNull(row) ? 0 : ends[row] - starts[row];
            lists.offsets[row] = lists.childCount;
            lists.lengths[row] = length;
            lists.childCount = Math.addExact(lists.childCount, length);
        }
        int[] elements = new int[lists.childCount];
        for (int row = 0, at = 0; row < column.size(); row++) {
            for (int i = 0; i < lists.lengths[row]; i++) {
                elements[at++] = starts[row] + i;
            }
        }
        return elements;
    }

    private static void fillScalars(ColumnVector vector, Column column, int size) {
        if (vector instanceof TimestampColumnVector timestamps) {
            fillTimestamps(timestamps, ((LongColumn) column).values(), size);
        } else if (column instanceof LongColumn longs) {
            if (vector instanceof DateColumnVector dates) {
                dates.setUsingProlepticCalendar(true);
            }
            System.arraycopy(longs.values(), 0, ((LongColumnVector) vector).vector, 0, size);
        } else if (column instanceof DoubleColumn doubles) {
            System.arraycopy(doubles.values(), 0, ((DoubleColumnVector) vector).vector, 0, size);
        } else if (column instanceof BooleanColumn booleans) {
            for (int row = 0; row < size; row++) {
                ((LongColumnVector) vector).vector[row] = booleans.values()[row] ? 1 : 0;
            }
        } else if (column instanceof BytesColumn bytes) {
            for (int row = 0; row < size; row++) {
                int start = bytes.starts()[row];
                ((BytesColumnVector) vector).setRef(row, bytes.data(), start, bytes.ends()[row] - start);
            }
        } else {
            for (int row = 0; row < size; row++) {
                if (column.get(row) instanceof BigDecimal decimal) {
                    ((DecimalColumnVector) vector).vector[row].set(HiveDecimal.create(decimal));
                }
            }
        }
    }

    private static void fillTimestamps(TimestampColumnVector vector, long[] micros, int size) {
        vector.setUsingProlepticCalendar(true).setIsUTC(true);
        for (int row = 0; row < size; row++) {
            vector.time[row] = Math.floorDiv(micros[row], Micros.PER_MILLI);
            vector.nanos[row] = (int) Math.floorMod(micros[row], Micros.PER_SECOND) * 1000;
        }
    }
}
