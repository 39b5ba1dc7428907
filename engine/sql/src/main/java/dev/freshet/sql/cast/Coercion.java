package dev.freshet.sql.cast;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which conversions happen without being asked for. */
public final class Coercion {
    /** How far a search for a common type goes. Each step includes those before it. */
    private enum Reach {
        TIGHTEST,
        DECIMALS,
        STRINGS
    }

    private Coercion() {}

    /** The type that all can be widened to, as for the branches of a CASE or the sides of a UNION. */
    public static Optional<DataType> commonType(List<DataType> types, Conf conf) {
        if (conf.isAnsi()) {
            return fold(types, Reach.STRINGS, true);
        }
        // Types that have nothing in common may each go with a string, so the strings come first.
        return fold(
                types.stream()
                        .sorted(Comparator.comparing(
                                type -> !Types.contains(type, SimpleType.STRING::equals) || type instanceof StructType))
                        .toList(),
                Reach.STRINGS,
                false);
    }

    /** As {@link #commonType}, but strings are not read as other types. */
    public static Optional<DataType> commonTypeKeepingStrings(List<DataType> types, Conf conf) {
        return fold(types, Reach.DECIMALS, conf.isAnsi());
    }

    /** As {@link #commonTypeKeepingStrings}, and decimals keep their digits too. */
    public static Optional<DataType> tightestType(List<DataType> types, Conf conf) {
        return fold(types, Reach.TIGHTEST, conf.isAnsi());
    }

    /** The {@link #tightestType} outside ANSI mode, where an integer beside a float is a float. */
    public static Optional<DataType> tightestLaxType(List<DataType> types) {
        return fold(types, Reach.TIGHTEST, false);
    }

    /** Whether a function that takes {@code to} accepts an argument of type {@code from}. */
    public static boolean canCastImplicitly(DataType from, DataType to, Conf conf) {
        if (from != SimpleType.STRING) {
            return isAssignable(from, to);
        }
        return conf.isAnsi()
                ? !Types.isNested(to) && to != SimpleType.INTERVAL && to != SimpleType.VOID
                : to == SimpleType.STRING || to == SimpleType.BINARY || Types.isNumeric(to) || Types.isDatetime(to);
    }

    private static boolean isAssignable(DataType from, DataType to) {
        return from.equals(to)
                || from == SimpleType.VOID
                || (Types.isNumeric(from) && Types.isNumeric(to))
                || (Types.isDatetime(from) && Types.isDatetime(to))
                || (Types.isAnsiInterval(from) && from.getClass() == to.getClass())
                || (to == SimpleType.STRING && !Types.isNested(from))
                || Types.partsMatch(from, to, Coercion::isAssignable);
    }

    private static Optional<DataType> fold(List<DataType> types, Reach reach, boolean ansi) {
        DataType common = SimpleType.VOID;
        for (DataType type : types) {
            common = common(common, type, reach, ansi);
            if (common == null) {
                return Optional.empty();
            }
        }
        return Optional.of(common);
    }

    private static @Nullable DataType common(DataType left, DataType right, Reach reach, boolean ansi) {
        if (left.equals(right) || right == SimpleType.VOID) {
            return left;
        }
        if (left == SimpleType.VOID) {
            return right;
        }
        if (Types.isNumeric(left) && Types.isNumeric(right)) {
            return commonNumber(left, right, reach, ansi);
        }
        if (Types.isDatetime(left) && Types.isDatetime(right)) {
            boolean hasZone = left == SimpleType.TIMESTAMP || right == SimpleType.TIMESTAMP;
            return hasZone ? SimpleType.TIMESTAMP : SimpleType.TIMESTAMP_NTZ;
        }
        if (left instanceof YearMonthIntervalType && right instanceof YearMonthIntervalType) {
            return YearMonthIntervalType.YEAR_TO_MONTH;
        }
        if (left instanceof DayTimeIntervalType a && right instanceof DayTimeIntervalType b) {
            return new DayTimeIntervalType(
                    Collections.min(List.of(a.start(), b.start())), Collections.max(List.of(a.end(), b.end())));
        }
        if (reach == Reach.STRINGS && (left == SimpleType.STRING || right == SimpleType.STRING)) {
            DataType other = left == SimpleType.STRING ? right : left;
            return ansi ? stringBeside(other) : writtenAsString(other);
        }
        return commonNested(left, right, reach, ansi);
    }

    private static @Nullable DataType commonNumber(DataType left, DataType right, Reach reach, boolean ansi) {
        boolean widens = reach != Reach.TIGHTEST;
        if (Types.isIntegral(left) && Types.isIntegral(right)) {
            return Types.maximum(left) > Types.maximum(right) ? left : right;
        }
        if (Types.isExact(left) && Types.isExact(right)) {
            DecimalType wider = Decimals.wider(Decimals.typeOf(left), Decimals.typeOf(right));
            boolean holdsInteger =
                    (Types.isIntegral(left) && wider.equals(right)) || (Types.isIntegral(right) && wider.equals(left));
            return widens || holdsInteger ? wider : null;
        }
        if (!ansi && (Types.isIntegral(left) || Types.isIntegral(right))) {
            return Types.isIntegral(left) ? right : left;
        }
        return widens || !(left instanceof DecimalType || right instanceof DecimalType) ? SimpleType.DOUBLE : null;
    }

    /** What a string is read as, when it meets a value of another type. */
    private static @Nullable DataType stringBeside(DataType other) {
        if (Types.isNumeric(other)) {
            return Types.isIntegral(other) ? SimpleType.BIGINT : SimpleType.DOUBLE;
        }
        return Types.isInterval(other) || Types.isNested(other) ? null : other;
    }

    /** Outside ANSI mode it is the other value that becomes a string. */
    private static @Nullable DataType writtenAsString(DataType other) {
        return Types.isNumeric(other) || Types.isDatetime(other) || Types.isAnsiInterval(other)
                ? SimpleType.STRING
                : null;
    }

    private static @Nullable DataType commonNested(DataType left, DataType right, Reach reach, boolean ansi) {
        if (left instanceof ArrayType a && right instanceof ArrayType b) {
            DataType element = common(a.element(), b.element(), reach, ansi);
            return element == null ? null : new ArrayType(element);
        }
        if (left instanceof MapType a && right instanceof MapType b) {
            DataType key = common(a.key(), b.key(), reach, ansi);
            DataType value = common(a.value(), b.value(), reach, ansi);
            boolean parsesKeys =
                    (a.key() == SimpleType.STRING || b.key() == SimpleType.STRING) && key != SimpleType.STRING;
            return key == null || value == null || parsesKeys ? null : new MapType(key, value);
        }
        if (left instanceof StructType a && right instanceof StructType b && a.size() == b.size()) {
            List<Field> fields = new ArrayList<>();
            for (int i = 0; i < a.size(); i++) {
                DataType type = common(a.field(i).type(), b.field(i).type(), reach, ansi);
                if (type == null
                        || !a.field(i).name().equalsIgnoreCase(b.field(i).name())) {
                    return null;
                }
                fields.add(new Field(a.field(i).name(), type));
            }
            return new StructType(fields);
        }
        return null;
    }
}
