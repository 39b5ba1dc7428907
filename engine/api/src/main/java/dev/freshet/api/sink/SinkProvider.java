package dev.freshet.api.sink;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.type.StructType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.ServiceLoader;

/** A format that sinks can have, found through {@link ServiceLoader}. Only opening touches the outside. */
public interface SinkProvider {
    /** The sink's {@code format}, in lower case. */
    String format();

    /** The type of connection that such a sink may name, such as "kafka" or "filesystem". */
    default Optional<String> connectionType() {
        return Optional.empty();
    }

    List<Option<?>> options();

    /** The name of the catalog's table whose log such a sink appends to, if it does. */
    default Optional<String> targetTable(SinkDefinition definition) {
        return Optional.empty();
    }

    /** How many rows of output the engine keeps as a table for one-off SQL, if such a sink asks for one. */
    default OptionalLong resultTableRows(SinkDefinition definition) {
        return OptionalLong.empty();
    }

    /** Refuses a definition, columns or mode that this sink cannot take. Each option is known to be valid alone. */
    void check(SinkDefinition definition, StructType schema, OutputMode mode);

    /** Refuses a definition that cannot take the many small batches of the continuous trigger, each at least once. */
    default void checkContinuous(SinkDefinition definition) {
        throw new FreshetException(
                StandardError.UNSUPPORTED_FEATURE,
                "The trigger `continuous` cannot write to a sink of format `" + format()
                        + "`, which commits whole batches. Write to kafka, console, memory or noop, or use another trigger.");
    }

    /** Opens the sink for one run, and fences out runs of earlier epochs where it can. */
    Sink open(SinkContext context);
}
