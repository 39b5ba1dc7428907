package dev.freshet.connectors.columnar;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.IntervalField;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names of the types that Spark stores as plain integers, and records beside them. */
public final class SparkTypes {
    private static final Map<String, DataType> STORED_AS_INTEGERS = storedAsIntegers();

    private SparkTypes() {}

    /** The type that Spark named, if it is one that is stored as {@code stored}; otherwise {@code stored}. */
    public static DataType refine(DataType stored, @Nullable String sparkName) {
        DataType named = sparkName == null ? null : STORED_AS_INTEGERS.get(sparkName);
        DataType carrier = named instanceof YearMonthIntervalType ? SimpleType.INT : SimpleType.BIGINT;
        return named != null && stored == carrier ? named : stored;
    }

    private static Map<String, DataType> storedAsIntegers() {
        List<DataType> types = new ArrayList<>(List.of(SimpleType.TIMESTAMP_NTZ));
        for (IntervalField start : IntervalField.values()) {
            for (IntervalField end : IntervalField.values()) {
                if (start.compareTo(end) <= 0 && end.compareTo(IntervalField.MONTH) <= 0) {
                    types.add(new YearMonthIntervalType(start, end));
                } else if (start.compareTo(end) <= 0 && start.compareTo(IntervalField.DAY) >= 0) {
                    types.add(new DayTimeIntervalType(start, end));
                }
            }
        }
        return types.stream().collect(Collectors.toUnmodifiableMap(DataType::sql, type -> type));
    }
}
