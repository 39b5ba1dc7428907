package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.jdbc.Database;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import dev.freshet.connectors.jdbc.JdbcError;
import dev.freshet.connectors.jdbc.Session;
import dev.freshet.connectors.jdbc.SqlStates;
import dev.freshet.connectors.jdbc.TableName;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The table that a sink writes to.
 *
 * @param columns the table's column for each of the query's
 * @param key the indexes of the columns by which rows are upserted; empty if they are only inserted
 */
record Target(TableName table, List<DatabaseColumn> columns, List<Integer> key) {
    static final String STAGE = "freshet_stage";
    static final String ORDER = "freshet_order";

    /** Finds the table, or creates it. MySQL commits around a CREATE, so this is no part of any batch. */
    static Target open(Session session, Dialect dialect, TableName table, SinkContext context) throws SQLException {
        StructType schema = context.schema();
        List<String> declaredKey =
                context.definition().options().find(Database.KEY_COLUMNS).orElse(List.of());
        boolean needsPrimaryKey = declaredKey.isEmpty() && context.mode() == OutputMode.UPDATE;
        if (!exists(session, table)) {
            if (needsPrimaryKey) {
                throw missingKey(table);
            }
            List<String> key = declaredKey.stream()
                    .map(name -> schema.field(indexOfKey(schema, name)).name())
                    .toList();
            create(session, table, dialect.definition(session, schema, key));
        }
        dialect.requireTransactions(session, table);
        List<DatabaseColumn> present = session.describe(table.sql());
        List<String> key = needsPrimaryKey ? session.primaryKey(table) : declaredKey;
        if (needsPrimaryKey && key.isEmpty()) {
            throw missingKey(table);
        }
        return new Target(
                table,
                schema.names().stream()
                        .map(name -> DatabaseColumn.find(present, name, table))
                        .toList(),
                context.mode() == OutputMode.COMPLETE
                        ? List.of()
                        : key.stream().map(name -> indexOfKey(schema, name)).toList());
    }

    /** Asks by reading, because CREATE TABLE IF NOT EXISTS needs the right to create even if the table is there. */
    static boolean exists(Session session, TableName table) throws SQLException {
        try {
            session.describe(table.sql());
            return true;
        } catch (SQLException e) {
            if (SqlStates.classify(e) != JdbcError.JDBC_TABLE_NOT_FOUND) {
                throw e;
            }
            session.connection().rollback();
            return false;
        }
    }

    static void create(Session session, TableName table, String definition) throws SQLException {
        try {
            session.execute("CREATE TABLE " + table.sql() + " " + definition);
            session.commit();
        } catch (SQLException e) {
            // Another query may have created it at the same moment.
            session.connection().rollback();
            if (!exists(session, table)) {
                throw e;
            }
        }
    }

    static int indexOfKey(StructType schema, String name) {
        return IntStream.range(0, schema.size())
                .filter(index -> schema.field(index).name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> JdbcError.JDBC_COLUMN_NOT_FOUND.exception("The key column `" + name
                        + "` is not among the query's columns, which are " + String.join(", ", schema.names())
                        + ". Select it, or name others in the option `keyColumns`."));
    }

    private static FreshetException missingKey(TableName table) {
        return new FreshetException(
                StandardError.MISSING_OPTION,
                "In update mode a jdbc sink upserts by key, and there is no table " + table + " with a primary key."
                        + " Name the columns that identify a row in the option `keyColumns`.");
    }

    boolean isStaged() {
        return !key.isEmpty();
    }

    /** The quoted names of all columns, with commas between. */
    String columnList() {
        return table.vendor().quote(DatabaseColumn.names(columns));
    }

    /** Where a {@link Loader} sends rows: a table and its columns. */
    String destination() {
        return isStaged() ? STAGE + " (" + columnList() + ", " + ORDER + ")" : table.sql() + " (" + columnList() + ")";
    }

    /** Writes something for the quoted name of each key column. */
    String eachKey(UnaryOperator<String> text, String separator) {
        return key.stream().map(this::quoted).map(text).collect(Collectors.joining(separator));
    }

    /** Writes something for the quoted name of each other column, with commas between. */
    String eachValue(UnaryOperator<String> text) {
        return IntStream.range(0, columns.size())
                .filter(index -> !key.contains(index))
                .mapToObj(this::quoted)
                .map(text)
                .collect(Collectors.joining(", "));
    }

    private String quoted(int index) {
        return table.vendor().quote(columns.get(index).name());
    }

    /** The last staged row of each key, under the name {@code s}. */
    String latestStaged() {
        return "(SELECT * FROM (SELECT " + columnList() + ", row_number() OVER (PARTITION BY "
                + eachKey(name -> name, ", ") + " ORDER BY " + ORDER + " DESC) AS freshet_rank FROM " + STAGE
                + ") ranked WHERE freshet_rank = 1) s";
    }

    /** Inserts those of the staged rows {@code s} that pass a filter and match no row {@code t} of the table. */
    String insertUnmatched(String filter, String match) {
        return "INSERT INTO " + table.sql() + " (" + columnList() + ") SELECT " + columnList() + " FROM "
                + latestStaged() + " WHERE " + filter + " AND NOT EXISTS (SELECT 1 FROM " + table.sql() + " t WHERE "
                + match + ")";
    }

    boolean hasNullKey(Chunk chunk) {
        return key.stream()
                .map(chunk::column)
                .anyMatch(column -> column.nulls() != null
                        && IntStream.range(0, chunk.size()).anyMatch(column::isNull));
    }
}
