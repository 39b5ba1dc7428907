package dev.freshet.sql.function.operator;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.DecimalType;
import dev.freshet.sql.cast.Decimals;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallBuilder;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.NullMasks;
import dev.freshet.sql.kernel.Operands;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.function.BinaryOperator;

/**
 * Arithmetic on decimals. A result type of up to 18 digits was derived to hold every possible result, so its loop works
 * on unscaled longs and checks nothing. Wider results are computed exactly, then rounded half up and checked.
 */
final class DecimalArithmetic {

    private static final int MIN_QUOTIENT_SCALE = 6;

    private DecimalArithmetic() {}

    static Kernel integralDivision(boolean wraps) {
        return in -> {
            long[] out = new long[in.size()];
            boolean[] overflows = null;
            for (int row = 0; row < out.length; row++) {
                if (!in.isNull(row)) {
                    BigDecimal quotient = at(in, 0, row).divide(at(in, 1, row), 0, RoundingMode.DOWN);
                    out[row] = wraps ? quotient.longValue() : quotient.longValueExact();
                    if (quotient.precision() > DecimalType.MAX_PRECISION) {
                        overflows = NullMasks.set(overflows, row, out.length);
                    }
                }
            }
            return in.withNulls(overflows).result(out);
        };
    }

    static Expression sum(CallSite call, OperandPair pair, int sign) {
        DecimalType left = (DecimalType) pair.left().type();
        DecimalType right = (DecimalType) pair.right().type();
        int scale = Math.max(left.scale(), right.scale());
        int integerDigits = Math.max(Decimals.integerDigits(left), Decimals.integerDigits(right)) + 1;
        DecimalType type = Decimals.adjusted(integerDigits + scale, scale);
        CallBuilder result = call.returning(type, pair.list());
        if (!type.isCompact()) {
            return result.kernel(exact(sign > 0 ? BigDecimal::add : BigDecimal::subtract));
        }
        long leftFactor = Decimals.powerOfTen(scale - left.scale());
        long rightFactor = sign * Decimals.powerOfTen(scale - right.scale());
        return result.trivial().kernel(in -> {
            long[] a = in.longs(0);
            long[] b = in.longs(1);
            long[] out = new long[in.size()];
            for (int row = 0; row < out.length; row++) {
                out[row] = a[row] * leftFactor + b[row] * rightFactor;
            }
            return in.result(out);
        });
    }

    static Expression multiply(CallSite call, OperandPair pair) {
        DecimalType left = (DecimalType) pair.left().type();
        DecimalType right = (DecimalType) pair.right().type();
        DecimalType type = Decimals.adjusted(left.precision() + right.precision() + 1, left.scale() + right.scale());
        return call.returning(type, pair.list())
                .kernel(type.isCompact() ? NumberLoops::multiplyLongs : exact(BigDecimal::multiply));
    }

    static Expression divide(CallSite call, OperandPair pair) {
        DecimalType left = (DecimalType) pair.left().type();
        DecimalType right = (DecimalType) pair.right().type();
        int scale = Math.max(MIN_QUOTIENT_SCALE, left.scale() + right.precision() + 1);
        DecimalType type = Decimals.adjusted(Decimals.integerDigits(left) + right.scale() + scale, scale);
        Kernel kernel = exact((a, b) -> a.divide(b, type.scale(), RoundingMode.HALF_UP));
        if (type.isCompact()) {
            long factor = Decimals.powerOfTen(scale + right.scale() - left.scale());
            kernel = Kernels.ofLongs((a, b) ->
                    (long) Long.signum(a) * Long.signum(b) * ((Math.abs(a) * factor + Math.abs(b) / 2) / Math.abs(b)));
        }
        return call.returning(type, pair.list())
                .kernel(NumberLoops.nonZero(call, ExpressionError.DIVIDE_BY_ZERO, kernel));
    }

    static Expression remainder(CallSite call, OperandPair pair, boolean positive) {
        DecimalType left = (DecimalType) pair.left().type();
        DecimalType right = (DecimalType) pair.right().type();
        int scale = Math.max(left.scale(), right.scale());
        int integerDigits = Math.min(Decimals.integerDigits(left), Decimals.integerDigits(right));
        Kernel kernel = exact((a, b) -> {
            BigDecimal remainder = a.remainder(b);
            return positive && remainder.signum() < 0 ? remainder.add(b).remainder(b) : remainder;
        });
        return call.returning(Decimals.adjusted(integerDigits + scale, scale), pair.list())
                .kernel(NumberLoops.nonZero(call, ExpressionError.REMAINDER_BY_ZERO, kernel));
    }

    private static Kernel exact(BinaryOperator<BigDecimal> operator) {
        return in -> {
            DecimalType type = (DecimalType) in.resultType();
            ColumnBuilder out = in.newBuilder();
            for (int row = 0; row < in.size(); row++) {
                out.appendValue(
                        in.isNull(row) ? null : Decimals.fit(operator.apply(at(in, 0, row), at(in, 1, row)), type));
            }
            return out.build();
        };
    }

    private static BigDecimal at(Operands in, int operand, int row) {
        return (BigDecimal) Objects.requireNonNull(in.column(operand).get(row));
    }
}
