package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.TableName;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.List;

/** What a sink does differently in each family of databases. */
interface Dialect {
    static Dialect of(Vendor vendor) {
        return vendor == Vendor.POSTGRES ? new PostgresDialect() : new MySqlDialect();
    }

    /** What follows the name in CREATE TABLE. The key is unique but no primary key, so that it may hold nulls. */
    String definition(Session session, StructType schema, List<String> key) throws SQLException;

    /** Refuses a table whose changes a rollback would not undo. */
    void requireTransactions(Session session, TableName table) throws SQLException;

    /** Ends the other sessions that write for a checkpoint, as far as this user may. */
    void evictOthers(Session session, String sessionName) throws SQLException;

    /** Makes the session's own table {@link Target#STAGE}, with those columns and {@link Target#ORDER}. */
    void createStage(Session session, Target target) throws SQLException;

    /** Moves the last staged row of each key into the target, and leaves the stage empty for the next transaction. */
    void merge(Session session, Target target, boolean hasNullKeys) throws SQLException;

    Loader loader(Target target, SinkContext context);
}
