package dev.freshet.api.source;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells a source which parts of a table cannot hold a row that the query wants. A source may ignore it, since the
 * query still filters every row that it is given. Threads may share it.
 */
public interface RowFilter {
    RowFilter ALL = statistics -> true;

    /**
     * False only if no row of some part, such as a file or a row group, can match.
     *
     * @param statistics gives the bounds of a table's column there by its name, or nothing if they are unknown
     */
    boolean mayMatch(Function<String, Optional<Bounds>> statistics);

    /**
     * No value of a column lies outside these, which are plain values of the table's type and need not occur. Both are
     * null if every value is. Strings are ordered by their UTF-8 bytes.
     */
    record Bounds(@Nullable Object min, @Nullable Object max, boolean mayHaveNulls) {
        /** The bounds of a column that has one value, which may be null, in every row. */
        public static Bounds of(@Nullable Object value) {
            return new Bounds(value, value, value == null);
        }
    }
}
