package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.connectors.jdbc.Session;
import java.sql.SQLException;

/** Sends rows to a target, or to its stage if it has one, by the database's fastest way. */
interface Loader {
    /** Rows that are ready to be sent. */
    interface Load {
        void send(Session session) throws SQLException;
    }

    /**
     * Does what needs no session. Several threads call it at once.
     *
     * @param firstOrder the place of the first row in its batch, which staged rows carry
     */
    Load prepare(Chunk chunk, long firstOrder);
}
