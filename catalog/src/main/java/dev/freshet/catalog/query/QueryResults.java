package dev.freshet.catalog.query;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.store.Entries;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.parser.Schemas;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/** The queries with a memory sink, as the tables that they are to one-off SQL. It must be called in a transaction. */
@Singleton
public class QueryResults {
    private static final String FORMAT = SinkDefinition.MEMORY.format();

    private final Entries entries;
    private final Checkpoints checkpoints;

    QueryResults(Entries entries, Checkpoints checkpoints) {
        this.entries = entries;
        this.checkpoints = checkpoints;
    }

    public static boolean isResult(TableDefinition table) {
        return table.format().equals(FORMAT);
    }

    /** A table for each such query, unless one of the catalog's {@code stored} relations has its name. */
    public List<TableDefinition> tables(UUID catalogId, Relations stored) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        stored.tables().forEach(table -> taken.add(table.name()));
        stored.views().forEach(view -> taken.add(view.name()));
        return entries.all(QueryEntity.class, catalogId).stream()
                .filter(query -> !taken.contains(query.name())
                        && query.spec().sink().format().equalsIgnoreCase(FORMAT))
                .map(query -> new TableDefinition(
                        query.name(),
                        FORMAT,
                        Options.NONE,
                        columnsOf(query, stored).withDistinctNames(),
                        true,
                        null,
                        null,
                        null))
                .toList();
    }

    /** The folder that holds the rows, with the options and secrets of its connection. */
    public Options checkpointOf(QueryEntity query) {
        return checkpoints.resolve(query);
    }

    private static StructType columnsOf(QueryEntity query, Relations stored) {
        try {
            return new StructType(query.analysis().columns().stream()
                    .map(column -> new Field(column.name(), Schemas.parseType(column.type())))
                    .toList());
        } catch (FreshetException unreadable) {
            // A type is described for people, without the quotes that an odd name of a field would need.
            QuerySpec spec = query.spec();
            return SqlCompiler.compileStream(spec.sql(), stored, spec.mode(), Conf.parse(spec.conf()))
                    .plan()
                    .schema();
        }
    }
}
