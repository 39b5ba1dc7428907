package dev.freshet.connectors.columnar;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads a file's scalar type as a table's, where that can lose nothing. */
public final class Widening {
    private static final List<DataType> INTEGERS =
            List.of(SimpleType.TINYINT, SimpleType.SMALLINT, SimpleType.INT, SimpleType.BIGINT);
    private static final int[] INTEGER_DIGITS = {3, 5, 10, 19};
    private static final List<Set<DataType>> SAME_VALUES = List.of(
            Set.of(SimpleType.STRING, SimpleType.BINARY), Set.of(SimpleType.TIMESTAMP, SimpleType.TIMESTAMP_NTZ));

    private Widening() {}

    /**
     * The conversion, which may change the arrays of the column that it is given.
     *
     * @throws Unreadable if there is none
     */
    public static UnaryOperator<Column> of(String column, DataType stored, DataType declared) {
        if (stored.equals(declared)) {
            return UnaryOperator.identity();
        }
        if (stored == SimpleType.VOID) {
            return values -> Column.repeat(declared, null, values.size());
        }
        if (holdsSameValues(stored, declared)) {
            return values -> retype(values, declared);
        }
        int integer = INTEGERS.indexOf(stored);
        if (declared == SimpleType.DOUBLE && integer >= 0 && stored != SimpleType.BIGINT) {
            return values -> toDoubles((LongColumn) values);
        }
        if (stored == SimpleType.DATE && declared == SimpleType.TIMESTAMP_NTZ) {
            return values -> multiply(column, (LongColumn) values, Micros.PER_DAY, declared);
        }
        if (declared instanceof DecimalType to
                && (integer >= 0 ? new DecimalType(INTEGER_DIGITS[integer], 0) : stored) instanceof DecimalType from
                && to.scale() >= from.scale()
                && to.precision() - to.scale() >= from.precision() - from.scale()) {
            long factor = BigInteger.TEN.pow(to.scale() - from.scale()).longValue();
            return to.isCompact()
                    ? values -> multiply(column, (LongColumn) values, factor, to)
                    : values -> toWideDecimals(values, from.scale(), to);
        }
        throw Unreadable.mismatch(column, stored, declared);
    }

    /** Multiplies in place, and gives the products a type. */
    public static Column multiply(String column, LongColumn numbers, long factor, DataType type) {
        long[] values = numbers.values();
        long limit = Long.MAX_VALUE / factor;
        for (int row = 0; row < numbers.size(); row++) {
            if ((values[row] > limit || values[row] < -limit) && !numbers.isNull(row)) {
                throw Unreadable.outOfRange(column, values[row], type);
            }
            values[row] *= factor;
        }
        return retype(numbers, type);
    }

    /** The same arrays under another type that is held in the same way. */
    public static Column retype(Column column, DataType type) {
        if (column instanceof BytesColumn bytes) {
            return new BytesColumn(type, bytes.size(), bytes.data(), bytes.starts(), bytes.ends(), bytes.nulls());
        }
        return column instanceof DoubleColumn doubles
                ? new DoubleColumn(type, column.size(), doubles.values(), column.nulls())
                : new LongColumn(type, column.size(), ((LongColumn) column).values(), column.nulls());
    }

    private static boolean holdsSameValues(DataType stored, DataType declared) {
        if (declared instanceof YearMonthIntervalType) {
            return stored == SimpleType.INT || stored instanceof YearMonthIntervalType;
        }
        if (declared instanceof DayTimeIntervalType) {
            return stored == SimpleType.BIGINT || stored instanceof DayTimeIntervalType;
        }
        return (INTEGERS.contains(stored) && INTEGERS.indexOf(declared) > INTEGERS.indexOf(stored))
                || (stored == SimpleType.FLOAT && declared == SimpleType.DOUBLE)
                || SAME_VALUES.contains(Set.of(stored, declared));
    }

    private static Column toDoubles(LongColumn integers) {
        long[] values = integers.values();
        double[] doubles = new double[integers.size()];
        for (int row = 0; row < doubles.length; row++) {
            doubles[row] = (double) values[row];
        }
        return new DoubleColumn(SimpleType.DOUBLE, doubles.length, doubles, integers.nulls());
    }

    private static Column toWideDecimals(Column numbers, int scale, DecimalType type) {
        ColumnBuilder decimals = ColumnBuilder.of(type, numbers.size());
        for (int row = 0; row < numbers.size(); row++) {
            decimals.appendValue(
                    numbers instanceof LongColumn longs && !longs.isNull(row)
                            ? BigDecimal.valueOf(longs.values()[row], scale)
                            : numbers.get(row));
        }
        return decimals.build();
    }
}
