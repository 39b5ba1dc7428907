package dev.freshet.sql.function;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.order.ValueOrder;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call that is being resolved: what a function's declaration uses to check and cast its arguments and to build the
 * result.
 *
 * @param name the name that the query used, in lower case
 * @param nullOnError whether a row on which the call fails gives null
 */
public record CallSite(String name, Conf conf, boolean nullOnError) {
    /** The arguments of a function that takes one or more. */
    public static List<Expression> listOf(Expression first, Expression... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toList();
    }

    public ZoneId zone() {
        return conf.timeZone();
    }

    public boolean isAnsi() {
        return conf.isAnsi();
    }

    /** Whether an integer that overflows wraps around. It does so outside ANSI mode, except in a try_ function. */
    public boolean wraps() {
        return !isAnsi() && !nullOnError;
    }

    /** This call, giving null for a row on which it fails unless in ANSI mode. */
    public CallSite lenient() {
        return new CallSite(name, conf, nullOnError || !isAnsi());
    }

    /** Begins the call, over arguments that have their final types. */
    public CallBuilder returning(DataType type, Expression... arguments) {
        return returning(type, List.of(arguments));
    }

    public CallBuilder returning(DataType type, List<Expression> arguments) {
        return new CallBuilder(this, type, arguments);
    }

    /** A call of another function, as a part of this one. */
    public Expression resolve(String function, Expression... arguments) {
        return FunctionRegistry.builtIn().resolve(function, List.of(arguments), conf);
    }

    /** Gives {@code equivalent} the look of this call in plans and column names. */
    public Expression shownAs(Expression equivalent, Notation notation) {
        return new CallSite(name, conf, false)
                .returning(equivalent.type(), equivalent)
                .written(notation)
                .trivial()
                .evaluator((call, arguments, context) -> arguments.get(0));
    }

    /** As the other {@code shownAs}, written as this function over {@code shown}. */
    public Expression shownAs(Expression equivalent, Expression... shown) {
        List<String> written = Stream.of(shown).map(Expression::sql).toList();
        return shownAs(equivalent, (function, arguments) -> Notation.CALL.write(function, written));
    }

    /** The argument as the given type, which it must be implicitly castable to. */
    public Expression as(DataType type, Expression argument) {
        if (!Coercion.canCastImplicitly(argument.type(), type, conf)) {
            throw unexpected(argument, type.sql());
        }
        return cast(type, argument);
    }

    /** The argument as the given type, by any cast that exists. */
    public Expression cast(DataType type, Expression argument) {
        return Casts.implicitCast(argument, type, conf);
    }

    public List<Expression> cast(DataType type, List<Expression> arguments) {
        return arguments.stream().map(argument -> cast(type, argument)).toList();
    }

    /** The argument as it is if its type passes the test, and otherwise as {@code fallback}. */
    public Expression asOneOf(Predicate<DataType> accepted, DataType fallback, Expression argument) {
        return accepted.test(argument.type()) ? argument : as(fallback, argument);
    }

    /** The argument as a number; a string is read as a double. */
    public Expression asNumber(Expression argument) {
        return asOneOf(Types::isNumeric, SimpleType.DOUBLE, argument);
    }

    /** The arguments, which must have a common type, cast to it. */
    public List<Expression> unify(List<Expression> arguments) {
        List<DataType> types = arguments.stream().map(Expression::type).toList();
        return cast(
                Coercion.commonType(types, conf).orElseThrow(() -> mismatch(ExpressionError.DATA_DIFF_TYPES, types)),
                arguments);
    }

    /** The type of an argument that must be an array, or a bare NULL. */
    public ArrayType arrayType(Expression argument) {
        if (argument.type() instanceof ArrayType array) {
            return array;
        }
        if (argument.type() == SimpleType.VOID) {
            return new ArrayType(SimpleType.VOID);
        }
        throw unexpected(argument, "an array");
    }

    /** The type of an argument that must be a map, or a bare NULL. */
    public MapType mapType(Expression argument) {
        if (argument.type() instanceof MapType map) {
            return map;
        }
        if (argument.type() == SimpleType.VOID) {
            return new MapType(SimpleType.VOID, SimpleType.VOID);
        }
        throw unexpected(argument, "a map");
    }

    /** The order of a type that must have one. */
    public Comparator<Object> order(DataType type) {
        requireOrder(type);
        return ValueOrder.of(type);
    }

    public void requireOrder(DataType type) {
        if (!RowComparator.isOrderable(type)) {
            throw ExpressionError.INVALID_ORDERING_TYPE.exception(
                    "`" + name + "` compares values, but those of " + type.sql() + " have no order.");
        }
    }

    /** The plain value, or null, of an argument that must be a constant of the given type. */
    public @Nullable Object constant(DataType type, Expression argument) {
        if (!Constants.isConstant(argument)) {
            throw ExpressionError.NON_FOLDABLE_INPUT.exception(
                    "`" + name + "` needs a constant where it has " + argument.sql() + ".");
        }
        return Constants.evaluate(as(type, argument));
    }

    public FreshetException unexpected(Expression argument, String wanted) {
        return ExpressionError.UNEXPECTED_INPUT_TYPE.exception("`" + name + "` needs " + wanted + ", but "
                + argument.sql() + " is " + argument.type().sql() + ".");
    }

    /** An error about types that do not go together. */
    public FreshetException mismatch(ExpressionError error, List<DataType> types) {
        return error.exception("`" + name + "` cannot combine "
                + types.stream().map(DataType::sql).distinct().collect(Collectors.joining(" and "))
                + ". Add a cast.");
    }

    public FreshetException wrongCount(String wanted, int given) {
        return ExpressionError.WRONG_NUM_ARGS.exception(
                "`" + name + "` takes " + wanted + ", but was given " + given + ".");
    }
}
