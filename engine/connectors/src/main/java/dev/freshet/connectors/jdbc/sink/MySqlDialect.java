package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.jdbc.JdbcError;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.TableName;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;

/** Writes to MySQL and MariaDB. */
final class MySqlDialect implements Dialect {
    private static final int MAX_INDEX_BYTES = 3072;
    private static final int MAX_FIXED_KEY_BYTES = 20;
    private static final int MAX_CHARACTER_BYTES = 4;
    private static final int EVICTION_SECONDS = 30;
    private static final Set<Integer> GONE_OR_NOT_OURS = Set.of(1094, 1095);

    /** The collation keeps apart all strings that SQL does, where the default would take 'a' for 'A' and for 'a '. */
    @Override
    public String definition(Session session, StructType schema, List<String> key) throws SQLException {
        boolean isMariaDb = session.texts("SELECT version()").get(0).contains("MariaDB");
        long variable = schema.fields().stream()
                .filter(field ->
                        key.contains(field.name()) && typeOf(field.type()).startsWith("LONG"))
                .count();
        long keyLength = (MAX_INDEX_BYTES - MAX_FIXED_KEY_BYTES * (long) key.size())
                / MAX_CHARACTER_BYTES
                / Math.max(variable, 1);
        StringJoiner parts = new StringJoiner(", ", "(", ")");
        for (Field field : schema.fields()) {
            String type = typeOf(field.type());
            if (key.contains(field.name()) && type.startsWith("LONG")) {
                type = (field.type() == SimpleType.BINARY ? "VARBINARY(" : "VARCHAR(") + keyLength + ")";
            }
            parts.add(Vendor.MYSQL.quote(field.name()) + " " + type + " NULL");
        }
        if (!key.isEmpty()) {
            parts.add("UNIQUE (" + Vendor.MYSQL.quote(key) + ")");
        }
        return parts + " ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE "
                + (isMariaDb ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin");
    }

    private static String typeOf(DataType type) {
        if (!(type instanceof SimpleType simple)) {
            return type instanceof DecimalType decimal ? decimal.sql() : "LONGTEXT";
        }
        return switch (simple) {
            case BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, DATE -> simple.name();
            case BINARY -> "LONGBLOB";
            case TIMESTAMP -> "TIMESTAMP(6)";
            case TIMESTAMP_NTZ -> "DATETIME(6)";
            case STRING, VOID, INTERVAL -> "LONGTEXT";
        };
    }

    @Override
    public void requireTransactions(Session session, TableName table) throws SQLException {
        List<String> engines = session.texts("""
                SELECT engine FROM information_schema.tables JOIN information_schema.engines USING (engine)
                WHERE table_schema = COALESCE(NULLIF(?, ''), DATABASE()) AND table_name = ? AND transactions <> 'YES'
                """, Objects.requireNonNullElse(table.schema(), ""), table.name());
        if (!engines.isEmpty()) {
            throw JdbcError.JDBC_REQUEST_REFUSED.exception(
                    "The table " + table + " is stored by " + engines.get(0)
                            + ", which has no transactions, so a crash could leave half a batch. Change it to ENGINE = InnoDB.");
        }
    }

    /** A run's session holds a named lock for as long as it lives, which tells its successor whom to end. */
    @Override
    public void evictOthers(Session session, String sessionName) throws SQLException {
        for (String holder : session.texts("SELECT IS_USED_LOCK(?)", sessionName)) {
            try {
                session.execute("KILL CONNECTION " + Long.parseLong(holder));
            } catch (SQLException e) {
                if (!GONE_OR_NOT_OURS.contains(e.getErrorCode())) {
                    throw e;
                }
            }
        }
        if (!session.texts("SELECT GET_LOCK(?, ?)", sessionName, EVICTION_SECONDS)
                .equals(List.of("1"))) {
            throw JdbcError.JDBC_UNAVAILABLE.exception(
                    "Waiting for the database to end an earlier run's session, which holds the lock " + sessionName
                            + ".");
        }
    }

    @Override
    public void createStage(Session session, Target target) throws SQLException {
        session.execute("CREATE TEMPORARY TABLE " + Target.STAGE + " (" + Target.ORDER
                + " BIGINT NOT NULL DEFAULT 0) ENGINE = InnoDB SELECT " + target.columnList() + " FROM "
                + target.table().sql() + " LIMIT 0");
    }

    /** ON DUPLICATE KEY would never match a null, and would match by any unique index, not just by the key. */
    @Override
    public void merge(Session session, Target target, boolean hasNullKeys) throws SQLException {
        String equals = hasNullKeys ? " <=> s." : " = s.";
        String match = target.eachKey(name -> "t." + name + equals + name, " AND ");
        String assignments = target.eachValue(name -> "t." + name + " = s." + name);
        if (!assignments.isEmpty()) {
            session.execute("UPDATE " + target.latestStaged() + " STRAIGHT_JOIN "
                    + target.table().sql() + " t ON " + match + " SET " + assignments);
        }
        session.execute(target.insertUnmatched("1 = 1", match));
        session.execute("DELETE FROM " + Target.STAGE);
    }

    @Override
    public Loader loader(Target target, SinkContext context) {
        return new InsertLoader(target, context);
    }
}
