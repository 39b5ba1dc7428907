package dev.freshet.sql.function.collection;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that treat arrays as sets. NULL counts as a value, and results keep the order of first appearance. */
public final class ArraySets {
    private interface Operation {
        @Nullable
        Object apply(List<?> left, List<?> right, Comparator<Object> order);
    }

    private ArraySets() {}

    @SqlFunction(
            name = "array_distinct",
            description = "The array without repeats.",
            example = "array_distinct(array(2, 1, 2))",
            result = "[2, 1]")
    static Expression distinct(CallSite call, Expression array) {
        Comparator<Object> order = Elements.order(call, array);
        return call.returning(call.arrayType(array), array).lift((List<?> list) -> unseen(list, new TreeSet<>(order)));
    }

    @SqlFunction(
            name = "array_union",
            description = "The elements of either array, once each.",
            example = "array_union(array(1, 2), array(2, 3))",
            result = "[1, 2, 3]")
    static Expression union(CallSite call, Expression left, Expression right) {
        return combine(
                call,
                null,
                left,
                right,
                (a, b, order) -> unseen(Stream.concat(a.stream(), b.stream()).toList(), new TreeSet<>(order)));
    }

    @SqlFunction(
            name = "array_intersect",
            description = "The elements of both arrays, once each.",
            example = "array_intersect(array(1, 2), array(2, 3))",
            result = "[2]")
    static Expression intersect(CallSite call, Expression left, Expression right) {
        return combine(call, null, left, right, ArraySets::shared);
    }

    @SqlFunction(
            name = "array_except",
            description = "The elements of the first array that the second lacks, once each.",
            example = "array_except(array(1, 2), array(2, 3))",
            result = "[1]")
    static Expression except(CallSite call, Expression left, Expression right) {
        return combine(call, null, left, right, (a, b, order) -> unseen(a, setOf(b, order)));
    }

    @SqlFunction(
            name = "arrays_overlap",
            description =
                    "Whether the arrays share an element that is not NULL. If they do not, but neither is empty and one has a NULL, the result is NULL.",
            example = "arrays_overlap(array(1, 2), array(2))",
            result = "true")
    static Expression overlap(CallSite call, Expression left, Expression right) {
        return combine(call, SimpleType.BOOLEAN, left, right, (a, b, order) -> {
            if (shared(a, b, order).stream().anyMatch(Objects::nonNull)) {
                return true;
            }
            boolean isUnknown = !a.isEmpty() && !b.isEmpty() && (a.contains(null) || b.contains(null));
            return isUnknown ? null : false;
        });
    }

    /** The result has the given type, or else that of the arrays. */
    private static Expression combine(
            CallSite call, @Nullable DataType type, Expression left, Expression right, Operation operation) {
        List<Expression> arrays = Elements.withArray(call, left, right);
        Comparator<Object> order = Elements.order(call, arrays.get(0));
        return call.returning(type == null ? arrays.get(0).type() : type, arrays)
                .lift((List<?> a, List<?> b) -> operation.apply(a, b, order));
    }

    private static List<?> shared(List<?> left, List<?> right, Comparator<Object> order) {
        Set<Object> remaining = setOf(right, order);
        return left.stream().filter(remaining::remove).map(Elements::normalized).toList();
    }

    private static List<?> unseen(List<?> list, Set<Object> seen) {
        return list.stream().filter(seen::add).map(Elements::normalized).toList();
    }

    private static Set<Object> setOf(List<?> list, Comparator<Object> order) {
        Set<Object> set = new TreeSet<>(order);
        set.addAll(list);
        return set;
    }
}
