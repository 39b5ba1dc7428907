package dev.freshet.sql.function.number;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.INT;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.function.operator.OperandPair;
import dev.freshet.sql.kernel.Kernels;
import java.util.Locale;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Functions of the bits of integers, in two's complement. */
public final class Bits {
    private Bits() {}

    @SqlFunction(name = "&", description = "The bits that are set in both.", example = "6 & 3", result = "2")
    static Expression and(CallSite call, Expression left, Expression right) {
        return combine(call, left, right, (a, b) -> a & b);
    }

    @SqlFunction(name = "|", description = "The bits that are set in either.", example = "6 | 3", result = "7")
    static Expression or(CallSite call, Expression left, Expression right) {
        return combine(call, left, right, (a, b) -> a | b);
    }

    @SqlFunction(name = "^", description = "The bits that are set in just one.", example = "6 ^ 3", result = "5")
    static Expression exclusiveOr(CallSite call, Expression left, Expression right) {
        return combine(call, left, right, (a, b) -> a ^ b);
    }

    private static Expression combine(CallSite call, Expression left, Expression right, LongBinaryOperator operator) {
        OperandPair pair = new OperandPair(left, right).unify(call, Types::isIntegral, INT);
        return call.returning(pair.left().type(), pair.list()).trivial().kernel(Kernels.ofLongs(operator));
    }

    @SqlFunction(name = "~", description = "The integer with every bit flipped.", example = "~0", result = "-1")
    static Expression not(CallSite call, Expression value) {
        Expression integer = integer(call, value);
        return call.returning(integer.type(), integer)
                .written(Notation.of("~%s"))
                .kernel(Kernels.ofLong(bits -> ~bits));
    }

    private static Expression integer(CallSite call, Expression value) {
        if (!Types.isIntegral(value.type()) && value.type() != SimpleType.VOID) {
            throw call.unexpected(value, "an integer");
        }
        return call.asOneOf(Types::isIntegral, INT, value);
    }

    @SqlFunction(
            name = {"shiftleft", "<<"},
            description = "Shifts the bits of an int or a bigint to the left.",
            example = "shiftleft(1, 4)",
            result = "16")
    static Expression shiftLeft(CallSite call, Expression value, Expression bits) {
        return shift(call, value, bits, (a, n) -> (long) ((int) a << (int) n), (a, n) -> a << n);
    }

    @SqlFunction(
            name = {"shiftright", ">>"},
            description = "Shifts the bits to the right, and keeps the sign.",
            example = "shiftright(-16, 2)",
            result = "-4")
    static Expression shiftRight(CallSite call, Expression value, Expression bits) {
        return shift(call, value, bits, (a, n) -> (int) a >> (int) n, (a, n) -> a >> n);
    }

    @SqlFunction(
            name = {"shiftrightunsigned", ">>>"},
            description = "Shifts the bits to the right, and fills with zeros.",
            example = "shiftrightunsigned(-1, 28)",
            result = "15")
    static Expression shiftRightUnsigned(CallSite call, Expression value, Expression bits) {
        return shift(call, value, bits, (a, n) -> (int) a >>> (int) n, (a, n) -> a >>> n);
    }

    private static Expression shift(
            CallSite call, Expression value, Expression bits, LongBinaryOperator ofInt, LongBinaryOperator ofLong) {
        Expression shifted = call.asOneOf(BIGINT::equals, INT, value);
        return call.returning(shifted.type(), shifted, call.as(INT, bits))
                .kernel(Kernels.ofLongs(shifted.type() == INT ? ofInt : ofLong));
    }

    @SqlFunction(
            name = "bit_count",
            description = "The number of bits that are set, in a boolean or in an integer widened to 64 bits.",
            example = "bit_count(7)",
            result = "3")
    static Expression bitCount(CallSite call, Expression value) {
        Expression integer = value.type() == SimpleType.BOOLEAN ? call.cast(INT, value) : integer(call, value);

        return call.returning(INT, integer).kernel(Kernels.ofLong(Long::bitCount));
    }

    @SqlFunction(
            name = {"bit_get", "getbit"},
            description = "The bit at a position, counted from 0 at the right.",
            example = "bit_get(4, 2)",
            result = "1")
    static Expression bit(CallSite call, Expression value, Expression position) {
        Expression integer = integer(call, value);
        int width = Long.bitCount(Types.maximum(integer.type())) + 1;
        return call.returning(SimpleType.TINYINT, integer, call.as(INT, position))
                .kernel(Kernels.ofLongs((bits, index) -> {
                    if (index < 0 || index >= width) {
                        throw ExpressionError.INVALID_BIT_POSITION.exception(
                                "The position must be from 0 to " + (width - 1) + ", not " + index + ".");
                    }
                    return (bits >> index) & 1;
                }));
    }

    @SqlFunction(name = "bin", description = "A bigint in binary digits.", example = "bin(13)", result = "1101")
    static String binary(long value) {
        return Long.toBinaryString(value);
    }

    @SqlFunction(
            name = "conv",
            description =
                    "Rewrites the leading digits of a text from one base to another, as 64 bits: unsigned, unless the new base is negative.",
            example = "conv('ff', 16, 2)",
            result = "11111111")
    static Expression convertBase(CallSite call, Expression number, Expression fromBase, Expression toBase) {
        boolean saturates = !call.isAnsi();
        return call.returning(
                        SimpleType.STRING,
                        call.as(SimpleType.STRING, number),
                        call.as(INT, fromBase),
                        call.as(INT, toBase))
                .lift((String text, Integer from, Integer to) -> inBase(text, from, to, saturates));
    }

    private static @Nullable String inBase(String number, int fromBase, int toBase, boolean saturates) {
        String text = number.strip();
        if (text.isEmpty() || !isRadix(fromBase) || !isRadix(Math.abs(toBase))) {
            return null;
        }
        boolean isNegative = text.startsWith("-");
        int start = isNegative ? 1 : 0;
        int end = start;
        while (end < text.length() && Character.digit(text.charAt(end), fromBase) >= 0) {
            end++;
        }
        long value;
        try {
            value = Long.parseUnsignedLong("0" + text.substring(start, end), fromBase);
        } catch (NumberFormatException e) {
            if (!saturates) {
                throw new ArithmeticException("over 64 bits");
            }
            value = -1;
        }
        String digits;
        if (toBase > 0) {
            digits = Long.toUnsignedString(
                    isNegative ? Math.min(-Math.max(value, 0), value < 0 ? -1 : 0) : value, toBase);
        } else {
            digits = (isNegative || value < 0 ? "-" : "") + Long.toUnsignedString(value < 0 ? -value : value, -toBase);
        }
        return digits.toUpperCase(Locale.ROOT);
    }

    private static boolean isRadix(int base) {
        return base >= Character.MIN_RADIX && base <= Character.MAX_RADIX;
    }
}
