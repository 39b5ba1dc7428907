package dev.freshet.runtime.operator;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.type.DataType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Copies columns of one type into one that keeps nothing else alive. */
final class Concatenation {
    private static final long MAX_BYTES = Integer.MAX_VALUE - 8;

    private Concatenation() {}

    static Column of(DataType type, List<Column> parts) {
        int size = Math.toIntExact(parts.stream().mapToLong(Column::size).sum());
        Column first = parts.isEmpty() ? null : parts.get(0);
        if (first instanceof LongColumn) {
            return new LongColumn(
                    type,
                    size,
                    joined(parts, new long[size], part -> ((LongColumn) part).values()),
                    nullsOf(parts, size));
        }
        if (first instanceof DoubleColumn) {
            return new DoubleColumn(
                    type,
                    size,
                    joined(parts, new double[size], part -> ((DoubleColumn) part).values()),
                    nullsOf(parts, size));
        }
        if (first instanceof BytesColumn) {
            return ofBytes(type, parts, size);
        }
        ColumnBuilder builder = ColumnBuilder.of(type, size);
        for (Column part : parts) {
            for (int row = 0; row < part.size(); row++) {
                builder.appendFrom(part, row);
            }
        }
        return builder.build();
    }

    private static Column ofBytes(DataType type, List<Column> parts, int size) {
        int[] starts = new int[size];
        int[] ends = new int[size];
        long total = 0;
        int at = 0;
        for (Column part : parts) {
            BytesColumn bytes = (BytesColumn) part;
            for (int row = 0; row < part.size(); row++, at++) {
                starts[at] = (int) total;
                total += part.isNull(row) ? 0 : bytes.ends()[row] - bytes.starts()[row];
                ends[at] = (int) total;
            }
        }
        if (total > MAX_BYTES) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "A column that is sorted or joined in memory passed 2 GiB of text. Filter first, or leave the column out.");
        }
        byte[] data = new byte[(int) total];
        at = 0;
        for (Column part : parts) {
            BytesColumn bytes = (BytesColumn) part;
            for (int row = 0; row < part.size(); row++, at++) {
                System.arraycopy(bytes.data(), bytes.starts()[row], data, starts[at], ends[at] - starts[at]);
            }
        }
        return new BytesColumn(type, size, data, starts, ends, nullsOf(parts, size));
    }

    private static boolean @Nullable [] nullsOf(List<Column> parts, int size) {
        return parts.stream().allMatch(part -> part.nulls() == null)
                ? null
                : joined(parts, new boolean[size], Column::nulls);
    }

    /** Copies each part's array, where it has one, to its place in {@code target}. */
    private static <A> A joined(List<Column> parts, A target, Function<Column, @Nullable A> arrayOf) {
        int at = 0;
        for (Column part : parts) {
            A array = arrayOf.apply(part);
            if (array != null) {
                System.arraycopy(array, 0, target, at, part.size());
            }
            at += part.size();
        }
        return target;
    }
}
