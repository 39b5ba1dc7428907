package dev.freshet.sql.kernel;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;

/**
 * The bytes that values would take if each were written out. Rows can share bytes and elements, so this may be far
 * more than their column holds. Measuring stops once it is past every limit, so it is never slow.
 */
public final class Footprint {
    private static final long BEYOND_LIMITS = 1L << 30;

    private static final long SMALL_COLUMN_BYTES = 1 << 16;

    private Footprint() {}

    /** The memory that a computed column takes, roughly. Of a large array, which may be shared, only its part. */
    static long held(Column column) {
        long retained = column.retainedBytes();
        return retained > SMALL_COLUMN_BYTES ? Math.min(retained, of(column)) : retained;
    }

    public static long of(Column column) {
        return of(column, 0, column.size(), BEYOND_LIMITS);
    }

    public static long ofRow(Column column, int row) {
        return of(column, row, row + 1, BEYOND_LIMITS);
    }

    private static long of(Column column, int from, int to, long enough) {
        long bytes = (long) Long.BYTES * (to - from);
        if (column instanceof BytesColumn text) {
            int[] starts = text.starts();
            int[] ends = text.ends();
            for (int row = from; row < to; row++) {
                bytes += text.isNull(row) ? 0 : ends[row] - starts[row];
            }
        } else if (column instanceof StructColumn struct) {
            for (int i = 0; i < struct.fields().size() && bytes < enough; i++) {
                bytes += of(struct.fields().get(i), from, to, enough - bytes);
            }
        } else if (column instanceof ArrayColumn array) {
            for (int row = from; row < to && bytes < enough; row++) {
                if (!array.isNull(row)) {
                    bytes += of(array.elements(), array.starts()[row], array.ends()[row], enough - bytes);
                }
            }
        } else if (column instanceof MapColumn map) {
            for (int row = from; row < to && bytes < enough; row++) {
                if (!map.isNull(row)) {
                    bytes += of(map.keys(), map.starts()[row], map.ends()[row], enough - bytes);
                    bytes += of(map.values(), map.starts()[row], map.ends()[row], enough - bytes);
                }
            }
        }
        return bytes;
    }
}
