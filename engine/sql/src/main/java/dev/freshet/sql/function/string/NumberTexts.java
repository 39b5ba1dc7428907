package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** The functions that print and read numbers by a {@link NumberPicture}. */
public final class NumberTexts {
    private NumberTexts() {}

    @SqlFunction(
            name = "to_number",
            description = "Reads a decimal by a constant [number format](#number-formats), which also gives its type.",
            example = "to_number('$1,234.5-', '$9,999.99S')",
            result = "-1234.50")
    static Expression toNumber(CallSite call, Expression text, Expression format) {
        return reading(call, text, format, true);
    }

    @SqlFunction(
            name = "try_to_number",
            description = "As `to_number`, but NULL for a text that does not have the format.",
            example = "try_to_number('1234', '999')",
            result = "NULL")
    static Expression tryToNumber(CallSite call, Expression text, Expression format) {
        return reading(call, text, format, false);
    }

    private static Expression reading(CallSite call, Expression text, Expression format, boolean mustFit) {
        List<Expression> arguments = List.of(call.as(STRING, text), call.as(STRING, format));
        if (!(call.constant(STRING, format) instanceof String written)) {
            return call.shownAs(new Literal(null, new DecimalType(10, 0)), text, format);
        }
        NumberPicture picture = new NumberPicture(written);
        return call.returning(picture.type(), arguments).lift((String value) -> {
            BigDecimal number = picture.read(value);
            if (number == null && mustFit) {
                throw ExpressionError.NUMBER_FORMAT_MISMATCH.exception(ExpressionError.quote(value)
                        + " does not have the format " + ExpressionError.quote(written)
                        + ". Use try_to_number to get NULL instead.");
            }
            return number;
        });
    }

    @SqlFunction(
            name = {"to_char", "to_varchar"},
            description =
                    "Prints a number by a constant [number format](#number-formats), a date or timestamp as `date_format` does, or a binary value as `base64`, `hex` or `utf-8`.",
            example = "to_char(-1234.5, '9,999.00S')",
            result = "1,234.50-")
    static Expression toText(CallSite call, Expression value, Expression format) {
        if (Types.isDatetime(value.type())) {
            return call.shownAs(call.resolve("date_format", value, format), value, format);
        }
        if (value.type() == SimpleType.BINARY) {
            return call.shownAs(encoded(call, value, format), value, format);
        }
        Expression number = call.as(decimalFor(value.type()), value);
        if (!(call.constant(STRING, format) instanceof String written)) {
            return call.shownAs(new Literal(null, STRING), value, format);
        }
        NumberPicture picture = new NumberPicture(written);
        return call.returning(STRING, number, call.as(STRING, format)).lift((BigDecimal exact) -> picture.print(exact));
    }

    private static DataType decimalFor(DataType type) {
        if (type instanceof DecimalType) {
            return type;
        } else if (Types.isFloating(type)) {
            return type == SimpleType.FLOAT ? new DecimalType(14, 7) : new DecimalType(30, 15);
        }
        return Types.isIntegral(type) ? new DecimalType(20, 0) : new DecimalType(DecimalType.MAX_PRECISION, 18);
    }

    private static Expression encoded(CallSite call, Expression bytes, Expression format) {
        if (!(call.constant(STRING, format) instanceof String written)) {
            throw ExpressionError.NON_FOLDABLE_ARGUMENT.exception("The format of a binary value cannot be NULL.");
        }
        String name = written.strip().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "base64", "hex" -> call.resolve(name, bytes);
            case "utf-8" -> call.resolve("decode", bytes, Literal.of(name));
            default ->
                throw ExpressionError.INVALID_PARAMETER_VALUE.exception(
                        "A binary value is printed as 'base64', 'hex' or 'utf-8', not as " + ExpressionError.quote(name)
                                + ".");
        };
    }
}
