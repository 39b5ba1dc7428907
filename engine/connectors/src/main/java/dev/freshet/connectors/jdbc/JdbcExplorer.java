package dev.freshet.connectors.jdbc;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.option.Options;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Lists a database's schemas, and the tables and views in each. In MySQL a schema is a database. */
public final class JdbcExplorer implements Explorer {
    private static final String TIMEOUT_SECONDS = "15";

    @Override
    public String connectionType() {
        return Database.CONNECTION_TYPE;
    }

    @Override
    public String test(Options options) {
        Database database = database(options);
        try (Session session = database.connectToRead()) {
            DatabaseMetaData server = session.connection().getMetaData();
            return server.getDatabaseProductName() + " " + server.getDatabaseProductVersion() + " answered at "
                    + database.address() + ".";
        } catch (SQLException e) {
            throw database.failure("log in", e);
        }
    }

    @Override
    public List<Item> list(Options options, String parent, int limit) {
        Database database = database(options);
        try (Session session = database.connectToRead()) {
            List<Item> items = parent.isEmpty()
                    ? schemas(session).stream()
                            .map(schema -> new Item(TableName.spell(session.vendor(), schema), Item.Kind.SCHEMA, null))
                            .toList()
                    : relations(session, parent, limit);
            return items.stream()
                    .sorted(Comparator.comparing(Item::name))
                    .limit(limit)
                    .toList();
        } catch (SQLException e) {
            throw database.failure("list tables", e);
        }
    }

    private static Database database(Options options) {
        return new Database(
                options.get(Database.QUERY_TIMEOUT) > 0
                        ? options
                        : options.with(Map.of(Database.QUERY_TIMEOUT.name(), TIMEOUT_SECONDS)));
    }

    private static List<String> schemas(Session session) throws SQLException {
        String system = session.vendor() == Vendor.POSTGRES
                ? "information_schema|pg_.*"
                : "information_schema|performance_schema|mysql|sys";
        return session.texts("SELECT schema_name FROM information_schema.schemata").stream()
                .filter(schema -> !schema.matches(system))
                .toList();
    }

    private static List<Item> relations(Session session, String parent, int limit) throws SQLException {
        Vendor vendor = session.vendor();
        String schema = schemas(session).stream()
                .filter(name -> TableName.spell(vendor, name).equals(parent) || name.equals(parent))
                .findFirst()
                .orElseThrow(() -> JdbcError.JDBC_TABLE_NOT_FOUND.exception(
                        "The database has no schema `" + parent + "` that its user may see."));
        // The standard's views leave out Postgres's materialised views.
        String sql = vendor == Vendor.POSTGRES ? """
                SELECT relname, relkind IN ('v', 'm') FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
                WHERE nspname = ? AND relkind IN ('r', 'p', 'f', 'v', 'm')
                  AND has_any_column_privilege(c.oid, 'SELECT, INSERT')
                ORDER BY 1 LIMIT ?
                """ : """
                SELECT table_name, table_type = 'VIEW' FROM information_schema.tables
                WHERE table_schema = ? AND table_type <> 'SEQUENCE' ORDER BY CAST(table_name AS BINARY) LIMIT ?
                """;
        return session.list(
                sql,
                List.of(schema, limit),
                row -> new Item(
                        new TableName(vendor, schema, row.getString(1)).toString(),
                        row.getBoolean(2) ? Item.Kind.VIEW : Item.Kind.TABLE,
                        null));
    }
}
