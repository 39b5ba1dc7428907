package dev.freshet.api.source;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A format that tables can have, found through {@link ServiceLoader}. Only opening and reading touch the outside. */
public interface SourceProvider {
    /** The table's {@code format}, in lower case. */
    String format();

    /** The type of connection that such a table may name, such as "kafka" or "filesystem". */
    default Optional<String> connectionType() {
        return Optional.empty();
    }

    List<Option<?>> options();

    /**
     * Checks a table's definition, and returns its full schema. Each option is already known to be declared and to
     * parse; this checks what is required and what goes together.
     *
     * @param declared the schema that the user gave, if any
     */
    StructType check(Options options, @Nullable StructType declared);

    /**
     * Whether a table with these options and no schema gets one from {@link #inferSchema}. That happens once, when the
     * table is defined, and the schema is stored as if it had been declared.
     */
    default boolean infersSchema(Options options) {
        return false;
    }

    /** Works out a schema from the system's own description of the data, or else from a sample of it. */
    default StructType inferSchema(Options options, ZoneId timeZone) {
        return check(options, null);
    }

    /** Opens the table as a stream. */
    Source open(SourceContext context);

    /**
     * Opens the table to read it once, as it stands: the engine reads from the initial offset to the available one,
     * and discards the ledger. Override it where that start differs from a stream's, or to refuse.
     */
    default Source openBounded(SourceContext context) {
        return open(context);
    }

    /** Whether a query with the continuous trigger may read it. */
    default boolean supportsContinuous() {
        return false;
    }

    /**
     * Opens the table for the continuous trigger, with the same offsets as {@link #open}. Override it where rows can
     * be made available sooner.
     */
    default Source openContinuous(SourceContext context) {
        return open(context);
    }
}
