package dev.freshet.catalog.command;

import dev.freshet.api.error.Position;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.statement.Reply;
import dev.freshet.catalog.statement.StatementSpec;
import dev.freshet.sql.command.ObjectName;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request to run a statement. */
record Request(CatalogAccess catalog, StatementSpec spec, Reply reply) {
    /** What Spark calls the one schema that a catalog is. */
    static final String SCHEMA = "default";

    /** The bare name. Any words before it must stand for this catalog. */
    String nameOf(ObjectName name) {
        requireOwn(name.qualifier(), name.position());
        return name.name();
    }

    void requireOwnSchema(@Nullable ObjectName schema) {
        if (schema != null) {
            requireOwn(
                    Stream.concat(schema.qualifier().stream(), Stream.of(schema.name()))
                            .toList(),
                    schema.position());
        }
    }

    private void requireOwn(List<String> qualifier, Position position) {
        String given = String.join(".", qualifier);
        if (Stream.of("", SCHEMA, "spark_catalog." + SCHEMA, catalog.name(), catalog.name() + "." + SCHEMA)
                .noneMatch(given::equalsIgnoreCase)) {
            throw CommandError.SCHEMA_NOT_FOUND
                    .exception("There is no schema " + Names.quote(given)
                            + ". A statement sees only its own catalog, so give the name alone.")
                    .at(position);
        }
    }
}
