package dev.freshet.sql.cast;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import java.util.List;

/** Makes the calls that convert an expression to a type. A pair of types that no cast joins is refused at once. */
public final class Casts {
    private Casts() {}

    /** CAST: a value that does not convert is an error, or outside ANSI mode null or wrapped around. */
    public static Expression cast(Expression value, DataType type, Conf conf) {
        return call(value, type, new Cast(Cast.Mode.EXPLICIT, conf));
    }

    /** TRY_CAST: a value that does not convert gives null. */
    public static Expression tryCast(Expression value, DataType type, Conf conf) {
        return call(value, type, new Cast(Cast.Mode.TRY, conf));
    }

    /** A cast that column names do not show, or the value itself if it has the type already. */
    public static Expression implicitCast(Expression value, DataType type, Conf conf) {
        return value.type().equals(type) ? value : call(value, type, new Cast(Cast.Mode.IMPLICIT, conf));
    }

    /** Whether CAST accepts the pair of types in ANSI mode. */
    public static boolean canCast(DataType from, DataType to) {
        if (from.equals(to) || from == SimpleType.VOID || to == SimpleType.STRING) {
            return true;
        }
        if (Types.isNested(from) || Types.isNested(to)) {
            return Types.partsMatch(from, to, Casts::canCast);
        }
        if (from == SimpleType.STRING) {
            return to != SimpleType.VOID;
        }
        if (Types.isNumeric(from) || Types.isNumeric(to)) {
            DataType number = Types.isNumeric(from) ? from : to;
            DataType other = Types.isNumeric(from) ? to : from;
            return Types.isNumeric(other)
                    || other == SimpleType.BOOLEAN
                    || other == SimpleType.TIMESTAMP
                    || (Types.isAnsiInterval(other) && Types.isExact(number));
        }
        return (Types.isDatetime(from) && Types.isDatetime(to))
                || (Types.isAnsiInterval(from) && from.getClass() == to.getClass());
    }

    private static Expression call(Expression value, DataType type, Cast cast) {
        DataType from = value.type();
        boolean isAllowed = switch (cast.strictness()) {
            case ANSI -> canCast(from, type);
            case TRY -> canCast(from, type) && LaxCasts.canCast(from, type);
            case LAX -> LaxCasts.canCast(from, type);
        };
        if (isAllowed) {
            return new Call(cast, List.of(value), type);
        }
        String message = value.sql() + " is " + from.sql() + ", which cannot be cast to " + type.sql() + ".";
        if (from == SimpleType.DATE && Types.isNumeric(type)) {
            throw ExpressionError.CAST_WITH_FUNC_SUGGESTION.exception(message + " Use unix_date.");
        }
        if (type == SimpleType.DATE && Types.isNumeric(from)) {
            throw ExpressionError.CAST_WITH_FUNC_SUGGESTION.exception(message + " Use date_from_unix_date.");
        }
        throw ExpressionError.CAST_WITHOUT_SUGGESTION.exception(message);
    }
}
