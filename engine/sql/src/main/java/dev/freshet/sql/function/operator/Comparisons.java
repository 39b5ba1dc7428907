package dev.freshet.sql.function.operator;

import static dev.freshet.api.type.SimpleType.BOOLEAN;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallBuilder;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Formula;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.plan.Expressions;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The comparison operators. Both sides are cast to one type, and compared in the order of {@link RowComparator}. */
public final class Comparisons {
    private static final int MAX_REPEATED_NODES = 16;

    private static final Set<String> EQUALITIES = Set.of("=", "==", "<=>", "equal_null");

    private Comparisons() {}

    @SqlFunction(
            name = {"=", "=="},
            description = "Whether the values are equal. NaN equals NaN, and 0.0 equals -0.0.",
            example = "1 = 1.0",
            result = "true")
    static Expression equal(CallSite call, Expression left, Expression right) {
        return begin(call, left, right).perThread((resolved, context) -> ComparisonLoops.equality(resolved));
    }

    @SqlFunction(
            name = {"<=>", "equal_null"},
            description = "As `=`, but two NULLs are equal, and the result is never NULL.",
            example = "NULL <=> 1",
            result = "false")
    static Expression equalOrBothNull(CallSite call, Expression left, Expression right) {
        return begin(call, left, right).takingNulls().kernel(in -> {
            RowComparator order = RowComparator.nullsFirst(in.column(0), in.column(1));
            return Kernels.test(in, row -> order.compare(row, row) == 0);
        });
    }

    @SqlFunction(
            name = "<",
            description = "Whether the left value is less. Strings compare by their UTF-8 bytes.",
            example = "'Z' < 'a'",
            result = "true")
    static Expression less(CallSite call, Expression left, Expression right) {
        return begin(call, left, right).kernel(in -> ComparisonLoops.less(in, 0, 1, false));
    }

    @SqlFunction(
            name = "<=",
            description = "Whether the left value is less or equal.",
            example = "array(1, 2) <= array(1, 2, 0)",
            result = "true")
    static Expression lessOrEqual(CallSite call, Expression left, Expression right) {
        return begin(call, left, right).kernel(in -> ComparisonLoops.less(in, 1, 0, true));
    }

    @SqlFunction(
            name = ">",
            description = "Whether the left value is greater. A string beside a number is read as one.",
            example = "'10' > 9",
            result = "true")
    static Expression greater(CallSite call, Expression left, Expression right) {
        return begin(call, left, right).kernel(in -> ComparisonLoops.less(in, 1, 0, false));
    }

    @SqlFunction(
            name = ">=",
            description = "Whether the left value is greater or equal. NaN is the greatest number.",
            example = "double('NaN') >= 1e300",
            result = "true")
    static Expression greaterOrEqual(CallSite call, Expression left, Expression right) {
        return begin(call, left, right).kernel(in -> ComparisonLoops.less(in, 0, 1, true));
    }

    private static CallBuilder begin(CallSite call, Expression left, Expression right) {
        OperandPair given = new OperandPair(left, right);
        OperandPair pair = (call.isAnsi() ? given : laxOperands(call, given)).unify(call);
        call.requireOrder(pair.left().type());
        return call.returning(BOOLEAN, pair.list()).trivial();
    }

    /** Outside ANSI mode a string is read as the very type beside it, and a boolean equals the number 0 or 1. */
    private static OperandPair laxOperands(CallSite call, OperandPair pair) {
        DataType left = pair.left().type();
        DataType right = pair.right().type();
        if (pair.either(SimpleType.STRING::equals)
                && !pair.either(type -> Types.isNested(type) || type == SimpleType.VOID || Types.isInterval(type))) {
            DataType other = left == SimpleType.STRING ? right : left;
            return pair.cast(call, other instanceof DecimalType ? SimpleType.DOUBLE : other);
        }
        if (EQUALITIES.contains(call.name()) && pair.either(BOOLEAN::equals) && pair.either(Types::isNumeric)) {
            return pair.cast(call, left == BOOLEAN ? right : left);
        }
        return pair;
    }

    @SqlFunction(
            name = "between",
            description = "Whether the value lies between the bounds, both included.",
            example = "2 BETWEEN 1 AND 2",
            result = "true")
    static Expression between(CallSite call, Expression value, Expression low, Expression high) {
        Function<List<Expression>, Expression> both = parts -> call.resolve(
                "and", call.resolve(">=", parts.get(0), parts.get(1)), call.resolve("<=", parts.get(0), parts.get(2)));
        List<Expression> arguments = List.of(value, low, high);
        // Two plain comparisons are worth more to the optimiser, if the value is safe and cheap to repeat.
        return value.isDeterministic() && Expressions.size(value) <= MAX_REPEATED_NODES
                ? both.apply(arguments)
                : Formula.of(call, arguments, both);
    }

    @SqlFunction(
            name = "in",
            description =
                    "Whether the value equals an item. If it equals none and an item is NULL, the result is NULL.",
            example = "1 IN (2, NULL)",
            result = "NULL")
    static Expression in(CallSite call, Expression value, Expression... items) {
        List<Expression> all = CallSite.listOf(value, items);
        boolean isUniform = all.stream().allMatch(item -> Types.haveSameShape(item.type(), value.type()));
        List<Expression> arguments = isUniform ? call.cast(value.type(), all) : call.unify(all);
        call.requireOrder(arguments.get(0).type());
        return call.returning(BOOLEAN, arguments)
                .takingNulls()
                .trivial()
                .written((name, texts) ->
                        "(" + texts.get(0) + " IN (" + String.join(", ", texts.subList(1, texts.size())) + "))")
                .evaluator((resolved, evaluators, context) -> new Membership(resolved, evaluators));
    }

    @SqlFunction(
            name = "greatest",
            description = "The greatest of the values that are not NULL.",
            example = "greatest(1, NULL, 3)",
            result = "3")
    static Expression greatest(CallSite call, Expression first, Expression second, Expression... more) {
        return extreme(
                call, Stream.concat(Stream.of(first, second), Stream.of(more)).toList(), 1);
    }

    @SqlFunction(
            name = "least",
            description = "The least of the values that are not NULL.",
            example = "least(1.5, 2)",
            result = "1.5")
    static Expression least(CallSite call, Expression first, Expression second, Expression... more) {
        return extreme(
                call, Stream.concat(Stream.of(first, second), Stream.of(more)).toList(), -1);
    }

    private static Expression extreme(CallSite call, List<Expression> given, int direction) {
        List<DataType> types = given.stream().map(Expression::type).toList();
        List<Expression> arguments = call.cast(
                Coercion.commonTypeKeepingStrings(types, call.conf())
                        .orElseThrow(() -> call.mismatch(ExpressionError.DATA_DIFF_TYPES, types)),
                given);
        call.requireOrder(arguments.get(0).type());
        return call.returning(arguments.get(0).type(), arguments)
                .takingNulls()
                .kernel(in -> in.columns().stream()
                        .reduce((best, next) -> better(best, next, direction))
                        .orElseThrow());
    }

    private static Column better(Column best, Column next, int direction) {
        RowComparator order = RowComparator.of(next, best);
        ColumnBuilder out = ColumnBuilder.of(best.type(), best.size());
        for (int row = 0; row < best.size(); row++) {
            boolean wins =
                    best.isNull(row) || (!next.isNull(row) && Integer.signum(order.compare(row, row)) == direction);
            out.appendFrom(wins ? next : best, row);
        }
        return out.build();
    }
}
