package dev.freshet.sql.aggregate;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;

/** The sum of numbers or intervals, in a type with room to spare. A sum of integers that {@code wraps} never fails. */
record Sum(DataType input, boolean wraps) implements AggregateFunction {
    private static final int SPARE_DIGITS = 10;

    Sum(DataType input) {
        this(input, false);
    }

    @Override
    public String name() {
        return "sum";
    }

    @Override
    public DataType resultType() {
        if (input instanceof DecimalType decimal) {
            return new DecimalType(
                    Math.min(DecimalType.MAX_PRECISION, decimal.precision() + SPARE_DIGITS), decimal.scale());
        }
        if (Arguments.isInteger(input)) {
            return SimpleType.BIGINT;
        }
        return input == SimpleType.FLOAT ? SimpleType.DOUBLE : input;
    }

    @Override
    public DataType stateType() {
        return Totals.stateType(resultType());
    }

    @Override
    public Accumulator newAccumulator() {
        return wraps
                ? new LongTotals(resultType(), resultType(), Totals::appendSum, true)
                : Totals.of(resultType(), resultType(), Totals::appendSum);
    }
}
