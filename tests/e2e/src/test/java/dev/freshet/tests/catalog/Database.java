package dev.freshet.tests.catalog;

import dev.freshet.tests.support.Installation;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Reaches into the shared server's Postgres, for what no route shows. */
public final class Database {
    private Database() {}

    /** The first column of each row. The statement has one parameter. */
    public static List<String> select(String sql, String argument) {
        Installation server = SharedServer.installation();
        try (Connection connection = DriverManager.getConnection(
                        server.postgresUrl("postgres"), "freshet", server.postgresPassword());
                PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setString(1, argument);
            List<String> values = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    /** The folder that holds the catalog's files. */
    static Path folderOf(TestCatalog catalog) {
        String id =
                select("SELECT id FROM catalogs WHERE name = ?", catalog.name()).get(0);
        return SharedServer.installation()
                .data()
                .resolve("storage/catalogs")
                .resolve(id)
                .resolve("files");
    }
}
