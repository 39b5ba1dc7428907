package dev.freshet.sql.function.collection;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Casts an array and what it is combined with to one type of element. Strings are never read as other types. */
final class Elements {
    private Elements() {}

    /** The array and the element. */
    static List<Expression> withElement(CallSite call, Expression array, Expression element) {
        DataType common = common(
                call, call.arrayType(array).element(), element.type(), ExpressionError.ARRAY_FUNCTION_DIFF_TYPES);
        return List.of(call.cast(new ArrayType(common), array), call.cast(common, element));
    }

    /** As {@link #withElement}, for the functions that widen no decimal and take no account of ANSI mode. */
    static List<Expression> withTightElement(CallSite call, Expression array, Expression element) {
        List<DataType> types = List.of(call.arrayType(array).element(), element.type());
        DataType common = Coercion.tightestLaxType(types)
                .orElseThrow(() -> call.mismatch(ExpressionError.ARRAY_FUNCTION_DIFF_TYPES, types));
        return List.of(call.cast(new ArrayType(common), array), call.cast(common, element));
    }

    /** The two arrays. */
    static List<Expression> withArray(CallSite call, Expression left, Expression right) {
        DataType common = common(call, left.type(), right.type(), ExpressionError.BINARY_ARRAY_DIFF_TYPES);
        if (!(common instanceof ArrayType)) {
            throw ExpressionError.BINARY_ARRAY_DIFF_TYPES.exception("`" + call.name() + "` needs two arrays.");
        }
        return call.cast(common, List.of(left, right));
    }

    /** The order of the elements of an array, which must have one. */
    static Comparator<Object> order(CallSite call, Expression array) {
        return call.order(call.arrayType(array).element());
    }

    /** In a set, or among the keys of a map, the two zeros are one value, which has no sign. */
    static @Nullable Object normalized(@Nullable Object element) {
        if (element instanceof Double number) {
            return number + 0.0;
        }
        return element instanceof Float number ? Float.valueOf(number + 0.0f) : element;
    }

    private static DataType common(CallSite call, DataType left, DataType right, ExpressionError error) {
        List<DataType> types = List.of(left, right);
        return Coercion.commonTypeKeepingStrings(types, call.conf()).orElseThrow(() -> call.mismatch(error, types));
    }
}
