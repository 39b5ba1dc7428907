package dev.freshet.sql.aggregate;

import static dev.freshet.sql.aggregate.AggregateDefinition.call;
import static dev.freshet.sql.aggregate.AggregateDefinition.define;
import static dev.freshet.sql.aggregate.AggregateDefinition.over;

import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.AggregateDefinition.Family;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;

/** The functions whose result is one of the values, or is made of them. */
final class ValueFunctions {
    static final Family FAMILY = new Family(
            "Values and collections",
            define("min", "x", given -> over(given.expect(1, 1).orderable(0), type -> new Extreme("min", type, false)))
                    .describe("The least value, of any type that has an order.")
                    .example("min(k)", "a"),
            define("max", "x", given -> over(given.expect(1, 1).orderable(0), type -> new Extreme("max", type, true)))
                    .describe("The greatest value. NaN is the greatest number.")
                    .example("max(x)", "7"),
            define("min_by", "x, y[, k]", given -> extremeBy(given, false))
                    .describe(
                            "`x` of the row with the least `y`; the last of those that tie. With `k`, an array for the `k` least.")
                    .example("min_by(k, y)", "a"),
            define("max_by", "x, y[, k]", given -> extremeBy(given, true))
                    .describe(
                            "`x` of the row with the greatest `y`; the last of those that tie. With `k`, an array for the `k` greatest.")
                    .example("max_by(k, y)", "b"),
            define("first", "x[, ignoreNulls]", given -> pick(given, false))
                    .also("first_value", "any_value")
                    .describe(
                            "The value that arrived first, even a null unless `ignoreNulls` is true or `IGNORE NULLS` follows.")
                    .example("first(x)", "1"),
            define("last", "x[, ignoreNulls]", given -> pick(given, true))
                    .also("last_value")
                    .describe("The value that arrived last, with nulls as in `first`.")
                    .example("last(x, true)", "7"),
            define("mode", "x[, deterministic]", ValueFunctions::mode)
                    .describe(
                            "The most frequent value; the least of those that tie, whatever `deterministic` is. `mode() WITHIN GROUP (ORDER BY x DESC)` prefers the greatest.")
                    .example("mode(x)", "2"),
            define(
                            "collect_list",
                            "x",
                            given -> over(given.expect(1, 1).all().get(0), type -> new Collect(type, false, false)))
                    .also("array_agg")
                    .describe(
                            "An array of the values in the order of their arrival, empty if there are none. `RESPECT NULLS` after it keeps nulls.")
                    .example("collect_list(x)", "[1, 2, 2, 7]"),
            define("collect_set", "x", ValueFunctions::collectSet)
                    .describe(
                            "An array of the distinct values, which may hold no map. Use `sort_array` for a fixed order. It takes `RESPECT NULLS` too.")
                    .example("collect_set(x)", "[1, 2, 7]"),
            define("listagg", "x[, delimiter]", ValueFunctions::concatenation)
                    .also("string_agg")
                    .describe(
                            "Strings or binary values joined in the order of their arrival, or of `WITHIN GROUP (ORDER BY ...)`, with a constant between them.")
                    .example("listagg(k, '-')", "a-b-a-b-a"));

    private ValueFunctions() {}

    private static AggregateCall extremeBy(Arguments given, boolean greatest) {
        Expression order = given.expect(2, 3).orderable(1);
        Expression value = given.all().get(0);
        if (given.has(2)) {
            Expression count = given.constant(2, given.asInt(2));
            if (!(Constants.evaluate(count) instanceof Integer limit) || limit < 1 || limit > ExtremesBy.MOST_ROWS) {
                throw given.refusal(AggregateError.VALUE_OUT_OF_RANGE, 2, "must be from 1 to " + ExtremesBy.MOST_ROWS);
            }
            return call(new ExtremesBy(value.type(), order.type(), greatest, limit), value, order, count);
        }
        return call(new ExtremeBy(value.type(), order.type(), greatest), value, order);
    }

    private static AggregateCall pick(Arguments given, boolean last) {
        boolean ignoreNulls = given.expect(1, 2).flag(1);
        return over(given.all().get(0), type -> new Pick(type, last, ignoreNulls));
    }

    private static AggregateCall mode(Arguments given) {
        if (!given.has(0)) {
            throw WithinGroup.missing(given);
        }
        if (given.expect(1, 2).has(1) && !Constants.isConstant(given.all().get(1))) {
            throw given.refusal(AggregateError.NOT_CONSTANT_OPTION, 1, "must be a constant");
        }
        boolean deterministic = given.flag(1);
        return over(deterministic ? given.orderable(0) : given.all().get(0), type -> new Mode(type, false));
    }

    private static AggregateCall collectSet(Arguments given) {
        Expression value = given.expect(1, 1).all().get(0);
        if (Types.contains(value.type(), MapType.class::isInstance)) {
            throw given.refusal(
                    AggregateError.UNSUPPORTED_INPUT_TYPE, 0, "may hold no map. Collect its map_entries instead");
        }
        return over(value, type -> new Collect(type, true, false));
    }

    static AggregateCall concatenation(Arguments given) {
        Expression value = given.expect(1, 2).textOrBytes(0);
        if (!given.has(1) || given.all().get(1).type() == SimpleType.VOID) {
            return call(new Concatenation(value.type(), new Literal(null, value.type())), value);
        }
        Expression delimiter = given.constant(1, given.textOrBytes(1));
        if (delimiter.type() != value.type()) {
            throw given.refusal(
                    AggregateError.DIFFERENT_TYPES, 1, "must be " + value.type().sql() + ", as the first is");
        }
        return call(new Concatenation(value.type(), delimiter), value, delimiter);
    }
}
