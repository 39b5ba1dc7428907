package dev.freshet.sql.function.collection;

import static dev.freshet.api.type.SimpleType.INT;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Notation;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Operands;
import dev.freshet.sql.order.RowComparator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Reads one element of an array, one value of a map, or one field. The values are gathered, never made plain. */
public final class Subscripts {
    /** Finds the position of an index in an array of some length: any position outside it gives null. */
    private interface Indexing {
        long position(long index, int length);
    }

    private Subscripts() {}

    @SqlFunction(
            name = "subscript",
            description =
                    "`array[index]` counts from 0 and fails outside the array. `map[key]` is NULL for a missing key.",
            example = "array(10, 20)[1]",
            result = "20")
    static Expression subscript(CallSite call, Expression collection, Expression key) {
        DataType type = collection.type();
        boolean isName = key instanceof Literal && key.type() == SimpleType.STRING;
        if (type instanceof StructType struct) {
            return new FieldAccess(collection, fieldIndex(struct, key));
        }
        if (isName && type instanceof ArrayType array && array.element() instanceof StructType struct) {
            return fieldOfEach(call, collection, struct, key);
        }
        Notation notation = Notation.of("%s[%s]");
        if (type instanceof MapType map) {
            return call.returning(map.value(), collection, call.as(map.key(), key))
                    .written(notation)
                    .kernel(Subscripts::lookUp);
        }
        if (!(type instanceof ArrayType array)) {
            throw ExpressionError.INVALID_EXTRACT_BASE_FIELD_TYPE.exception(collection.sql() + " is " + type.sql()
                    + ", but only a struct, an array or a map has parts to read.");
        }
        boolean failsOutside = call.isAnsi();
        return call.returning(array.element(), collection, integer(call, key, Types::isIntegral))
                .written(notation)
                .kernel(element((index, length) -> {
                    if (failsOutside && (index < 0 || index >= length)) {
                        throw outside(ExpressionError.INVALID_ARRAY_INDEX, index, length, "get");
                    }
                    return index;
                }));
    }

    @SqlFunction(
            name = "get",
            description = "The element at an index from 0, or NULL outside the array.",
            example = "get(array(1), 5)",
            result = "NULL")
    static Expression get(CallSite call, Expression array, Expression index) {
        return call.returning(call.arrayType(array).element(), array, call.as(INT, index))
                .kernel(element((position, length) -> position));
    }

    @SqlFunction(
            name = "element_at",
            description =
                    "A map's value, or an array's element counting from 1, or from the end if the index is negative.",
            example = "element_at(array(1, 2), -1)",
            result = "2")
    static Expression elementAt(CallSite call, Expression collection, Expression key) {
        return fromOne(call, collection, key, call.isAnsi());
    }

    @SqlFunction(
            name = "try_element_at",
            description = "As `element_at`, but NULL outside the array.",
            example = "try_element_at(array(1, 2), 3)",
            result = "NULL")
    static Expression tryElementAt(CallSite call, Expression collection, Expression key) {
        return fromOne(call, collection, key, false);
    }

    private static Expression fromOne(CallSite call, Expression collection, Expression key, boolean failsOutside) {
        if (collection.type() instanceof MapType map) {
            return call.returning(map.value(), withCommonKey(call, collection, key))
                    .kernel(Subscripts::lookUp);
        }
        if (!(collection.type() instanceof ArrayType array)) {
            throw call.unexpected(collection, "an array or a map");
        }
        return call.returning(
                        array.element(),
                        collection,
                        integer(call, key, type -> Types.isIntegral(type) && type != SimpleType.BIGINT))
                .kernel(element((index, length) -> {
                    if (index == 0) {
                        throw ExpressionError.INVALID_INDEX_OF_ZERO.exception(
                                "`" + call.name() + "` counts from 1, or from -1 at the end. There is no index 0.");
                    }
                    if (failsOutside && Math.abs(index) > length) {
                        throw outside(
                                ExpressionError.INVALID_ARRAY_INDEX_IN_ELEMENT_AT, index, length, "try_element_at");
                    }
                    return index > 0 ? index - 1 : length + index;
                }));
    }

    /** The map and the key, widened to one type of key. */
    static List<Expression> withCommonKey(CallSite call, Expression map, Expression key) {
        MapType type = call.mapType(map);
        DataType common = Coercion.tightestType(List.of(type.key(), key.type()), call.conf())
                .orElseThrow(() -> call.mismatch(ExpressionError.MAP_FUNCTION_DIFF_TYPES, List.of(type, key.type())));
        return List.of(call.cast(new MapType(common, type.value()), map), call.cast(common, key));
    }

    private static Expression integer(CallSite call, Expression index, Predicate<DataType> accepted) {
        if (!accepted.test(index.type()) && index.type() != SimpleType.VOID) {
            throw call.unexpected(index, "an int as the index");
        }
        return index;
    }

    private static FreshetException outside(ExpressionError error, long index, int length, String lenient) {
        return error.exception("Index " + index + " is outside an array of " + length + " elements. Use `" + lenient
                + "` to get NULL instead.");
    }

    private static Kernel element(Indexing indexing) {
        return in -> {
            ArrayColumn arrays = (ArrayColumn) in.column(0);
            long[] indexes = in.longs(1);
            int[] picked = new int[in.size()];
            for (int row = 0; row < picked.length; row++) {
                int length = arrays.ends()[row] - arrays.starts()[row];
                long position = in.isNull(row) ? -1 : indexing.position(indexes[row], length);
                picked[row] = position < 0 || position >= length ? -1 : arrays.starts()[row] + (int) position;
            }
            return arrays.elements().takeOrNull(picked, picked.length);
        };
    }

    private static Column lookUp(Operands in) {
        return ((MapColumn) in.column(0)).values().takeOrNull(findKeys(in), in.size());
    }

    /** For each row, where its key lies among the map column's entries, or -1. */
    static int[] findKeys(Operands in) {
        MapColumn maps = (MapColumn) in.column(0);
        RowComparator order = RowComparator.of(maps.keys(), in.column(1));
        int[] found = new int[in.size()];
        Arrays.fill(found, -1);
        for (int row = 0; row < found.length; row++) {
            for (int i = maps.starts()[row]; !in.isNull(row) && i < maps.ends()[row] && found[row] < 0; i++) {
                found[row] = order.compare(i, row) == 0 ? i : -1;
            }
        }
        return found;
    }

    private static Expression fieldOfEach(CallSite call, Expression structs, StructType struct, Expression name) {
        int index = fieldIndex(struct, name);
        ArrayType type = new ArrayType(struct.field(index).type());
        return call.returning(type, structs, name).written(Notation.of("%s.%s")).kernel(in -> {
            ArrayColumn arrays = (ArrayColumn) in.column(0);
            Column fields = ((StructColumn) arrays.elements()).field(index);
            return new ArrayColumn(type, in.size(), fields, arrays.starts(), arrays.ends(), in.nulls());
        });
    }

    private static int fieldIndex(StructType struct, Expression key) {
        if (!(key instanceof Literal literal && literal.value() instanceof String name)) {
            throw ExpressionError.INVALID_EXTRACT_FIELD_TYPE.exception(
                    "A field is chosen by a string literal, which " + key.sql() + " is not.");
        }
        long matches = struct.names().stream().filter(name::equalsIgnoreCase).count();
        if (matches == 0) {
            throw ExpressionError.FIELD_NOT_FOUND.exception(
                    "The struct has no field `" + name + "`." + Suggestions.didYouMean(name, struct.names()));
        }
        if (matches > 1) {
            throw ExpressionError.AMBIGUOUS_REFERENCE_TO_FIELDS.exception(
                    "The struct has " + matches + " fields named `" + name + "`.");
        }
        return struct.indexOf(name);
    }
}
