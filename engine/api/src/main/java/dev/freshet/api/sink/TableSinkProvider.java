package dev.freshet.api.sink;

import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.type.StructType;
import java.time.ZoneId;
import java.util.List;

/** A sink through which statements write to the tables of its format. Only opening touches the outside. */
public interface TableSinkProvider extends SinkProvider {
    /** The options that a table may have for the sake of writing, besides those of its source. */
    default List<Option<?>> tableOptions() {
        return List.of();
    }

    /** The columns that a statement fills. */
    default StructType writtenColumns(TableDefinition table) {
        return table.schema();
    }

    /** Refuses a write that this table cannot take, or cannot take atomically. */
    void checkInsertion(Insertion insertion);

    /** Opens a sink for the statement's only batch, whose id is 0. Its commit is atomic. */
    Sink openInsertion(Insertion insertion, ZoneId timeZone, RowLogs rowLogs);

    /** The context of a statement that writes as the first run of a query would. */
    static SinkContext contextOf(
            Insertion insertion, Options options, OutputMode mode, ZoneId timeZone, RowLogs rowLogs) {
        TableDefinition table = insertion.table();
        return new SinkContext(
                new SinkDefinition(table.format(), options, insertion.partitionBy()),
                table.schema(),
                mode,
                timeZone,
                "INSERT",
                insertion.id(),
                new Epoch(0),
                true,
                rowLogs);
    }
}
