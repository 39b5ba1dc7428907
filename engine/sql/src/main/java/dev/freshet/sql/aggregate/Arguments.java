package dev.freshet.sql.aggregate;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.order.RowComparator;
import java.util.List;
import java.util.Objects;

/** The arguments of one call of an aggregate function, checked and coerced one at a time. */
record Arguments(String function, List<Expression> all, Conf conf) {
    Arguments expect(int min, int max) {
        if (all.size() < min || all.size() > max) {
            throw new FreshetException(
                    AggregateError.WRONG_NUMBER_OF_ARGUMENTS,
                    "`" + function + "` takes " + (min == max ? min : min + " to " + max)
                            + (max == 1 ? " argument" : " arguments") + ", and was given " + all.size() + ".");
        }
        return this;
    }

    boolean has(int index) {
        return index < all.size();
    }

    /** A number or an interval. Text, NULL and a timestamp (in seconds) are read as doubles. */
    Expression additive(int index) {
        DataType type = all.get(index).type();
        if (type == SimpleType.STRING || type == SimpleType.VOID || type == SimpleType.TIMESTAMP) {
            return Casts.cast(all.get(index), SimpleType.DOUBLE, conf);
        }
        boolean additive = isInteger(type)
                || type == SimpleType.FLOAT
                || type == SimpleType.DOUBLE
                || type instanceof DecimalType
                || type instanceof DayTimeIntervalType
                || type instanceof YearMonthIntervalType;
        return require(index, additive, "a number or an interval");
    }

    /** A number of its own type. Text and NULL are read as doubles. */
    Expression number(int index) {
        return Types.isNumeric(all.get(index).type()) ? all.get(index) : real(index);
    }

    /** A number, text or NULL, as a double. */
    Expression real(int index) {
        require(index, isReal(all.get(index).type()), "a number");
        return as(index, SimpleType.DOUBLE);
    }

    Expression reals(int index) {
        require(
                index,
                all.get(index).type() instanceof ArrayType array
                        && array.element() != SimpleType.STRING
                        && isReal(array.element()),
                "an array of numbers");
        return as(index, new ArrayType(SimpleType.DOUBLE));
    }

    /** Binary as it is, and any other value that is not nested as text. */
    Expression textOrBytes(int index) {
        Expression value = require(index, !Types.isNested(all.get(index).type()), "a string or binary");
        return value.type() == SimpleType.BINARY ? value : as(index, SimpleType.STRING);
    }

    Expression integer(int index) {
        DataType type = all.get(index).type();
        return type == SimpleType.VOID ? as(index, SimpleType.INT) : require(index, isInteger(type), "an integer");
    }

    /** A number, text or NULL, as an int. */
    Expression asInt(int index) {
        require(index, isReal(all.get(index).type()), "an int");
        return as(index, SimpleType.INT);
    }

    Expression condition(int index) {
        DataType type = all.get(index).type();
        require(index, Coercion.canCastImplicitly(type, SimpleType.BOOLEAN, conf), "a boolean");
        return as(index, SimpleType.BOOLEAN);
    }

    Expression orderable(int index) {
        Expression argument = all.get(index);
        if (!RowComparator.isOrderable(argument.type())) {
            throw new FreshetException(
                    AggregateError.INVALID_ORDERING_TYPE,
                    "`" + function + "` must compare values, and "
                            + argument.type().sql() + " has no order.");
        }
        return argument;
    }

    /** A constant true or false, which is false if it is left out. */
    boolean flag(int index) {
        if (!has(index)) {
            return false;
        }
        Expression flag = require(index, all.get(index).type() == SimpleType.BOOLEAN, "a boolean");
        return Objects.equals(Constants.evaluate(constant(index, flag)), true);
    }

    /** Returns an argument, as it has been coerced, if it is a constant. */
    Expression constant(int index, Expression coerced) {
        if (!Constants.isConstant(coerced)) {
            throw refusal(AggregateError.NOT_CONSTANT, index, "must be a constant");
        }
        return coerced;
    }

    Object constantValue(int index, Expression coerced) {
        Object value = Constants.evaluate(constant(index, coerced));
        if (value == null) {
            throw refusal(AggregateError.UNEXPECTED_NULL, index, "must not be null");
        }
        return value;
    }

    double constantNumber(int index) {
        return (Double) constantValue(index, real(index));
    }

    FreshetException refusal(AggregateError error, int index, String complaint) {
        return new FreshetException(error, "Argument " + (index + 1) + " of `" + function + "` " + complaint + ".");
    }

    static boolean isInteger(DataType type) {
        return type == SimpleType.TINYINT
                || type == SimpleType.SMALLINT
                || type == SimpleType.INT
                || type == SimpleType.BIGINT;
    }

    private static boolean isReal(DataType type) {
        return Types.isNumeric(type) || type == SimpleType.STRING || type == SimpleType.VOID;
    }

    private Expression as(int index, DataType type) {
        return Casts.implicitCast(all.get(index), type, conf);
    }

    private Expression require(int index, boolean acceptable, String expected) {
        Expression argument = all.get(index);
        if (!acceptable) {
            throw refusal(
                    AggregateError.UNEXPECTED_INPUT_TYPE,
                    index,
                    "must be " + expected + ", but " + argument.sql() + " is "
                            + argument.type().sql() + ". Cast it, or pass another column");
        }
        return argument;
    }
}
