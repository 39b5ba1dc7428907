package dev.freshet.api.type;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Combines the types of two inputs, in both of Spark's ways. Fields are matched by name in any letter case. They keep
 * the order and spelling of the left side, and new ones follow. Void gives way to any other type.
 */
public final class SchemaMerge {
    private static final List<DataType> INTEGERS =
            List.of(SimpleType.TINYINT, SimpleType.SMALLINT, SimpleType.INT, SimpleType.BIGINT);
    private static final List<Integer> INTEGER_DIGITS = List.of(3, 5, 10, 20);
    private static final List<DataType> TIMES =
            List.of(SimpleType.DATE, SimpleType.TIMESTAMP_NTZ, SimpleType.TIMESTAMP);

    /** Combines two different types of which at most one is nested, or which are nested in different ways. */
    private interface Rule {
        DataType apply(String column, DataType left, DataType right);
    }

    private SchemaMerge() {}

    /** Merges declared schemas, as {@code mergeSchema} does: only the precision of a decimal may differ. */
    public static StructType merge(StructType left, StructType right) {
        return combineFields("", left, right, SchemaMerge::mergeLeaves);
    }

    /** Merges schemas that were inferred from text. It never fails, since a string holds any value. */
    public static StructType widen(StructType left, StructType right) {
        return (StructType) widen((DataType) left, right);
    }

    /** The narrowest type that reads the text of both types' values. */
    public static DataType widen(DataType left, DataType right) {
        return combine("", left, right, (column, one, other) -> widenLeaves(one, other));
    }

    private static DataType combine(String column, DataType left, DataType right, Rule rule) {
        if (right == SimpleType.VOID || left.equals(right)) {
            return left;
        }
        if (left == SimpleType.VOID) {
            return right;
        }
        if (left instanceof StructType one && right instanceof StructType other) {
            return combineFields(column + ".", one, other, rule);
        }
        if (left instanceof ArrayType one && right instanceof ArrayType other) {
            return new ArrayType(combine(column + ".element", one.element(), other.element(), rule));
        }
        if (left instanceof MapType one && right instanceof MapType other) {
            return new MapType(
                    combine(column + ".key", one.key(), other.key(), rule),
                    combine(column + ".value", one.value(), other.value(), rule));
        }
        return rule.apply(column, left, right);
    }

    private static StructType combineFields(String prefix, StructType left, StructType right, Rule rule) {
        List<Field> fields = new ArrayList<>(left.fields());
        Map<String, Integer> positions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < fields.size(); i++) {
            positions.putIfAbsent(fields.get(i).name(), i);
        }
        for (Field field : right.fields()) {
            Integer position = positions.get(field.name());
            if (position == null) {
                fields.add(field);
            } else {
                Field known = fields.get(position);
                DataType type = combine(prefix + known.name(), known.type(), field.type(), rule);
                fields.set(position, new Field(known.name(), type));
            }
        }
        return new StructType(fields);
    }

    private static DataType mergeLeaves(String column, DataType left, DataType right) {
        if (left instanceof DecimalType one && right instanceof DecimalType other && one.scale() == other.scale()) {
            return one.precision() >= other.precision() ? one : other;
        }
        throw new FreshetException(
                StandardError.CANNOT_MERGE_SCHEMAS,
                "The column `" + column + "` is " + left.sql() + " in one input and " + right.sql()
                        + " in another. Give the table a `schema`, or read the inputs as separate tables.");
    }

    private static DataType widenLeaves(DataType left, DataType right) {
        for (List<DataType> ladder : List.of(INTEGERS, TIMES)) {
            if (ladder.contains(left) && ladder.contains(right)) {
                return ladder.get(Math.max(ladder.indexOf(left), ladder.indexOf(right)));
            }
        }
        DecimalType one = asDecimal(left);
        DecimalType other = asDecimal(right);
        if (one != null && other != null) {
            int scale = Math.max(one.scale(), other.scale());
            int precision = scale + Math.max(one.precision() - one.scale(), other.precision() - other.scale());
            return precision > DecimalType.MAX_PRECISION ? SimpleType.DOUBLE : new DecimalType(precision, scale);
        }
        boolean numbers = (one != null || isFloating(left)) && (other != null || isFloating(right));
        return numbers ? SimpleType.DOUBLE : SimpleType.STRING;
    }

    private static @Nullable DecimalType asDecimal(DataType type) {
        if (type instanceof DecimalType decimal) {
            return decimal;
        }
        return INTEGERS.contains(type) ? new DecimalType(INTEGER_DIGITS.get(INTEGERS.indexOf(type)), 0) : null;
    }

    private static boolean isFloating(DataType type) {
        return type == SimpleType.FLOAT || type == SimpleType.DOUBLE;
    }
}
