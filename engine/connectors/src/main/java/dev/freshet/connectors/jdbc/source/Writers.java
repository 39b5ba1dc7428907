package dev.freshet.connectors.jdbc.source;

import dev.freshet.connectors.jdbc.Session;
import java.sql.SQLException;
import java.util.Set;

/** Finds the work in a database that may have taken a value of the growing column, and has not committed its row. */
interface Writers {
    /** For a stream that waits for nobody. */
    Writers NONE = session -> Set.of();

    /**
     * A transaction or statement.
     *
     * @param id tells it from all others, and stays while it lasts, unless it is then prepared for a two-phase commit
     * @param label names it for an operator
     */
    record Writer(String id, String label, boolean isPrepared) {}

    /** Those at work now. It is called in a transaction of its own. */
    Set<Writer> atWork(Session session) throws SQLException;

    /** Whether writers that {@link #atWork} no longer lists have uncommitted rows in a range. */
    default boolean haveUncommitted(Session session, Condition range) throws SQLException {
        return false;
    }

    /** Whether the database's user may see the work of other users. */
    default boolean areAllVisible() {
        return true;
    }
}
