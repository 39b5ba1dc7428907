package dev.freshet.sql.function.operator;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.cast.Decimals;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The two sides of a binary operator, and the coercion that all such operators share. */
public record OperandPair(Expression left, Expression right) {
    boolean both(Predicate<DataType> test) {
        return test.test(left.type()) && test.test(right.type());
    }

    boolean either(Predicate<DataType> test) {
        return test.test(left.type()) || test.test(right.type());
    }

    public List<Expression> list() {
        return List.of(left, right);
    }

    OperandPair cast(CallSite call, DataType type) {
        return new OperandPair(cast(call, type, left), cast(call, type, right));
    }

    /** A try_ function also gives null for a string that is no number. */
    private static Expression cast(CallSite call, DataType type, Expression side) {
        return call.nullOnError() && call.isAnsi() && side.type() == SimpleType.STRING && Types.isNumeric(type)
                ? call.shownAs(Casts.tryCast(side, type, call.conf()), (name, arguments) -> side.sql())
                : call.cast(type, side);
    }

    /** Whether it is a decimal beside a decimal or an integer. */
    boolean isDecimal() {
        return both(Types::isExact) && either(DecimalType.class::isInstance);
    }

    /** Each side as a decimal with digits of its own. */
    OperandPair asDecimals(CallSite call) {
        return new OperandPair(
                call.cast(Decimals.typeOfOperand(left), left), call.cast(Decimals.typeOfOperand(right), right));
    }

    /** Outside ANSI mode, arithmetic reads any string as a double. */
    OperandPair readingStrings(CallSite call) {
        if (call.isAnsi() || either(Types::isInterval)) {
            return this;
        }
        UnaryOperator<Expression> read =
                side -> side.type() == SimpleType.STRING ? call.cast(SimpleType.DOUBLE, side) : side;
        return new OperandPair(read.apply(left), read.apply(right));
    }

    /** Both sides as one type. Structs may still differ in the names of their fields. */
    OperandPair unify(CallSite call) {
        if (isDecimal()) {
            return cast(call, Decimals.wider(Decimals.typeOfOperand(left), Decimals.typeOfOperand(right)));
        }
        if (Types.haveSameShape(left.type(), right.type())) {
            return cast(call, left.type());
        }
        List<DataType> types = List.of(left.type(), right.type());
        Optional<DataType> common = either(Types::isNested) || (!call.isAnsi() && either(SimpleType.STRING::equals))
                ? Coercion.tightestType(types, call.conf())
                : Coercion.commonType(types, call.conf());
        return cast(call, common.orElseThrow(() -> call.mismatch(ExpressionError.BINARY_OP_DIFF_TYPES, types)));
    }

    /** As {@link #unify}, to a type that the operator takes. Two nulls become {@code fallback}. */
    public OperandPair unify(CallSite call, Predicate<DataType> accepted, DataType fallback) {
        OperandPair pair = both(SimpleType.VOID::equals) ? cast(call, fallback) : unify(call);
        if (pair.both(accepted)) {
            return pair;
        }
        boolean wasPromoted = left.type().equals(right.type()) || either(SimpleType.STRING::equals);
        throw (wasPromoted ? ExpressionError.BINARY_OP_WRONG_TYPE : ExpressionError.BINARY_OP_DIFF_TYPES)
                .exception("`" + call.name() + "` does not apply to "
                        + left.type().sql() + " and " + right.type().sql() + ". Add a cast.");
    }
}
