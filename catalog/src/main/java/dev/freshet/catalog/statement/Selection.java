package dev.freshet.catalog.statement;

import dev.freshet.protocol.statement.Statement;
import dev.freshet.sql.CompiledQuery;
import java.net.URI;
import java.util.List;

/**
 * A query that has been checked and is ready for a runner. It holds secrets.
 *
 * @param hosts the runners that have its result tables in memory
 */
public record Selection(CompiledQuery compiled, Statement statement, List<URI> hosts) {}
