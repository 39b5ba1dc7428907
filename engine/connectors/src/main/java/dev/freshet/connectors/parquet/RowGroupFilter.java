package dev.freshet.connectors.parquet;

import java.util.Optional;
import java.util.function.Function;

/** Decides from a row group's statistics whether it can hold a row that a query wants. */
public interface RowGroupFilter {
    RowGroupFilter ALL = statistics -> true;

    /**
     * False only if no row can match.
     *
     * @param statistics gives the bounds of a table's column by its name, or nothing if the file does not tell
     */
    boolean mayMatch(Function<String, Optional<Bounds>> statistics);

    /**
     * No value of a column lies outside these, which are plain values of the table's type and need not occur.
     * Strings are ordered by their UTF-8 bytes.
     */
    record Bounds(Object min, Object max, boolean mayHaveNulls) {}
}
