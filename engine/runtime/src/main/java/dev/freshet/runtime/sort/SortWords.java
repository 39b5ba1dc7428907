package dev.freshet.runtime.sort;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;

/** Spells the values of one key as words whose unsigned order is the key's. A string takes several words in turn. */
final class SortWords {
    /** A string's word is seven of its bytes and then how many are left, up to eight. */
    static final int BYTES_PER_WORD = 7;

    private SortWords() {}

    static boolean canSpell(Column column) {
        return column instanceof LongColumn
                || column instanceof DoubleColumn
                || column instanceof BooleanColumn
                || column instanceof BytesColumn;
    }

    /** Whether the values that have this word may still differ. */
    static boolean continues(Column column, long word, boolean ascending) {
        return column instanceof BytesColumn && ((ascending ? word : ~word) & 0xff) > BYTES_PER_WORD;
    }

    /** Fills {@code words[from..to)} for the rows at the same places, none of which is null. */
    static void load(Column column, boolean ascending, int skippedBytes, int[] rows, long[] words, int from, int to) {
        long flip = ascending ? 0 : -1;
        if (column instanceof LongColumn longs) {
            long[] values = longs.values();
            for (int i = from; i < to; i++) {
                words[i] = values[rows[i]] ^ Long.MIN_VALUE ^ flip;
            }
        } else if (column instanceof DoubleColumn doubles) {
            double[] values = doubles.values();
            for (int i = from; i < to; i++) {
                // Adding zero makes the two zeros one, and doubleToLongBits all NaNs.
                long bits = Double.doubleToLongBits(values[rows[i]] + 0.0);
                words[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE) ^ flip;
            }
        } else if (column instanceof BooleanColumn booleans) {
            for (int i = from; i < to; i++) {
                words[i] = (booleans.values()[rows[i]] ? 1 : 0) ^ flip;
            }
        } else {
            BytesColumn bytes = (BytesColumn) column;
            for (int i = from; i < to; i++) {
                words[i] = wordOf(bytes.data(), bytes.starts()[rows[i]] + skippedBytes, bytes.ends()[rows[i]]) ^ flip;
            }
        }
    }

    private static long wordOf(byte[] data, int start, int end) {
        long word = Math.min(end - start, BYTES_PER_WORD + 1);
        for (int i = 0; i < Math.min(end - start, BYTES_PER_WORD); i++) {
            word |= (data[start + i] & 0xffL) << (Byte.SIZE * (BYTES_PER_WORD - i));
        }
        return word;
    }
}
