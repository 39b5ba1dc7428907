package dev.freshet.connectors.memory;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.sink.Sink;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.sink.SinkProvider;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.noop.DiscardingSink;
import java.util.List;
import java.util.OptionalLong;

/** The sink format {@code memory}. */
public final class MemorySinkProvider implements SinkProvider {
    private static final Option<Long> MAX_ROWS = Option.number(
                    "maxRows", "How many rows of output to keep. The oldest are dropped first.", 1, 10_000_000)
            .withDefault("100000");

    @Override
    public String format() {
        return "memory";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MAX_ROWS);
    }

    @Override
    public void check(SinkDefinition definition, StructType schema, OutputMode mode) {
        Definitions.refusePartitionBy(definition);
    }

    @Override
    public OptionalLong resultTableRows(SinkDefinition definition) {
        return OptionalLong.of(definition.options().get(MAX_ROWS));
    }

    @Override
    public void checkContinuous(SinkDefinition definition) {}

    @Override
    public Sink open(SinkContext context) {
        return new DiscardingSink(
                "MemorySink", context.definition().options().get(MAX_ROWS).intValue());
    }
}
