package dev.freshet.sql.cast;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.ObjectColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where casts differ when {@code spark.sql.ansi.enabled} is false: a few more pairs of types are allowed, integers wrap
 * around, and most other values that do not convert give null.
 */
final class LaxCasts {
    private LaxCasts() {}

    static boolean canCast(DataType from, DataType to) {
        if (from instanceof MapType source && to instanceof MapType target && mayLose(source.key(), target.key())) {
            return false;
        }
        if (Types.partsMatch(from, to, LaxCasts::canCast)) {
            return true;
        }
        return (!Types.isNested(to) && Casts.canCast(from, to))
                || from == SimpleType.VOID
                || (Types.isIntegral(from) && to == SimpleType.BINARY)
                || (from == SimpleType.DATE && (Types.isNumeric(to) || to == SimpleType.BOOLEAN))
                || (from == SimpleType.TIMESTAMP && to == SimpleType.BOOLEAN)
                || (from == SimpleType.BOOLEAN && to == SimpleType.TIMESTAMP);
    }

    /** Whether the cast can turn a value into null, which the key of a map may not become. */
    private static boolean mayLose(DataType from, DataType to) {
        if (from.equals(to) || from == SimpleType.VOID || to == SimpleType.STRING) {
            return false;
        }
        if (Types.isNested(from)) {
            return Types.parts(from).size() == Types.parts(to).size()
                    && !Types.partsMatch(from, to, (a, b) -> !mayLose(a, b));
        }
        if (to instanceof DecimalType target && Types.isExact(from)) {
            return !Decimals.wider(Decimals.typeOf(from), target).equals(target);
        }
        return (from == SimpleType.STRING && to != SimpleType.BINARY)
                || (from == SimpleType.DATE && !Types.isDatetime(to))
                || (from == SimpleType.TIMESTAMP && Types.isExact(to) && to != SimpleType.BIGINT)
                || (Types.isFloating(from) && (to == SimpleType.TIMESTAMP || Types.isExact(to)));
    }

    /** Whether a value on which the ANSI cast fails gives null. Casts of intervals fail in both modes. */
    static boolean givesNull(DataType from, DataType to) {
        return !Types.isAnsiInterval(from) && !Types.isAnsiInterval(to);
    }

    /** The loop for a pair of types, or null if the ANSI cast gives the same values. */
    static @Nullable Kernel kernel(DataType from, DataType to) {

        if (from == SimpleType.DATE && (Types.isNumeric(to) || to == SimpleType.BOOLEAN)) {
            return in -> Column.repeat(to, null, in.size());
        }
        if (Types.isIntegral(from) && to == SimpleType.BINARY) {
            int width = (Long.bitCount(Types.maximum(from)) + 1) / Byte.SIZE;
            return Kernels.ofValues(row -> lastBytes(((Number) Objects.requireNonNull(row[0])).longValue(), width));
        }
        RowCast cast = Types.isIntegral(to) ? toInteger(from, Types.maximum(to)) : ofTimestamp(from, to);
        return cast == null ? null : CastKernels.byRow(cast, true);
    }

    private static byte[] lastBytes(long value, int count) {
        return Arrays.copyOfRange(
                ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - count, Long.BYTES);
    }

    private static @Nullable RowCast toInteger(DataType from, long maximum) {
        if (from == SimpleType.STRING) {
            return StringCasts.toTruncatedInteger();
        }
        if (Types.isFloating(from)) {
            // A double stops at the bounds of a bigint or an int, and only from there wraps to a narrower type.
            return (in, row, out) -> {
                double value = ((DoubleColumn) in).values()[row];
                return RowCast.put(out, maximum == Long.MAX_VALUE ? (long) value : Types.wrap((int) value, maximum));
            };
        }
        if (from instanceof DecimalType decimal && !decimal.isCompact()) {
            return (in, row, out) ->
                    RowCast.put(out, Types.wrap(((BigDecimal) ((ObjectColumn) in).values()[row]).longValue(), maximum));
        }
        if (!Types.isExact(from)) {
            return null;
        }
        long unit = Decimals.powerOfTen(Decimals.typeOf(from).scale());
        return (in, row, out) -> RowCast.put(out, Types.wrap(RowCast.longAt(in, row) / unit, maximum));
    }

    private static @Nullable RowCast ofTimestamp(DataType from, DataType to) {
        if (from == SimpleType.TIMESTAMP && to == SimpleType.BOOLEAN) {
            return (in, row, out) -> RowCast.putBoolean(out, RowCast.longAt(in, row) != 0);
        }
        if (from == SimpleType.BOOLEAN && to == SimpleType.TIMESTAMP) {
            return (in, row, out) -> RowCast.put(out, ((BooleanColumn) in).values()[row] ? 1 : 0);
        }
        if (Types.isFloating(from) && to == SimpleType.TIMESTAMP) {
            return (in, row, out) -> {
                double seconds = ((DoubleColumn) in).values()[row];
                return Double.isFinite(seconds)
                        ? RowCast.put(out, (long) (seconds * Micros.PER_SECOND))
                        : RowCast.Outcome.INVALID;
            };
        }
        return null;
    }
}
