package dev.freshet.catalog.statement;

import dev.freshet.api.type.StructType;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.sql.CompiledQuery;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.syntax.Parameters;
import java.net.URI;
import java.util.List;

/**
 * A query that has been checked and is ready for a runner. It holds secrets.
 *
 * @param hosts the runners that have its result tables in memory
 */
public record Selection(StructType schema, Statement statement, List<URI> hosts) {
    /** The plan that a runner would make of it. */
    public CompiledQuery compile() {
        Parameters parameters = statement.arguments().bind(Parameters::named, Parameters::positional);
        return SqlCompiler.compileBatch(
                statement.sql(), statement.relations(), statement.conf(), parameters, statement.insertion());
    }
}
