package dev.freshet.tests.interchange;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.BINARY;
import static dev.freshet.api.type.SimpleType.BOOLEAN;
import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.DOUBLE;
import static dev.freshet.api.type.SimpleType.FLOAT;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.SMALLINT;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;
import static dev.freshet.api.type.SimpleType.TIMESTAMP_NTZ;
import static dev.freshet.api.type.SimpleType.TINYINT;
import static dev.freshet.api.type.SimpleType.VOID;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows with a column of every type, as plain values for Freshet and as a query of literals for Spark. */
final class Sample {
    private static final int ROWS = 8;

    private final List<Field> fields = new ArrayList<>();
    private final List<List<?>> columns = new ArrayList<>();

    /** Every type that all three formats hold. */
    static Sample everyType() {
        return new Sample().withNumbers().withText().withTimes().withNested();
    }

    /** Adds the type of a bare NULL, which ORC does not hold. */
    Sample withVoid() {
        return add(VOID);
    }

    /** Adds maps whose keys are not strings, which Avro does not hold. */
    Sample withOtherKeys() {
        return add(new MapType(INT, DATE), Map.of(-1, LocalDate.of(2026, 3, 4)), Map.of())
                .add(new MapType(DATE, new MapType(BIGINT, STRING)), Map.of(LocalDate.EPOCH, Map.of(7L, "x")));
    }

    private Sample withNumbers() {
        add(BOOLEAN, true, false);
        add(TINYINT, Byte.MIN_VALUE, Byte.MAX_VALUE, (byte) 0);
        add(SMALLINT, Short.MIN_VALUE, Short.MAX_VALUE, (short) -1);
        add(INT, Integer.MIN_VALUE, Integer.MAX_VALUE, 0);
        add(BIGINT, Long.MIN_VALUE, Long.MAX_VALUE, -1L);
        add(FLOAT, 0.1f, -0.0f, Float.NaN, Float.NEGATIVE_INFINITY, Float.MIN_VALUE, Float.MAX_VALUE);
        add(DOUBLE, 0.1, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.MIN_VALUE, -Double.MAX_VALUE);
        for (DecimalType type : List.of(
                new DecimalType(9, 2),
                new DecimalType(10, 0),
                new DecimalType(18, 18),
                new DecimalType(19, 4),
                new DecimalType(38, 10))) {
            BigDecimal largest = new BigDecimal(new BigInteger("9".repeat(type.precision())), type.scale());
            add(
                    type,
                    largest,
                    largest.negate(),
                    BigDecimal.valueOf(0, type.scale()),
                    BigDecimal.valueOf(-100, type.scale()));
        }
        return this;
    }

    private Sample withText() {
        return add(STRING, "", "plain", "é中😀 \"'\\\n\0 ", "long ".repeat(2000))
                .add(BINARY, new byte[0], new byte[] {0, -1, -128, 127});
    }

    private Sample withTimes() {
        List<LocalDateTime> times = Stream.of(
                        "0001-01-01T00:00:00",
                        "1500-03-01T12:00:00.000001",
                        "1582-10-15T00:00:00",
                        "1969-12-31T23:59:58.999999",
                        "1970-01-01T00:00:00",
                        "2026-03-29T02:30:00.123456",
                        "9999-12-31T23:59:59.999999")
                .map(LocalDateTime::parse)
                .toList();
        add(DATE, times.stream().map(LocalDateTime::toLocalDate).toArray());
        add(
                TIMESTAMP,
                times.stream().map(time -> time.toInstant(ZoneOffset.UTC)).toArray());
        add(TIMESTAMP_NTZ, times.toArray());
        add(YearMonthIntervalType.YEAR_TO_MONTH, Period.of(178_956_970, 7, 0), Period.of(-1, -2, 0));
        add(new YearMonthIntervalType(IntervalField.MONTH, IntervalField.MONTH), Period.ofMonths(5));
        add(DayTimeIntervalType.DAY_TO_SECOND, Micros.toDuration(Long.MAX_VALUE), Micros.toDuration(-1));
        return add(new DayTimeIntervalType(IntervalField.HOUR, IntervalField.MINUTE), Duration.ofMinutes(-6001));
    }

    private Sample withNested() {
        StructType item = StructType.of(
                new Field("price", new DecimalType(20, 2)),
                new Field("at", TIMESTAMP),
                new Field("waits", new ArrayType(DayTimeIntervalType.DAY_TO_SECOND)));
        Row full = Row.of(new BigDecimal("-1.50"), Instant.ofEpochSecond(1), Arrays.asList(Duration.ofDays(2), null));
        Row blank = Row.of(null, null, null);
        add(new ArrayType(INT), List.of(1, 2, 3), List.of(), Arrays.asList(null, 4, null));
        add(new ArrayType(new ArrayType(STRING)), Arrays.asList(List.of("a", "b"), null, List.of()), List.of());
        add(
                new MapType(STRING, DOUBLE),
                new TreeMap<>(Map.of("a", 1.5, "b", 2.5)),
                Map.of(),
                Collections.singletonMap("", null));
        add(item, full, blank);
        add(new ArrayType(item), Arrays.asList(full, null, blank));
        add(new MapType(STRING, new ArrayType(item)), Map.of("k", List.of(blank, full)), Map.of("k", List.of()));
        return add(
                StructType.of(new Field("inside", item), new Field("flags", new MapType(STRING, BOOLEAN))),
                Row.of(full, Map.of("on", true)),
                Row.of(null, null));
    }

    /** The rows after those given are null. */
    private Sample add(DataType type, Object... values) {
        fields.add(new Field("c" + fields.size(), type));
        columns.add(Arrays.asList(Arrays.copyOf(values, ROWS)));
        return this;
    }

    StructType schema() {
        return new StructType(fields);
    }

    Chunk chunk() {
        return new Chunk(
                ROWS,
                IntStream.range(0, fields.size())
                        .mapToObj(i -> Column.of(fields.get(i).type(), columns.get(i)))
                        .toList());
    }

    String query() {
        return IntStream.range(0, ROWS)
                .mapToObj(row -> IntStream.range(0, fields.size())
                        .mapToObj(i ->
                                literal(fields.get(i).type(), columns.get(i).get(row)))
                        .collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(
                        ", ", "SELECT * FROM VALUES ", " AS t(" + String.join(", ", schema().names()) + ")"));
    }

    private static String literal(DataType type, Object value) {
        return "CAST(" + (value == null ? "NULL" : uncast(type, value)) + " AS " + type.sql() + ")";
    }

    private static String uncast(DataType type, Object value) {
        if (type instanceof ArrayType array) {
            return call("array", ((List<?>) value).stream().map(element -> literal(array.element(), element)));
        }
        if (type instanceof MapType map) {
            return call(
                    "map",
                    ((Map<?, ?>) value)
                            .entrySet().stream()
                                    .map(entry -> literal(map.key(), entry.getKey()) + ", "
                                            + literal(map.value(), entry.getValue())));
        }
        if (type instanceof StructType struct) {
            return call(
                    "struct",
                    IntStream.range(0, struct.size())
                            .mapToObj(i -> literal(struct.field(i).type(), ((Row) value).get(i))));
        }
        if (value instanceof Period period) {
            return "INTERVAL '" + period.toTotalMonths() + "' MONTH";
        }
        if (value instanceof Duration duration) {
            return "INTERVAL '" + BigDecimal.valueOf(Micros.of(duration), 6).toPlainString() + "' SECOND";
        }
        // In hexadecimal, so that no text needs escaping.
        byte[] bytes =
                value instanceof byte[] binary ? binary : value.toString().getBytes(StandardCharsets.UTF_8);
        return "CAST(X'" + HexFormat.of().formatHex(bytes) + "' AS STRING)";
    }

    private static String call(String function, Stream<String> arguments) {
        return arguments.collect(Collectors.joining(", ", function + "(", ")"));
    }
}
