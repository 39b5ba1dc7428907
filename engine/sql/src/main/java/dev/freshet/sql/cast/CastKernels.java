package dev.freshet.sql.cast;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.text.ValueText;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.Operands;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Chooses the loop for a pair of types that {@link Casts#canCast} accepts. */
final class CastKernels {
    private CastKernels() {}

    /** A kernel that any number of threads may share. */
    static Kernel of(DataType from, DataType to, ZoneId zone, Strictness strictness) {
        if (from.equals(to)) {
            return in -> in.column(0);
        }
        if (from == SimpleType.VOID) {
            return in -> Column.repeat(to, null, in.size());
        }
        if (isWidening(from, to)) {
            return widening(from, to);
        }
        Kernel lax = strictness == Strictness.LAX ? LaxCasts.kernel(from, to) : null;
        if (lax != null) {
            return lax;
        }
        if (to == SimpleType.BINARY || from == SimpleType.BINARY) {
            return in ->
                    in.result(in.bytes(0), in.bytes(0).starts(), in.bytes(0).ends());
        }
        if (to == SimpleType.STRING) {
            ValueText text = strictness == Strictness.LAX ? ValueText.laxCast(zone) : ValueText.cast(zone);
            return in -> Kernels.text(in, (row, out) -> text.write(in.column(0), row, out));
        }
        if (Types.isNested(to)) {
            return nested(from, to, zone, strictness);
        }
        boolean nullOnError =
                strictness == Strictness.TRY || (strictness == Strictness.LAX && LaxCasts.givesNull(from, to));
        return byRow(rowCast(from, to, Zone.of(zone)), nullOnError);
    }

    /** Whether every value converts, by a loop that needs no check. */
    static boolean isWidening(DataType from, DataType to) {
        if (to == SimpleType.DOUBLE) {
            return Types.isIntegral(from) || from == SimpleType.FLOAT;
        }
        if (to instanceof DecimalType target && target.isCompact() && Types.isExact(from)) {
            DecimalType source = Decimals.typeOf(from);
            return source.scale() <= target.scale() && Decimals.integerDigits(source) <= Decimals.integerDigits(target);
        }
        return Types.isIntegral(from) && Types.isIntegral(to) && Types.maximum(from) <= Types.maximum(to);
    }

    private static Kernel widening(DataType from, DataType to) {
        if (from == SimpleType.FLOAT) {
            return in -> in.result(in.doubles(0));
        }
        if (to == SimpleType.DOUBLE) {
            return in -> {
                long[] values = in.longs(0);
                double[] out = new double[in.size()];
                for (int row = 0; row < out.length; row++) {
                    out[row] = (double) values[row];
                }
                return in.result(out);
            };
        }
        long factor = Decimals.powerOfTen(
                Decimals.typeOf(to).scale() - Decimals.typeOf(from).scale());
        return factor == 1 ? Kernels::relabel : Kernels.ofLong(value -> value * factor);
    }

    private static RowCast rowCast(DataType from, DataType to, Zone zone) {
        if (from == SimpleType.STRING) {
            return StringCasts.to(to, zone);
        }
        boolean isTemporal =
                Types.isDatetime(from) || Types.isDatetime(to) || Types.isInterval(from) || Types.isInterval(to);
        return isTemporal ? TimeCasts.of(from, to, zone) : NumberCasts.of(from, to);
    }

    static Kernel byRow(RowCast cast, boolean nullOnError) {
        return in -> {
            Column source = in.column(0);
            ColumnBuilder out = in.newBuilder();
            for (int row = 0; row < in.size(); row++) {
                if (in.isNull(row)) {
                    out.appendNull();
                    continue;
                }
                RowCast.Outcome outcome = cast.append(source, row, out);
                if (outcome != RowCast.Outcome.DONE) {
                    if (!nullOnError) {
                        throw failure(outcome, source, row, in.resultType());
                    }
                    out.appendNull();
                }
            }
            return out.build();
        };
    }

    private static FreshetException failure(RowCast.Outcome outcome, Column source, int row, DataType to) {
        String value = ValueText.cast(ZoneOffset.UTC).text(source, row);
        String subject = "The " + source.type().sql() + " " + ExpressionError.quote(value);
        String remedy = ". Use try_cast to get NULL instead.";
        if (outcome == RowCast.Outcome.INVALID) {
            ExpressionError error = Types.isAnsiInterval(to)
                    ? ExpressionError.INVALID_INTERVAL_FORMAT
                    : ExpressionError.CAST_INVALID_INPUT;
            return error.exception(subject + " is not a valid " + to.sql() + remedy);
        }
        if (outcome == RowCast.Outcome.UNSUPPORTED) {
            return ExpressionError.NUMERIC_OUT_OF_SUPPORTED_RANGE.exception(subject + " has over 38 digits" + remedy);
        }
        return to instanceof DecimalType decimal
                ? Decimals.outOfRange(value, decimal)
                : ExpressionError.CAST_OVERFLOW.exception(subject + " is out of range for " + to.sql() + remedy);
    }

    private static Kernel nested(DataType from, DataType to, ZoneId zone, Strictness strictness) {
        boolean nullOnError = strictness == Strictness.TRY;
        List<UnaryOperator<Column>> parts = new ArrayList<>();
        for (int i = 0; i < Types.parts(to).size(); i++) {
            DataType target = Types.parts(to).get(i);
            boolean isKey = to instanceof MapType && i == 0;
            Kernel kernel =
                    of(Types.parts(from).get(i), target, zone, nullOnError && isKey ? Strictness.ANSI : strictness);
            parts.add(column -> kernel.apply(Operands.of(target, column)));
        }
        if (to instanceof StructType struct) {
            return in -> {
                StructColumn source = (StructColumn) in.column(0);
                List<Column> fields = IntStream.range(0, parts.size())
                        .mapToObj(i -> parts.get(i).apply(source.field(i)))
                        .toList();
                return new StructColumn(struct, in.size(), fields, in.nulls());
            };
        }
        if (to instanceof ArrayType array) {
            return in -> {
                ArrayColumn source = (ArrayColumn) in.column(0);
                PackedRanges packed = new PackedRanges(source, source.starts(), source.ends());
                Column elements = parts.get(0).apply(packed.gather(source.elements()));
                return new ArrayColumn(array, in.size(), elements, packed.starts(), packed.ends(), in.nulls());
            };
        }
        Kernel maps = in -> {
            MapColumn source = (MapColumn) in.column(0);
            PackedRanges packed = new PackedRanges(source, source.starts(), source.ends());
            Column keys = parts.get(0).apply(packed.gather(source.keys()));
            Column values = parts.get(1).apply(packed.gather(source.values()));
            return new MapColumn((MapType) to, in.size(), keys, values, packed.starts(), packed.ends(), in.nulls());
        };
        return nullOnError ? Kernels.nullOnError(maps) : maps;
    }
}
