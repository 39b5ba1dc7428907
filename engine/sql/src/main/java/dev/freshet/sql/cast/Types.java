package dev.freshet.sql.cast;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The families of types that the rules of coercion speak of. */
public final class Types {
    private Types() {}

    public static boolean isIntegral(DataType type) {
        return type == SimpleType.TINYINT
                || type == SimpleType.SMALLINT
                || type == SimpleType.INT
                || type == SimpleType.BIGINT;
    }

    public static boolean isFloating(DataType type) {
        return type == SimpleType.FLOAT || type == SimpleType.DOUBLE;
    }

    public static boolean isExact(DataType type) {
        return isIntegral(type) || type instanceof DecimalType;
    }

    public static boolean isNumeric(DataType type) {
        return isExact(type) || isFloating(type);
    }

    public static boolean isTimestamp(DataType type) {
        return type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    public static boolean isDatetime(DataType type) {
        return type == SimpleType.DATE || isTimestamp(type);
    }

    /** Whether it is a year-month or a day-time interval: one that is a single number. */
    public static boolean isAnsiInterval(DataType type) {
        return type instanceof YearMonthIntervalType || type instanceof DayTimeIntervalType;
    }

    public static boolean isInterval(DataType type) {
        return isAnsiInterval(type) || type == SimpleType.INTERVAL;
    }

    public static boolean isNested(DataType type) {
        return type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
    }

    /** The types that a nested type is directly made of. */
    public static List<DataType> parts(DataType type) {
        if (type instanceof ArrayType array) {
            return List.of(array.element());
        }
        if (type instanceof MapType map) {
            return List.of(map.key(), map.value());
        }
        return type instanceof StructType struct ? struct.types() : List.of();
    }

    /** Whether both are arrays, both maps, or both structs of one size, and each pair of parts passes the test. */
    public static boolean partsMatch(DataType left, DataType right, BiPredicate<DataType, DataType> test) {
        List<DataType> lefts = parts(left);
        List<DataType> rights = parts(right);
        return isNested(left)
                && left.getClass() == right.getClass()
                && lefts.size() == rights.size()
                && IntStream.range(0, lefts.size()).allMatch(i -> test.test(lefts.get(i), rights.get(i)));
    }

    /** Whether the types differ at most in the names of fields. */
    public static boolean haveSameShape(DataType left, DataType right) {
        return left.equals(right) || partsMatch(left, right, Types::haveSameShape);
    }

    /** Whether the type, or one inside it at any depth, passes the test. */
    public static boolean contains(DataType type, Predicate<DataType> test) {
        return test.test(type) || parts(type).stream().anyMatch(part -> contains(part, test));
    }

    /** The greatest value of an integral or interval type, as its column holds it. The least is its complement. */
    public static long maximum(DataType type) {
        if (type == SimpleType.TINYINT) {
            return Byte.MAX_VALUE;
        }
        if (type == SimpleType.SMALLINT) {
            return Short.MAX_VALUE;
        }
        boolean isInt = type == SimpleType.INT || type == SimpleType.DATE || type instanceof YearMonthIntervalType;
        return isInt ? Integer.MAX_VALUE : Long.MAX_VALUE;
    }

    /** The low bits of {@code value}, as the integral type whose greatest value is {@code maximum}. */
    public static long wrap(long value, long maximum) {
        int unused = Long.numberOfLeadingZeros(maximum) - 1;
        return value << unused >> unused;
    }

    /** Returns {@code value}, or throws {@link ArithmeticException} if it is beyond {@code maximum} or its complement. */
    public static long checkRange(long value, long maximum) {
        if (value > maximum || value < ~maximum) {
            throw new ArithmeticException("overflow");
        }
        return value;
    }
}
