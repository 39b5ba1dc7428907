package dev.freshet.sql.function.operator;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.DOUBLE;

import dev.freshet.api.type.CalendarInterval;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallBuilder;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Predicate;

/** The arithmetic operators: which types they take and give. In ANSI mode, overflow and division by zero are errors. */
public final class Arithmetic {
    private Arithmetic() {}

    @SqlFunction(
            name = "+",
            description = "Adds numbers or intervals, or moves a date or a timestamp forward.",
            example = "DATE '2024-02-28' + 2",
            result = "2024-03-01")
    static Expression add(CallSite call, Expression left, Expression right) {
        return sum(call, new OperandPair(left, right), 1);
    }

    @SqlFunction(
            name = "-",
            description = "Subtracts. The difference of two dates or timestamps is an interval.",
            example = "5 - 1.5",
            result = "3.5")
    static Expression subtract(CallSite call, Expression left, Expression right) {
        return sum(call, new OperandPair(left, right), -1);
    }

    private static Expression sum(CallSite call, OperandPair given, int sign) {
        Optional<Expression> temporal = TimeArithmetic.sum(call, given, sign);
        if (temporal.isPresent()) {
            return temporal.get();
        }
        OperandPair pair = coerce(call, given, type -> Types.isNumeric(type) || Types.isInterval(type));
        DataType type = pair.left().type();
        if (pair.isDecimal()) {
            return DecimalArithmetic.sum(call.lenient(), pair, sign);
        }
        CallBuilder result = call.returning(type, pair.list());
        if (type == SimpleType.INTERVAL) {
            return result.lift((CalendarInterval a, CalendarInterval b) -> IntervalArithmetic.sum(a, b, sign));
        }
        if (Types.isFloating(type)) {
            return result.trivial().kernel(in -> NumberLoops.addDoubles(in, sign));
        }
        if (call.wraps() && Types.isIntegral(type)) {
            return result.kernel(NumberLoops.wrapping(type, (a, b) -> a + sign * b));
        }
        return result.kernel(NumberLoops.checked(call, sign > 0 ? NumberLoops::addLongs : NumberLoops::subtractLongs));
    }

    @SqlFunction(
            name = "*",
            description = "Multiplies numbers, or an interval by a number.",
            example = "1.10 * 2.5",
            result = "2.750")
    static Expression multiply(CallSite call, Expression left, Expression right) {
        OperandPair given = new OperandPair(left, right);
        if (given.either(Types::isInterval)) {
            return IntervalArithmetic.multiply(call, given);
        }
        OperandPair pair = coerce(call, given, Types::isNumeric);
        if (pair.isDecimal()) {
            return DecimalArithmetic.multiply(call.lenient(), pair);
        }
        CallBuilder result = call.returning(pair.left().type(), pair.list());
        if (call.wraps() && pair.both(Types::isIntegral)) {
            return result.kernel(NumberLoops.wrapping(pair.left().type(), (a, b) -> a * b));
        }
        return pair.both(Types::isFloating)
                ? result.trivial().kernel(NumberLoops::multiplyDoubles)
                : result.kernel(NumberLoops.checked(call, NumberLoops::multiplyLongs));
    }

    @SqlFunction(
            name = "/",
            description = "Divides. The result is a double, unless a decimal or an interval is divided.",
            example = "7 / 2",
            result = "3.5")
    static Expression divide(CallSite call, Expression left, Expression right) {
        if (Types.isInterval(left.type())) {
            return IntervalArithmetic.divide(call, left, right);
        }
        OperandPair given = new OperandPair(left, right);
        OperandPair pair = coerce(call, given, Types::isNumeric);
        if (pair.isDecimal() && left.type() != SimpleType.VOID) {
            return DecimalArithmetic.divide(call.lenient(), pair);
        }
        return call.returning(
                        DOUBLE,
                        (given.both(Types::isNumeric) ? given : pair)
                                .cast(call, DOUBLE)
                                .list())
                .kernel(NumberLoops.nonZero(
                        call.lenient(), ExpressionError.DIVIDE_BY_ZERO, NumberLoops::divideDoubles));
    }

    @SqlFunction(
            name = "div",
            description = "Divides integers, decimals or intervals, and cuts off the fraction.",
            example = "-7 div 2",
            result = "-3")
    static Expression integralDivide(CallSite call, Expression left, Expression right) {
        OperandPair given = new OperandPair(left, right);
        OperandPair pair = given.isDecimal()
                ? given.asDecimals(call)
                : given.unify(call, type -> Types.isExact(type) || Types.isAnsiInterval(type), BIGINT);
        boolean wraps = call.wraps();
        Kernel kernel = pair.isDecimal()
                ? DecimalArithmetic.integralDivision(wraps)
                : Kernels.ofLongs((a, b) -> b == -1 && !wraps ? Math.negateExact(a) : a / b);
        return call.returning(BIGINT, pair.list())
                .written(Notation.of("(%s div %s)"))
                .kernel(NumberLoops.nonZero(call.lenient(), ExpressionError.DIVIDE_BY_ZERO, kernel));
    }

    @SqlFunction(
            name = {"%", "mod"},
            description = "The remainder of a division, with the sign of the dividend.",
            example = "-7 % 3",
            result = "-1")
    static Expression remainder(CallSite call, Expression dividend, Expression divisor) {
        return modulo(call.lenient(), new OperandPair(dividend, divisor), false);
    }

    @SqlFunction(
            name = "pmod",
            description = "The remainder of a division, made positive by adding a positive divisor.",
            example = "pmod(-7, 3)",
            result = "2")
    static Expression positiveRemainder(CallSite call, Expression dividend, Expression divisor) {
        return modulo(call.lenient(), new OperandPair(dividend, divisor), true);
    }

    private static Expression modulo(CallSite call, OperandPair given, boolean positive) {
        OperandPair pair = coerce(call, given, Types::isNumeric);
        if (pair.isDecimal()) {
            return DecimalArithmetic.remainder(call, pair, positive);
        }
        DataType type = pair.left().type();
        return call.returning(type, pair.list())
                .kernel(NumberLoops.nonZero(
                        call, ExpressionError.REMAINDER_BY_ZERO, NumberLoops.remainder(type, positive)));
    }

    private static OperandPair coerce(CallSite call, OperandPair given, Predicate<DataType> accepted) {
        return given.isDecimal()
                ? given.asDecimals(call)
                : given.readingStrings(call).unify(call, accepted, DOUBLE);
    }

    @SqlFunction(
            name = "negative",
            description = "The number or interval with the opposite sign, as `-value`.",
            example = "negative(3)",
            result = "-3")
    static Expression negative(CallSite call, Expression value) {
        Expression operand = call.asOneOf(type -> Types.isNumeric(type) || Types.isInterval(type), DOUBLE, value);
        DataType type = operand.type();
        CallBuilder result = call.returning(type, operand).written(Notation.of("(- %s)"));
        if (type == SimpleType.INTERVAL) {
            return result.lift((CalendarInterval a) -> IntervalArithmetic.sum(new CalendarInterval(0, 0, 0), a, -1));
        }
        if (type instanceof DecimalType decimal && !decimal.isCompact()) {
            return result.lift((BigDecimal number) -> number.negate());
        }
        long maximum = Types.maximum(type);
        if (call.wraps() && Types.isIntegral(type)) {
            return result.kernel(Kernels.ofLong(number -> Types.wrap(-number, maximum)));
        }
        if (Types.isFloating(type)) {
            return result.kernel(Kernels.ofDouble(number -> -number));
        }
        Kernel negation = Kernels.ofLong(number -> Types.checkRange(Math.negateExact(number), maximum));
        return result.kernel(Types.isInterval(type) ? NumberLoops.checked(call, negation) : negation);
    }

    @SqlFunction(
            name = "positive",
            description = "The number or interval itself, as `+value`.",
            example = "positive(-3)",
            result = "-3")
    static Expression positive(CallSite call, Expression value) {
        Expression operand = call.asOneOf(type -> Types.isNumeric(type) || Types.isInterval(type), DOUBLE, value);
        return call.returning(operand.type(), operand)
                .written(Notation.of("(+ %s)"))
                .kernel(in -> in.column(0));
    }

    @SqlFunction(
            name = "try_add",
            description = "As `+`, but NULL on overflow.",
            example = "try_add(2147483647, 1)",
            result = "NULL",
            nullOnError = true)
    static Expression tryAdd(CallSite call, Expression left, Expression right) {
        return add(call, left, right);
    }

    @SqlFunction(
            name = "try_subtract",
            description = "As `-`, but NULL on overflow.",
            example = "try_subtract(-2147483647, 2)",
            result = "NULL",
            nullOnError = true)
    static Expression trySubtract(CallSite call, Expression left, Expression right) {
        return subtract(call, left, right);
    }

    @SqlFunction(
            name = "try_multiply",
            description = "As `*`, but NULL on overflow.",
            example = "try_multiply(65536, 65536)",
            result = "NULL",
            nullOnError = true)
    static Expression tryMultiply(CallSite call, Expression left, Expression right) {
        return multiply(call, left, right);
    }

    @SqlFunction(
            name = "try_divide",
            description = "As `/`, but NULL for a divisor of zero and on overflow.",
            example = "try_divide(1, 0)",
            result = "NULL",
            nullOnError = true)
    static Expression tryDivide(CallSite call, Expression dividend, Expression divisor) {
        return divide(call, dividend, divisor);
    }

    @SqlFunction(
            name = "try_mod",
            description = "As `%`, but NULL for a divisor of zero.",
            example = "try_mod(1, 0)",
            result = "NULL",
            nullOnError = true)
    static Expression tryRemainder(CallSite call, Expression dividend, Expression divisor) {
        return remainder(call, dividend, divisor);
    }
}
