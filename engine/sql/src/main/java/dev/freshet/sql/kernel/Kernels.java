package dev.freshet.sql.kernel;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.expression.ExpressionError;
import java.time.DateTimeException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Kernels made from a function of one row. All but {@link #ofValues} allocate nothing for a row. */
public final class Kernels {
    /** Appends the value of one row. */
    public interface RowWriter {
        void write(int row, TextBuffer out);
    }

    /** Turning the elements of an array or a map into objects and back costs this many steps a byte. */
    private static final int BOXING_STEPS = 4;

    private Kernels() {}

    public static Kernel ofLong(LongUnaryOperator operator) {
        return in -> {
            long[] values = in.longs(0);
            long[] out = new long[in.size()];
            for (int row = 0; row < out.length; row++) {
                if (!in.isNull(row)) {
                    out[row] = operator.applyAsLong(values[row]);
                }
            }
            return in.result(out);
        };
    }

    public static Kernel ofLongs(LongBinaryOperator operator) {
        return in -> {
            long[] left = in.longs(0);
            long[] right = in.longs(1);
            long[] out = new long[in.size()];
            for (int row = 0; row < out.length; row++) {
                if (!in.isNull(row)) {
                    out[row] = operator.applyAsLong(left[row], right[row]);
                }
            }
            return in.result(out);
        };
    }

    public static Kernel ofDouble(DoubleUnaryOperator operator) {
        return in -> {
            double[] values = in.doubles(0);
            double[] out = new double[in.size()];
            for (int row = 0; row < out.length; row++) {
                if (!in.isNull(row)) {
                    out[row] = operator.applyAsDouble(values[row]);
                }
            }
            return in.result(out);
        };
    }

    public static Kernel ofDoubles(DoubleBinaryOperator operator) {
        return in -> {
            double[] left = in.doubles(0);
            double[] right = in.doubles(1);
            double[] out = new double[in.size()];
            for (int row = 0; row < out.length; row++) {
                if (!in.isNull(row)) {
                    out[row] = operator.applyAsDouble(left[row], right[row]);
                }
            }
            return in.result(out);
        };
    }

    /** The result of a test of each row's number. */
    public static BooleanColumn test(Operands in, IntPredicate rowTest) {
        boolean[] out = new boolean[in.size()];
        for (int row = 0; row < out.length; row++) {
            out[row] = !in.isNull(row) && rowTest.test(row);
        }
        return in.result(out);
    }

    /** The result of writing each row's string or binary value into one buffer. */
    public static BytesColumn text(Operands in, RowWriter writer) {
        TextBuffer out = ResultLimits.newBuffer();
        int[] starts = new int[in.size()];
        int[] ends = new int[in.size()];
        for (int row = 0; row < in.size(); row++) {
            starts[row] = out.size();
            if (!in.isNull(row)) {
                writer.write(row, out);
            }
            ends[row] = out.size();
        }
        return new BytesColumn(in.resultType(), in.size(), out.array(), starts, ends, in.nulls());
    }

    /** The first argument's longs, as the result's type. */
    public static Column relabel(Operands in) {
        return in.result(in.longs(0));
    }

    /** Lifts a function of plain values over columns. */
    public static Kernel ofValues(ValueFunction function) {
        return in -> {
            in.columns().forEach(Kernels::chargeForBoxing);
            ColumnBuilder out = in.newBuilder();
            ResultLimits limits = new ResultLimits();
            @Nullable Object[] values = new Object[in.columns().size()];
            for (int row = 0; row < in.size(); row++) {
                if (in.isNull(row)) {
                    out.appendNull();
                    continue;
                }
                for (int i = 0; i < values.length; i++) {
                    values[i] = in.column(i).get(row);
                }
                out.appendValue(limits.count(function.apply(values)));
            }
            return chargeForBoxing(out.build());
        };
    }

    private static Column chargeForBoxing(Column column) {
        if (column instanceof ArrayColumn || column instanceof MapColumn) {
            Effort.spend(BOXING_STEPS * Footprint.of(column));
        }
        return column;
    }

    /** Gives null for each row on which {@code kernel} fails. Only a chunk with such a row is run row by row. */
    public static Kernel nullOnError(Kernel kernel) {
        return in -> {
            Column whole = attempt(kernel, in);
            if (whole != null) {
                return whole;
            }
            ColumnBuilder out = in.newBuilder();
            for (int row = 0; row < in.size(); row++) {
                Column single = attempt(kernel, in.row(row));
                if (single == null) {
                    out.appendNull();
                } else {
                    out.appendFrom(single, 0);
                }
            }
            return out.build();
        };
    }

    private static @Nullable Column attempt(Kernel kernel, Operands in) {
        try {
            return kernel.apply(in);
        } catch (ArithmeticException | DateTimeException e) {
            return null;
        } catch (FreshetException e) {
            // Neither a limit nor an unknown time zone is a fault of the value.
            if (e.errorCode() == StandardError.LIMIT_EXCEEDED || e.errorCode() == ExpressionError.INVALID_TIMEZONE) {
                throw e;
            }
            return null;
        }
    }
}
