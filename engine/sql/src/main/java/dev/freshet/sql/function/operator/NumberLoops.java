package dev.freshet.sql.function.operator;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.ObjectColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.NullMasks;
import dev.freshet.sql.kernel.Operands;
import java.math.BigDecimal;
import java.util.function.LongBinaryOperator;

/** The loops of arithmetic on longs and doubles. Narrower types are computed wide, and then checked or rounded. */
final class NumberLoops {
    private NumberLoops() {}

    static Column addLongs(Operands in) {
        long[] left = in.longs(0);
        long[] right = in.longs(1);
        boolean[] nulls = in.nulls();
        long[] out = new long[in.size()];
        for (int row = 0; row < out.length; row++) {
            if (nulls == null || !nulls[row]) {
                out[row] = Math.addExact(left[row], right[row]);
            }
        }
        return narrowed(in, out);
    }

    static Column subtractLongs(Operands in) {
        long[] left = in.longs(0);
        long[] right = in.longs(1);
        boolean[] nulls = in.nulls();
        long[] out = new long[in.size()];
        for (int row = 0; row < out.length; row++) {
            if (nulls == null || !nulls[row]) {
                out[row] = Math.subtractExact(left[row], right[row]);
            }
        }
        return narrowed(in, out);
    }

    static Column multiplyLongs(Operands in) {
        long[] left = in.longs(0);
        long[] right = in.longs(1);
        boolean[] nulls = in.nulls();
        long[] out = new long[in.size()];
        for (int row = 0; row < out.length; row++) {
            if (nulls == null || !nulls[row]) {
                out[row] = Math.multiplyExact(left[row], right[row]);
            }
        }
        return narrowed(in, out);
    }

    private static Column narrowed(Operands in, long[] out) {
        long maximum = Types.maximum(in.resultType());
        if (maximum != Long.MAX_VALUE) {
            long magnitudes = 0;
            for (long value : out) {
                magnitudes |= value ^ (value >> (Long.SIZE - 1));
            }
            Types.checkRange(magnitudes, maximum);
        }
        return in.result(out);
    }

    /** Keeps the low bits of each result. */
    static Kernel wrapping(DataType type, LongBinaryOperator operator) {
        long maximum = Types.maximum(type);
        return Kernels.ofLongs((a, b) -> Types.wrap(operator.applyAsLong(a, b), maximum));
    }

    /** Reports overflow under the class that Spark gives it for the result's type. */
    static Kernel checked(CallSite call, Kernel kernel) {
        return in -> {
            try {
                return kernel.apply(in);
            } catch (ArithmeticException e) {
                DataType type = in.resultType();
                if (type == SimpleType.INT || type == SimpleType.BIGINT) {
                    throw e;
                }
                ExpressionError error = Types.isInterval(type)
                        ? ExpressionError.INTERVAL_ARITHMETIC_OVERFLOW
                        : ExpressionError.BINARY_ARITHMETIC_OVERFLOW;
                throw new FreshetException(
                        error,
                        "`" + call.name() + "` overflows " + type.sql() + ". Use a try_ function to get NULL instead.",
                        e);
            }
        };
    }

    static Column addDoubles(Operands in, double sign) {
        double[] left = in.doubles(0);
        double[] right = in.doubles(1);
        double[] out = new double[in.size()];
        for (int row = 0; row < out.length; row++) {
            out[row] = left[row] + sign * right[row];
        }
        return rounded(in, out);
    }

    static Column multiplyDoubles(Operands in) {
        double[] left = in.doubles(0);
        double[] right = in.doubles(1);
        double[] out = new double[in.size()];
        for (int row = 0; row < out.length; row++) {
            out[row] = left[row] * right[row];
        }
        return rounded(in, out);
    }

    static Column divideDoubles(Operands in) {
        double[] left = in.doubles(0);
        double[] right = in.doubles(1);
        double[] out = new double[in.size()];
        for (int row = 0; row < out.length; row++) {
            out[row] = left[row] / right[row];
        }
        return in.result(out);
    }

    /** A double has more than twice a float's digits, so rounding twice gives what float arithmetic does. */
    private static Column rounded(Operands in, double[] out) {
        if (in.resultType() == SimpleType.FLOAT) {
            for (int row = 0; row < out.length; row++) {
                out[row] = (float) out[row];
            }
        }
        return in.result(out);
    }

    static Kernel remainder(DataType type, boolean positive) {
        if (Types.isIntegral(type)) {
            return positive
                    ? Kernels.ofLongs((a, b) -> a % b < 0 ? (a % b + b) % b : a % b)
                    : NumberLoops::remainderOfLongs;
        }
        if (type == SimpleType.FLOAT) {
            return Kernels.ofDoubles((a, b) -> positive && a % b < 0 ? (float) (a % b + b) % b : a % b);
        }
        return Kernels.ofDoubles((a, b) -> positive && a % b < 0 ? (a % b + b) % b : a % b);
    }

    private static Column remainderOfLongs(Operands in) {
        long[] left = in.longs(0);
        long[] right = in.longs(1);
        boolean[] nulls = in.nulls();
        long[] out = new long[in.size()];
        for (int row = 0; row < out.length; row++) {
            if (nulls == null || !nulls[row]) {
                out[row] = left[row] % right[row];
            }
        }
        return in.result(out);
    }

    /** Keeps the rows whose second operand is zero from a division: they are an error, or null for a try_ function. */
    static Kernel nonZero(CallSite call, ExpressionError error, Kernel division) {
        return in -> {
            Column divisors = in.column(1);
            boolean[] zeros = null;
            for (int row = 0; row < in.size(); row++) {
                if (!in.isNull(row) && isZero(divisors, row)) {
                    if (!call.nullOnError()) {
                        throw error.exception("The divisor of `" + call.name()
                                + "` is zero. Use try_divide, try_mod or nullif(divisor, 0) to get NULL instead.");
                    }
                    zeros = NullMasks.set(zeros, row, in.size());
                }
            }
            return division.apply(in.withNulls(zeros));
        };
    }

    private static boolean isZero(Column numbers, int row) {
        if (numbers instanceof LongColumn longs) {
            return longs.values()[row] == 0;
        }
        return numbers instanceof DoubleColumn doubles
                ? doubles.values()[row] == 0
                : ((BigDecimal) ((ObjectColumn) numbers).values()[row]).signum() == 0;
    }
}
