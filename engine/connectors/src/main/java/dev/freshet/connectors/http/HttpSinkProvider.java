package dev.freshet.connectors.http;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.Definitions;
import java.util.List;
import java.util.Optional;

/** The sink format {@code http}: another query's table of that format. The control plane checks the columns. */
public final class HttpSinkProvider implements SinkProvider {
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
}
