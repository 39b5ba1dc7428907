package dev.freshet.catalog.statement;

import dev.freshet.protocol.statement.Statement;
import java.net.URI;
import java.util.List;

/** Has runners run statements. It blocks, so it must be called outside a transaction. */
public interface StatementRunners {
    /**
     * Passes the result to {@code reply}, and cancels the statement if that throws. A statement that a runner may have
     * begun is never sent to another.
     *
     * @param preferred the runners to try before any other
     */
    void run(Statement.Order order, List<URI> preferred, Reply reply);
}
