package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.LambdaVariable;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.NullMasks;
import java.util.Comparator;
import java.util.List;

/** The higher-order functions of arrays. */
public final class ArrayLambdas {
    private ArrayLambdas() {}

    @SqlFunction(
            name = "transform",
            description = "The lambda's value for each element. A second parameter receives the index, from 0.",
            example = "transform(array(5, 7), (x, i) -> x * 10 + i)",
            result = "[50, 71]")
    static Expression transform(CallSite call, Expression array, Expression lambda) {
        return call.returning(new ArrayType(lambda.type()), array, lambda)
                .takingNulls()
                .perThread((resolved, context) -> {
                    Body body = new Body(resolved, 1, context);
                    return in -> {
                        ArrayColumn arrays = (ArrayColumn) in.column(0);
                        Slots slots = Slots.of(arrays);
                        return slots.arrays(slots.apply(body.over(in.column(1)), withIndex(lambda, slots, arrays)));
                    };
                });
    }

    @SqlFunction(
            name = "filter",
            description = "The elements for which the lambda is true. A second parameter receives the index, from 0.",
            example = "filter(array(4, 5, 6), x -> x % 2 = 0)",
            result = "[4, 6]")
    static Expression filter(CallSite call, Expression array, Expression lambda) {
        return call.returning(call.arrayType(array), array, LambdaParameters.condition(call, lambda))
                .takingNulls()
                .perThread((resolved, context) -> {
                    Body body = new Body(resolved, 1, context);
                    return in -> {
                        ArrayColumn arrays = (ArrayColumn) in.column(0);
                        Slots slots = Slots.of(arrays);
                        Body.Argument[] arguments = withIndex(lambda, slots, arrays);
                        BooleanColumn keep = (BooleanColumn) slots.apply(body.over(in.column(1)), arguments);
                        return slots.where(keep).arrays(Slots.kept(arguments[0], keep));
                    };
                });
    }

    private static Body.Argument[] withIndex(Expression lambda, Slots slots, ArrayColumn arrays) {
        return ((Lambda) lambda).parameters().size() == 1
                ? new Body.Argument[] {slots.elements(arrays)}
                : new Body.Argument[] {slots.elements(arrays), slots.indexes()};
    }

    @SqlFunction(
            name = "exists",
            description = "Whether the lambda is true for some element. NULL if it is for none, but is NULL for one.",
            example = "exists(array(4, 5), x -> x > 4)",
            result = "true")
    static Expression exists(CallSite call, Expression array, Expression lambda) {
        return quantifier(call, array, lambda, true);
    }

    @SqlFunction(
            name = "forall",
            description =
                    "Whether the lambda is true for every element. NULL if it is false for none, but NULL for one.",
            example = "forall(array(4, 5), x -> x > 4)",
            result = "false")
    static Expression forAll(CallSite call, Expression array, Expression lambda) {
        return quantifier(call, array, lambda, false);
    }

    private static Expression quantifier(CallSite call, Expression array, Expression lambda, boolean decisive) {
        return call.returning(SimpleType.BOOLEAN, array, LambdaParameters.condition(call, lambda))
                .takingNulls()
                .perThread((resolved, context) -> new Quantifier(new Body(resolved, 1, context), decisive));
    }

    @SqlFunction(
            name = {"aggregate", "reduce"},
            description =
                    "Folds the elements from the left: `merge` takes the value so far and an element, and must give the type of `start`. `finish` converts the last value.",
            example = "aggregate(array(4, 5, 6), 0, (total, x) -> total + x, total -> total / 3)",
            result = "5.0")
    static Expression aggregate(
            CallSite call, Expression array, Expression start, Expression merge, Expression finish) {
        if (!Types.haveSameShape(start.type(), merge.type())) {
            throw call.unexpected(merge, "a lambda that gives " + start.type().sql() + ", the type of its start");
        }
        Expression typed = merge.withChildren(call.cast(start.type(), merge.children()));
        return call.returning(finish.type(), array, start, typed, finish)
                .takingNulls()
                .perThread((resolved, context) ->
                        new Fold(new Body(resolved, 2, context), new Body(resolved, 3, context)));
    }

    static Expression aggregate(CallSite call, Expression array, Expression start, Expression merge) {
        LambdaVariable total = ((Lambda) merge).parameters().get(0);
        return aggregate(call, array, start, merge, new Lambda(List.of(total), total));
    }

    @SqlFunction(
            name = "zip_with",
            description = "The lambda's value for the elements at each index. The shorter array is padded with NULLs.",
            example = "zip_with(array(1, 2), array(10), (a, b) -> a + b)",
            result = "[11, null]")
    static Expression zipWith(CallSite call, Expression left, Expression right, Expression lambda) {
        return call.returning(new ArrayType(lambda.type()), left, right, lambda)
                .takingNulls()
                .perThread((resolved, context) -> {
                    Body body = new Body(resolved, 2, context);
                    return in -> zip((ArrayColumn) in.column(0), (ArrayColumn) in.column(1), body.over(in.column(2)));
                });
    }

    private static Column zip(ArrayColumn left, ArrayColumn right, Body.Closure body) {
        Slots slots = new Slots(
                left.size(),
                NullMasks.union(left.nulls(), right.nulls(), left.size()),
                row -> Math.max(left.ends()[row] - left.starts()[row], right.ends()[row] - right.starts()[row]));
        return slots.arrays(slots.apply(body, slots.elements(left), slots.elements(right)));
    }

    @SqlFunction(
            name = "array_sort",
            description =
                    "The array in ascending order with NULLs last; or by a lambda of two elements that gives a negative `int` if the first comes first, and 0 for a tie.",
            example = "array_sort(array('ccc', 'a', 'bb'), (a, b) -> length(b) - length(a))",
            result = "[ccc, bb, a]")
    static Expression sort(CallSite call, Expression array, Expression comparator) {
        if (comparator.type() != SimpleType.INT) {
            throw ExpressionError.UNEXPECTED_RETURN_TYPE.exception("The lambda of `array_sort` must give an int, not "
                    + comparator.type().sql() + ".");
        }
        return call.returning(call.arrayType(array), array, comparator)
                .takingNulls()
                .perThread((resolved, context) -> {
                    Body body = new Body(resolved, 1, context);
                    return in -> new MergeSort((ArrayColumn) in.column(0), body.over(in.column(1))).sorted();
                });
    }

    static Expression sort(CallSite call, Expression array) {
        Comparator<Object> order =
                Comparator.nullsLast(call.order(call.arrayType(array).element()));
        return call.returning(call.arrayType(array), array)
                .lift((List<?> list) -> list.stream().sorted(order).toList());
    }
}
