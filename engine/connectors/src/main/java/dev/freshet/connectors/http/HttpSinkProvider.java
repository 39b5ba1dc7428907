package dev.freshet.connectors.http;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.TableSinkProvider;
import dev.freshet.api.source.RowLogs;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.Definitions;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** The sink format {@code http}: another query's table of that format. The control plane checks the columns. */
public final class HttpSinkProvider implements TableSinkProvider {
    private static final Option<String> TABLE =
            Option.text("table", "The table of format http, in the same catalog, that takes the rows.");

    @Override
    public String format() {
        return "http";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TABLE);
    }

    @Override
    public Optional<String> targetTable(SinkDefinition definition) {
        return Optional.of(definition.options().get(TABLE));
    }

    @Override
    public void check(SinkDefinition definition, StructType schema, OutputMode mode) {
        Definitions.refusePartitionBy(definition);
        Definitions.requireDistinctNames(schema.names(), "Give each column the name of one of the table's, with AS.");
    }

    @Override
    public Sink open(SinkContext context) {
        String table = context.definition().options().get(TABLE);
        return new HttpSink(table, context.schema(), context.rowLogs().append(table, context.checkpointId()));
    }

    @Override
    public void checkInsertion(Insertion insertion) {
        if (insertion.mode().overwrites()) {
            throw Definitions.notInsertable(
                    insertion, "it is a log, which only grows. Use INSERT INTO, or drop it and create it again.");
        }
    }

    @Override
    public Sink openInsertion(Insertion insertion, ZoneId timeZone, RowLogs rowLogs) {
        TableDefinition table = insertion.table();
        return new HttpSink(table.name(), table.schema(), rowLogs.append(table.name(), insertion.id()));
    }
}
