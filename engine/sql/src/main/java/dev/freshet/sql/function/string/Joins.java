package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.BINARY;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that put strings together. */
public final class Joins {
    private static final ArrayType STRINGS = new ArrayType(STRING);

    private Joins() {}

    @SqlFunction(
            name = "concat",
            description = "Joins strings, binary values or arrays, as `a || b`.",
            example = "'a' || 1",
            result = "a1")
    static Expression concat(CallSite call, Expression... values) {
        if (Stream.of(values).anyMatch(value -> value.type() instanceof ArrayType)) {
            List<Expression> arrays = call.unify(List.of(values));
            return call.returning(arrays.get(0).type(), arrays)
                    .liftAll(lists -> Stream.of(lists)
                            .flatMap(list -> ((List<?>) list).stream())
                            .toList());
        }
        List<Expression> texts = asTextsOrBinaries(call, values);
        return call.returning(texts.isEmpty() ? STRING : texts.get(0).type(), texts)
                .kernel(in -> {
                    BytesColumn[] parts =
                            in.columns().stream().map(BytesColumn.class::cast).toArray(BytesColumn[]::new);
                    return Kernels.text(in, (row, out) -> {
                        for (BytesColumn part : parts) {
                            out.append(part.data(), part.starts()[row], part.ends()[row]);
                        }
                    });
                });
    }

    private static List<Expression> asTextsOrBinaries(CallSite call, Expression... values) {
        DataType type = Stream.of(values).allMatch(value -> value.type() == BINARY) ? BINARY : STRING;
        return Stream.of(values).map(value -> call.as(type, value)).toList();
    }

    @SqlFunction(
            name = "concat_ws",
            description = "Joins strings and arrays of strings with a separator, and leaves out NULLs.",
            example = "concat_ws(',', 'a', NULL, array('b', 'c'))",
            result = "a,b,c")
    static Expression concatWithSeparator(CallSite call, Expression separator, Expression... values) {
        List<Expression> arguments = new ArrayList<>(List.of(call.as(STRING, separator)));
        for (Expression value : values) {
            arguments.add(call.as(value.type() instanceof ArrayType ? STRINGS : STRING, value));
        }
        return call.returning(STRING, arguments).takingNulls().liftAll(row -> {
            if (!(row[0] instanceof String between)) {
                return null;
            }
            List<@Nullable Object> parts = new ArrayList<>();
            for (int i = 1; i < row.length; i++) {
                if (row[i] instanceof List<?> list) {
                    parts.addAll(list);
                } else {
                    parts.add(row[i]);
                }
            }
            return join(parts, between, null);
        });
    }

    @SqlFunction(
            name = "array_join",
            description = "Joins an array's strings with a separator. NULLs are left out, or replaced.",
            example = "array_join(array('a', NULL, 'b'), '-')",
            result = "a-b")
    static String arrayJoin(List<String> array, String separator) {
        return join(array, separator, null);
    }

    static String arrayJoin(List<String> array, String separator, String nullReplacement) {
        return join(array, separator, nullReplacement);
    }

    private static String join(List<?> parts, String separator, @Nullable String nullReplacement) {
        long filling = separator.length() + (nullReplacement == null ? 0L : nullReplacement.length());
        ResultLimits.checkLength(filling * parts.size());
        StringJoiner joined = new StringJoiner(separator);
        for (Object part : parts) {
            if (part != null || nullReplacement != null) {
                joined.add(part == null ? nullReplacement : (String) part);
            }
        }
        return joined.toString();
    }

    @SqlFunction(
            name = "elt",
            description = "The nth of the values, counting from 1.",
            example = "elt(2, 'a', 'b')",
            result = "b",
            nullOnErrorUnlessAnsi = true)
    static Expression nth(CallSite call, Expression n, Expression first, Expression... more) {
        List<Expression> arguments = new ArrayList<>(
                asTextsOrBinaries(call, CallSite.listOf(first, more).toArray(Expression[]::new)));
        arguments.add(0, call.as(INT, n));
        return call.returning(arguments.get(1).type(), arguments).takingNulls().liftAll(row -> {
            if (!(row[0] instanceof Integer index)) {
                return null;
            }
            if (index < 1 || index >= row.length) {
                throw ExpressionError.INVALID_ARRAY_INDEX.exception(
                        "`elt` has " + (row.length - 1) + " values, and was asked for number " + index + ".");
            }
            return row[index];
        });
    }
}
