package dev.freshet.sql.function.collection;

import static dev.freshet.api.type.SimpleType.INT;

import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that make an array, or a longer or shorter one. */
public final class ArrayBuilding {
    private ArrayBuilding() {}

    @SqlFunction(
            name = "array",
            description = "An array of the values, in their common type.",
            example = "array(1, 2.5)",
            result = "[1.0, 2.5]")
    static Expression array(CallSite call, Expression... values) {
        List<Expression> elements = call.unify(List.of(values));
        ArrayType type = new ArrayType(
                elements.isEmpty() ? SimpleType.VOID : elements.get(0).type());
        return call.returning(type, elements).takingNulls().kernel(in -> {
            ArrayBuilder out = (ArrayBuilder) in.newBuilder();
            for (int row = 0; row < in.size(); row++) {
                for (int i = 0; i < values.length; i++) {
                    out.elements().appendFrom(in.column(i), row);
                }
                out.endRow();
            }
            return out.build();
        });
    }

    @SqlFunction(
            name = "array_repeat",
            description = "An array of one value several times.",
            example = "array_repeat('a', 2)",
            result = "[a, a]")
    static Expression repeat(CallSite call, Expression value, Expression times) {
        return call.returning(new ArrayType(value.type()), value, call.as(INT, times))
                .takingNulls()
                .liftAll(row -> row[1] instanceof Integer count
                        ? Collections.nCopies(ResultLimits.checkElements(Math.max(count, 0)), row[0])
                        : null);
    }

    @SqlFunction(
            name = "array_append",
            description = "The array with one more element at its end.",
            example = "array_append(array(1), NULL)",
            result = "[1, null]")
    static Expression append(CallSite call, Expression array, Expression element) {
        List<Expression> arguments = Elements.withTightElement(call, array, element);
        return call.returning(arguments.get(0).type(), arguments)
                .takingNulls()
                .liftAll(row -> row[0] instanceof List<?> list ? inserted(list, -1, row[1]) : null);
    }

    @SqlFunction(
            name = "array_prepend",
            description = "The array with one more element at its start.",
            example = "array_prepend(array(1), 0)",
            result = "[0, 1]")
    static Expression prepend(CallSite call, Expression array, Expression element) {
        List<Expression> pair = Elements.withTightElement(call, array, element);
        return call.shownAs(call.resolve("array_insert", pair.get(0), Literal.of(1), pair.get(1)), array, element);
    }

    @SqlFunction(
            name = "array_insert",
            description =
                    "The array with an element at a position from 1, or from -1 at the end. A gap is filled with NULLs.",
            example = "array_insert(array(1), 3, 9)",
            result = "[1, null, 9]")
    static Expression insert(CallSite call, Expression array, Expression position, Expression element) {
        List<Expression> pair = Elements.withElement(call, array, element);
        return call.returning(pair.get(0).type(), pair.get(0), call.as(INT, position), pair.get(1))
                .takingNulls()
                .liftAll(row -> row[0] instanceof List<?> list && row[1] instanceof Integer at
                        ? inserted(list, at, row[2])
                        : null);
    }

    private static List<?> inserted(List<?> list, int position, @Nullable Object element) {
        if (position == 0) {
            throw ExpressionError.INVALID_INDEX_OF_ZERO.exception(
                    "`array_insert` counts from 1, or from -1 at the end. There is no position 0.");
        }
        int distance = ResultLimits.checkElements(Math.abs((long) position)) - 1;
        List<@Nullable Object> result = new ArrayList<>(list);
        result.addAll(position > 0 ? result.size() : 0, Collections.nCopies(Math.max(distance - list.size(), 0), null));
        result.add(position > 0 ? distance : result.size() - distance, element);
        return result;
    }

    @SqlFunction(
            name = "array_compact",
            description = "The array without its NULLs.",
            example = "array_compact(array(1, NULL))",
            result = "[1]")
    static Expression compact(CallSite call, Expression array) {
        return call.returning(call.arrayType(array), array)
                .lift((List<?> list) -> list.stream().filter(Objects::nonNull).toList());
    }

    @SqlFunction(
            name = "slice",
            description = "Some elements, from a position that counts from 1, or from -1 at the end.",
            example = "slice(array(1, 2, 3), 2, 5)",
            result = "[2, 3]")
    static Expression slice(CallSite call, Expression array, Expression start, Expression length) {
        return call.returning(call.arrayType(array), array, call.as(INT, start), call.as(INT, length))
                .lift((List<?> list, Integer position, Integer count) -> {
                    if (position == 0) {
                        throw ExpressionError.INVALID_START.exception(
                                "`slice` counts from 1, or from -1 at the end. There is no position 0.");
                    }
                    if (count < 0) {
                        throw ExpressionError.INVALID_LENGTH.exception(
                                "The length of a slice cannot be " + count + ".");
                    }
                    int from = position > 0 ? position - 1 : list.size() + position;
                    return from < 0 || from >= list.size()
                            ? List.of()
                            : list.subList(from, from + Math.min(count, list.size() - from));
                });
    }

    @SqlFunction(
            name = "flatten",
            description = "The elements of an array's arrays, in one array. NULL if one of them is.",
            example = "flatten(array(array(1), array(2, 3)))",
            result = "[1, 2, 3]")
    static Expression flatten(CallSite call, Expression arrays) {
        if (!(call.arrayType(arrays).element() instanceof ArrayType inner)) {
            throw call.unexpected(arrays, "an array of arrays");
        }
        return call.returning(inner, arrays)
                .lift((List<List<?>> lists) -> lists.contains(null)
                        ? null
                        : lists.stream().flatMap(List::stream).toList());
    }

    @SqlFunction(
            name = "arrays_zip",
            description =
                    "An array of structs of the arrays' elements at each position. Shorter arrays are padded with NULLs.",
            example = "arrays_zip(array(1, 2), array('a'))",
            result = "[{1, a}, {2, null}]")
    static Expression zip(CallSite call, Expression... arrays) {
        List<Field> fields = IntStream.range(0, arrays.length)
                .mapToObj(i -> new Field(
                        Structs.nameOf(arrays[i]).orElse(Integer.toString(i)),
                        call.arrayType(arrays[i]).element()))
                .toList();
        return call.returning(new ArrayType(new StructType(fields)), arrays).liftAll(row -> {
            List<List<?>> lists = Stream.of(row).<List<?>>map(List.class::cast).toList();
            int longest = lists.stream().mapToInt(List::size).max().orElse(0);
            ResultLimits.checkChunk((long) Long.BYTES * longest * lists.size());
            return IntStream.range(0, longest)
                    .mapToObj(i -> Row.of(lists.stream()
                            .map(list -> i < list.size() ? list.get(i) : null)
                            .toArray()))
                    .toList();
        });
    }
}
