package dev.freshet.sql.function.collection;

import static dev.freshet.api.type.SimpleType.BOOLEAN;
import static dev.freshet.api.type.SimpleType.INT;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.order.RowComparator;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Functions that measure, search and reorder an array. */
public final class ArraySearches {
    private ArraySearches() {}

    @SqlFunction(
            name = {"size", "cardinality", "array_size"},
            description = "The number of elements of an array, or of entries of a map.",
            example = "size(array(1, NULL))",
            result = "2")
    static Expression size(CallSite call, Expression collection) {
        DataType type = call.name().equals("array_size") ? call.arrayType(collection) : collection.type();
        if (!(type instanceof ArrayType || type instanceof MapType || type == SimpleType.VOID)) {
            throw call.unexpected(collection, "an array or a map");
        }
        Expression size = call.returning(INT, collection).trivial().kernel(in -> {
            Column column = in.column(0);
            int[] starts = column instanceof MapColumn maps ? maps.starts() : ((ArrayColumn) column).starts();
            int[] ends = column instanceof MapColumn maps ? maps.ends() : ((ArrayColumn) column).ends();
            long[] sizes = new long[in.size()];
            Arrays.setAll(sizes, row -> ends[row] - starts[row]);
            return in.result(sizes);
        });
        return call.isAnsi() || call.name().equals("array_size")
                ? size
                : call.shownAs(call.resolve("coalesce", size, Literal.of(-1)), collection);
    }

    @SqlFunction(
            name = "array_contains",
            description = "Whether an element equals the value. If none does and one is NULL, the result is NULL.",
            example = "array_contains(array(1, 2), 2)",
            result = "true")
    static Expression contains(CallSite call, Expression array, Expression value) {
        return call.returning(BOOLEAN, searching(call, array, value)).kernel(in -> {
            ArrayColumn arrays = (ArrayColumn) in.column(0);
            RowComparator order = RowComparator.of(arrays.elements(), in.column(1));
            boolean[] found = new boolean[in.size()];
            boolean[] unknown = new boolean[in.size()];
            for (int row = 0; row < found.length; row++) {
                for (int i = arrays.starts()[row]; i < arrays.ends()[row] && !found[row] && !in.isNull(row); i++) {
                    boolean isNull = arrays.elements().isNull(i);
                    found[row] = !isNull && order.compare(i, row) == 0;
                    unknown[row] = !found[row] && (unknown[row] || isNull);
                }
            }
            return in.withNulls(unknown).result(found);
        });
    }

    @SqlFunction(
            name = "array_position",
            description = "The position from 1 of the first element that equals the value, or 0.",
            example = "array_position(array('a', 'b'), 'b')",
            result = "2")
    static Expression position(CallSite call, Expression array, Expression value) {
        List<Expression> arguments = Elements.withTightElement(call, array, value);
        Comparator<Object> order = Elements.order(call, arguments.get(0));
        return call.returning(SimpleType.BIGINT, arguments)
                .lift((List<?> list, Object wanted) -> 1L
                        + IntStream.range(0, list.size())
                                .filter(i -> order.compare(list.get(i), wanted) == 0)
                                .findFirst()
                                .orElse(-1));
    }

    @SqlFunction(
            name = "array_remove",
            description = "The array without the elements that equal the value.",
            example = "array_remove(array(1, 2, 1), 1)",
            result = "[2]")
    static Expression remove(CallSite call, Expression array, Expression value) {
        List<Expression> arguments = Elements.withTightElement(call, array, value);
        Comparator<Object> order = Elements.order(call, arguments.get(0));
        return call.returning(arguments.get(0).type(), arguments)
                .lift((List<?> list, Object unwanted) -> list.stream()
                        .filter(element -> order.compare(element, unwanted) != 0)
                        .toList());
    }

    private static List<Expression> searching(CallSite call, Expression array, Expression value) {
        if (array.type() == SimpleType.VOID || value.type() == SimpleType.VOID) {
            throw ExpressionError.NULL_TYPE.exception(
                    "`" + call.name() + "` cannot take a NULL without a type. Cast it.");
        }
        List<Expression> arguments = Elements.withElement(call, array, value);
        call.requireOrder(arguments.get(1).type());
        return arguments;
    }

    @SqlFunction(
            name = "array_max",
            description = "The greatest element that is not NULL.",
            example = "array_max(array(1, NULL, 9))",
            result = "9")
    static Expression maximum(CallSite call, Expression array) {
        return first(call, array, Elements.order(call, array).reversed());
    }

    @SqlFunction(
            name = "array_min",
            description = "The least element that is not NULL.",
            example = "array_min(array(1, NULL, 9))",
            result = "1")
    static Expression minimum(CallSite call, Expression array) {
        return first(call, array, Elements.order(call, array));
    }

    private static Expression first(CallSite call, Expression array, Comparator<Object> order) {
        return call.returning(call.arrayType(array).element(), array)
                .lift((List<?> list) ->
                        list.stream().filter(Objects::nonNull).min(order).orElse(null));
    }

    @SqlFunction(
            name = "sort_array",
            description = "The array in ascending order with NULLs first, or in the reverse of that.",
            example = "sort_array(array(3, NULL, 1))",
            result = "[null, 1, 3]")
    static Expression sort(CallSite call, Expression array, Expression ascending) {
        Comparator<Object> order = Elements.order(call, array);
        return call.returning(call.arrayType(array), array, call.as(BOOLEAN, ascending))
                .lift((List<?> list, Boolean isAscending) -> list.stream()
                        .sorted(isAscending ? order : order.reversed())
                        .toList());
    }

    static Expression sort(CallSite call, Expression array) {
        return sort(call, array, Literal.of(true));
    }

    @SqlFunction(
            name = "reverse",
            description = "An array's elements, or a string's characters, from last to first.",
            example = "reverse('abc')",
            result = "cba")
    static Expression reverse(CallSite call, Expression value) {
        if (value.type() == SimpleType.BINARY) {
            return call.returning(SimpleType.BINARY, value).lift((byte[] bytes) -> reversed(bytes));
        }
        if (!(value.type() instanceof ArrayType)) {
            return call.returning(SimpleType.STRING, call.as(SimpleType.STRING, value))
                    .lift((String text) -> new StringBuilder(text).reverse().toString());
        }
        return call.returning(value.type(), value).lift((List<?> list) -> {
            Collections.reverse(list);
            return list;
        });
    }

    private static byte[] reversed(byte[] bytes) {
        byte[] reversed = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            reversed[i] = bytes[bytes.length - 1 - i];
        }
        return reversed;
    }

    @SqlFunction(
            name = "shuffle",
            description = "The array in a random order.",
            example = "sort_array(shuffle(array(1, 2, 3)))",
            result = "[1, 2, 3]")
    static Expression shuffle(CallSite call, Expression array) {
        return call.returning(call.arrayType(array), array)
                .nondeterministic()
                .perThread((resolved, context) -> Kernels.ofValues(row -> {
                    List<?> list = (List<?>) Objects.requireNonNull(row[0]);
                    Collections.shuffle(list, new Random(context.random().nextLong()));
                    return list;
                }));
    }
}
