package dev.freshet.api.source;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.type.StructType;
import java.time.Clock;
import java.time.ZoneId;

/**
 * What a source is opened with.
 *
 * @param readSchema the columns to produce, in this order: a subset of the table's, whose structs may in turn lack
 *     fields. It may be empty, and the rows must still be counted
 * @param signal wakes the query because data may have arrived; cheap, and safe from any thread
 * @param filter what a bounded read may leave out
 */
public record SourceContext(
        TableDefinition table,
        StructType readSchema,
        ZoneId timeZone,
        Clock clock,
        Ledger ledger,
        RowLogs rowLogs,
        Runnable signal,
        RowFilter filter) {
    /** A context in which every row is wanted. */
    public SourceContext(
            TableDefinition table,
            StructType readSchema,
            ZoneId timeZone,
            Clock clock,
            Ledger ledger,
            RowLogs rowLogs,
            Runnable signal) {
        this(table, readSchema, timeZone, clock, ledger, rowLogs, signal, RowFilter.ALL);
    }
}
