package dev.freshet.api.definition;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a one-off query's rows go, and how its columns meet those of the table.
 *
 * @param id unique to this statement
 * @param table with only the columns that can be written
 * @param columns the table's columns that the query's fill, in order; empty for all
 * @param byName whether the query's columns go by their names instead of by their places
 * @param partition the partition columns that have one value in all rows
 */
public record Insertion(
        UUID id,
        TableDefinition table,
        List<String> partitionBy,
        Mode mode,
        List<String> columns,
        boolean byName,
        List<PartitionValue> partition) {
    public Insertion {
        partitionBy = List.copyOf(partitionBy);
        columns = List.copyOf(columns);
        partition = List.copyOf(partition);
    }

    /** What becomes of the rows that the table has. */
    public enum Mode {
        /** They stay. */
        APPEND,
        /** There must be none. */
        CREATE,
        /** They go, if they have the values of {@link Insertion#partition}. */
        OVERWRITE,
        /** They go, if their partition gets new rows. */
        OVERWRITE_PARTITIONS;

        public boolean overwrites() {
            return this == OVERWRITE || this == OVERWRITE_PARTITIONS;
        }
    }

    /** The value of a partition column, as text. */
    public record PartitionValue(String column, @Nullable String value) {}

    /** Fills every column of a table, in order. */
    public static Insertion whole(TableDefinition table, List<String> partitionBy, Mode mode) {
        return new Insertion(UUID.randomUUID(), table, partitionBy, mode, List.of(), false, List.of());
    }
}
