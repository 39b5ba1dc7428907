package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.TableName;
import dev.freshet.connectors.jdbc.Vendor;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;

/** Writes to Postgres. */
final class PostgresDialect implements Dialect {
    @Override
    public String definition(Session session, StructType schema, List<String> key) {
        return schema.fields().stream()
                        .map(field -> Vendor.POSTGRES.quote(field.name()) + " " + typeOf(field.type()))
                        .collect(Collectors.joining(", ", "(", ""))
                + (key.isEmpty() ? ")" : ", UNIQUE (" + Vendor.POSTGRES.quote(key) + "))");
    }

    private static String typeOf(DataType type) {
        if (type instanceof DecimalType decimal) {
            return decimal.sql();
        }
        if (type instanceof ArrayType array && !Cells.isNested(array.element())) {
            return typeOf(array.element()) + "[]";
        }
        if (!(type instanceof SimpleType simple)) {
            return Cells.isNested(type) ? "jsonb" : "text";
        }
        return switch (simple) {
            case BOOLEAN -> "boolean";
            case TINYINT, SMALLINT -> "smallint";
            case INT -> "integer";
            case BIGINT -> "bigint";
            case FLOAT -> "real";
            case DOUBLE -> "double precision";
            case BINARY -> "bytea";
            case DATE -> "date";
            case TIMESTAMP -> "timestamptz";
            case TIMESTAMP_NTZ -> "timestamp";
            case STRING, VOID, INTERVAL -> "text";
        };
    }

    @Override
    public void requireTransactions(Session session, TableName table) {}

    @Override
    public void evictOthers(Session session, String sessionName) throws SQLException {
        session.texts("""
                SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                WHERE application_name = ? AND datname = current_database() AND usename = current_user
                  AND pid <> pg_backend_pid()
                """, sessionName);
    }

    @Override
    public void createStage(Session session, Target target) throws SQLException {
        session.execute("CREATE TEMPORARY TABLE " + Target.STAGE + " ON COMMIT DELETE ROWS AS SELECT "
                + target.columnList() + ", 0::bigint AS " + Target.ORDER + " FROM "
                + target.table().sql()
                + " WITH NO DATA");
    }

    /**
     * ON CONFLICT would need a unique index, and never matches a null. Nor can IS NOT DISTINCT FROM use an index or a
     * hash, so keys with a null are matched apart, as arrays, in which nulls are equal.
     */
    @Override
    public void merge(Session session, Target target, boolean hasNullKeys) throws SQLException {
        String hasNull = "(" + target.eachKey(name -> "s." + name + " IS NULL", " OR ") + ")";
        upsert(session, target, "NOT " + hasNull, target.eachKey(name -> "t." + name + " = s." + name, " AND "));
        if (hasNullKeys) {
            String match = "(" + target.eachKey(name -> "t." + name + " IS NULL", " OR ") + ") AND "
                    + target.eachKey(name -> "ARRAY[t." + name + "] = ARRAY[s." + name + "]", " AND ");
            upsert(session, target, hasNull, match);
        }
    }

    private static void upsert(Session session, Target target, String filter, String match) throws SQLException {
        String assignments = target.eachValue(name -> name + " = s." + name);
        if (!assignments.isEmpty()) {
            session.execute("UPDATE " + target.table().sql() + " t SET " + assignments + " FROM "
                    + target.latestStaged() + " WHERE " + filter + " AND " + match);
        }
        session.execute(target.insertUnmatched(filter, match));
    }

    @Override
    public Loader loader(Target target, SinkContext context) {
        return new CopyLoader(target, context);
    }
}
