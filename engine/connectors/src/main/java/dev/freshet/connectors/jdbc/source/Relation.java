package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.option.Options;
import dev.freshet.connectors.jdbc.Database;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.TableName;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The table or query that a source reads, with the sessions that read it. Any thread may use it. */
final class Relation implements AutoCloseable {
    static final String ALIAS = "freshet_source";

    private final Database database;
    private final @Nullable TableName table;
    private final String sql;
    private final Queue<Session> idle = new ConcurrentLinkedQueue<>();
    private final Set<Session> open = ConcurrentHashMap.newKeySet();
    private final List<DatabaseColumn> columns;

    /** What is done in one transaction. */
    interface Reading<T> {
        T run(Session session) throws SQLException;
    }

    Relation(Options options) {
        database = new Database(options);
        Optional<String> query = options.find(JdbcSourceProvider.QUERY);
        table = query.isPresent() ? null : database.table();
        // The line break ends a comment at the end of the query.
        String from = table == null ? "(" + query.orElseThrow().replaceFirst("[;\\s]+$", "") + "\n)" : table.sql();
        sql = from + " " + ALIAS;
        columns = read(session -> session.describe(sql));
    }

    Vendor vendor() {
        return database.vendor();
    }

    /** What follows FROM. */
    String sql() {
        return sql;
    }

    List<DatabaseColumn> columns() {
        return columns;
    }

    DatabaseColumn column(String name) {
        return DatabaseColumn.find(columns, name, this);
    }

    List<String> primaryKey() {
        TableName named = table;
        return named == null ? List.of() : read(session -> session.primaryKey(named));
    }

    String description() {
        return "JdbcSource[" + database.address() + ", " + this + "]";
    }

    /** Runs one transaction. Its session is dropped if it fails, which also frees whatever it had open. */
    <T> T read(Reading<T> reading) {
        Session session = null;
        try {
            session = take();
            T result = reading.run(session);
            session.commit();
            idle.add(session);
            session = null;
            return result;
        } catch (SQLException e) {
            throw database.failure("read " + this, e);
        } finally {
            if (session != null) {
                drop(session);
            }
        }
    }

    private Session take() throws SQLException {
        for (Session session = idle.poll(); session != null; session = idle.poll()) {
            if (session.isAlive()) {
                return session;
            }
            drop(session);
        }
        Session session = database.connectToRead();
        open.add(session);
        return session;
    }

    private void drop(Session session) {
        open.remove(session);
        session.abort();
    }

    @Override
    public void close() {
        idle.forEach(Session::close);
        open.forEach(this::drop);
    }

    @Override
    public String toString() {
        return table == null ? "the query" : table.toString();
    }
}
