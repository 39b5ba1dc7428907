package dev.freshet.connectors.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * One connection, in UTC and at the level READ COMMITTED, whose transactions its user ends. One thread uses it at a
 * time, but any may abort it.
 */
public final class Session implements AutoCloseable {
    /** The name under which Postgres lists the sessions that cannot write. */
    public static final String READER = "freshet-reader";

    private static final int PING_SECONDS = 5;
    private static final long TRUSTED_IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Vendor vendor;
    private final Connection connection;
    private final int timeoutSeconds;
    private long lastUsedNanos = System.nanoTime();

    /** Reads the row that a result stands at. */
    public interface RowMapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    Session(Vendor vendor, Connection connection, int timeoutSeconds) {
        this.vendor = vendor;
        this.connection = connection;
        this.timeoutSeconds = timeoutSeconds;
    }

    public Vendor vendor() {
        return vendor;
    }

    public Connection connection() {
        return connection;
    }

    /** The caller closes the statement. */
    public PreparedStatement prepare(String sql, List<?> values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        statement.setQueryTimeout(timeoutSeconds);
        for (int i = 0; i < values.size(); i++) {
            statement.setObject(i + 1, values.get(i));
        }
        return statement;
    }

    public void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(timeoutSeconds);
            statement.execute(sql);
        }
    }

    /** Returns how many rows the statement matched. */
    public int update(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, List.of(values))) {
            return statement.executeUpdate();
        }
    }

    public <T> List<T> list(String sql, List<?> values, RowMapper<T> mapper) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet rows = statement.executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(mapper.map(rows));
            }
            return found;
        }
    }

    /** The first column of each row, as text. Nulls are left out. */
    public List<String> texts(String sql, Object... values) throws SQLException {
        return list(sql, List.of(values), row -> Optional.ofNullable(row.getString(1))).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** The columns of anything that can follow FROM. */
    public List<DatabaseColumn> describe(String relation) throws SQLException {
        try (PreparedStatement statement = prepare("SELECT * FROM " + relation + " WHERE 1 = 0", List.of());
                ResultSet rows = statement.executeQuery()) {
            ResultSetMetaData metadata = rows.getMetaData();
            List<DatabaseColumn> columns = new ArrayList<>();
            for (int index = 1; index <= metadata.getColumnCount(); index++) {
                columns.add(DatabaseColumn.of(vendor, metadata, index));
            }
            return columns;
        }
    }

    /** Empty for a table without one, and for a view. */
    public List<String> primaryKey(TableName table) throws SQLException {
        if (vendor == Vendor.MYSQL) {
            return list(
                    "SHOW KEYS FROM " + table.sql() + " WHERE Key_name = 'PRIMARY'",
                    List.of(),
                    row -> row.getString("Column_name"));
        }
        return texts("""
                SELECT attname FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
                WHERE conrelid = CAST(? AS regclass) AND contype = 'p' ORDER BY attnum
                """, table.sql());
    }

    public void commit() throws SQLException {
        connection.commit();
        lastUsedNanos = System.nanoTime();
    }

    /** Whether a session between two transactions still works. Servers and firewalls drop those that lie idle. */
    public boolean isAlive() throws SQLException {
        return System.nanoTime() - lastUsedNanos < TRUSTED_IDLE_NANOS || connection.isValid(PING_SECONDS);
    }

    /** Drops the connection at once, whatever it is doing. The server rolls back. */
    public void abort() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            close();
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException expected) {
            // A connection that cannot say goodbye is gone already.
        }
    }
}
