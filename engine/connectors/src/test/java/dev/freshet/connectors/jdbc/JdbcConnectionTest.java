package dev.freshet.connectors.jdbc;

import static dev.freshet.connectors.Refusals.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Row;
import dev.freshet.connectors.TestTable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JdbcConnectionTest {
    private final Explorer explorer = new JdbcExplorer();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:h2:mem:x",
                "jdbc:postgresql:shop",
                "jdbc:postgresql://127.0.0.1:99999/shop",
                "jdbc:postgresql://127.0.0.1/shop?socketFactory=a.B",
                "jdbc:postgresql://127.0.0.1/shop?sslrootcert=/a",
                "jdbc:postgresql://127.0.0.1/shop?sslmode=sometimes",
                "jdbc:postgresql://127.0.0.1/shop?user=%zz",
                "jdbc:postgresql://127.0.0.1/shop?PASSWORD=hunter2",
                "jdbc:mysql://me:hunter2@127.0.0.1/shop",
                "jdbc:mysql://127.0.0.1/shop;password=hunter2",
                "jdbc:mysql://127.0.0.1/shop?allowLocalInfile=true",
                "jdbc:mariadb://address=(localSocket=a)/shop"
            })
    void aUrlOutsideTheAllowListIsRefusedWithoutBeingRepeated(String url) {
        assertFails(
                        StandardError.INVALID_OPTION_VALUE,
                        () -> new Options(Map.of("url", url)).check(Database.OPTIONS, "it"))
                .hasMessageContaining("`url`")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aUrlWrittenForAnotherProgramIsUnderstood() {
        assertThat(DatabaseUrl.parse("jdbc:mysql://a:1,[::1]/shop?usessl=false&serverTimezone=UTC&user=me%40x"))
                .isEqualTo(new DatabaseUrl(Vendor.MYSQL, "a:1,[::1]/shop", Map.of("useSSL", "false", "user", "me@x")));
    }

    @Test
    void namesAreFoldedAndQuotedAsTheDatabaseDoes() {
        assertThat(TableName.parse(Vendor.POSTGRES, "Shop.\"A \"\"b\"\".c\"").sql())
                .isEqualTo("\"shop\".\"A \"\"b\"\".c\"");
        assertThat(TableName.parse(Vendor.MYSQL, "Shop.\"a`b\"").sql()).isEqualTo("`Shop`.`a``b`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "(SELECT 1) t", "a; DROP TABLE b", "a.b.c", "\"a", "a b"})
    void dbtableTakesNoSql(String name) {
        assertFails(StandardError.INVALID_OPTION_VALUE, () -> new Options(Map.of("dbtable", name)).get(Database.TABLE))
                .hasMessageContaining("`query`");
    }

    @Test
    void onlyAnAdministratorGivesAnAddressOrSql() {
        assertThat(TestTable.PLUGINS.source("jdbc").options())
                .filteredOn(option -> option.kind() == Option.Kind.RESTRICTED)
                .extracting(Option::name)
                .containsExactlyInAnyOrder("url", "user", "sslCertificate", "sessionInitStatement", "query");
    }

    @ParameterizedTest
    @CsvSource({
        "08006, 0, JDBC_UNAVAILABLE",
        "40P01, 0, JDBC_UNAVAILABLE",
        "57P03, 0, JDBC_UNAVAILABLE",
        "53300, 0, JDBC_UNAVAILABLE",
        "08004, 1040, JDBC_UNAVAILABLE",
        "HY000, 1205, JDBC_UNAVAILABLE",
        "42000, 1203, JDBC_UNAVAILABLE",
        "08004, 0, JDBC_LOGIN_REFUSED",
        "08S01, 1153, JDBC_INVALID_ROW",
        "23505, 0, JDBC_INVALID_ROW",
        "42501, 0, JDBC_REQUEST_REFUSED"
    })
    void errorsThatPassAreToldFromThoseThatRecur(String state, int code, JdbcError expected) {
        assertThat(SqlStates.classify(new SQLException("", state, code))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgresql", "mariadb"})
    void aServerThatSaysNothingIsWaitedFor(String scheme) throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort() + "/shop";
            String url = "jdbc:" + scheme + "://" + address + "?connectTimeout=1";
            assertFails(JdbcError.JDBC_UNAVAILABLE, () -> explorer.test(new Options(Map.of("url", url))))
                    .hasMessageStartingWith("Waiting for the database at " + address);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWrongLoginIsFatalAndNotRepeated(TestDatabase database) {
        assertFails(
                        JdbcError.JDBC_LOGIN_REFUSED,
                        () -> explorer.test(new Options(database.options("password", "hunter2"))))
                .hasMessageNotContainingAny("hunter2", TestDatabase.USER);
        assertFails(
                JdbcError.JDBC_LOGIN_REFUSED,
                () -> explorer.test(new Options(database.options("url", database.url() + "s"))));
    }

    @ParameterizedTest
    @EnumSource
    void aServerIsTrustedByItsCertificate(TestDatabase database) throws IOException {
        String cipher = database.either(
                "SELECT cipher FROM pg_stat_ssl WHERE pid = pg_backend_pid()",
                "SELECT variable_value FROM information_schema.session_status WHERE variable_name = 'Ssl_cipher'");
        Map<String, String> trusting =
                database.options("sslCertificate", Files.readString(ServerKey.OURS.certificate()), "query", cipher);
        assertThat(Reading.of(trusting).rows).singleElement().asString().contains("TLS");

        Options doubting =
                new Options(database.options("sslCertificate", Files.readString(ServerKey.ANOTHER.certificate())));
        assertFails(JdbcError.JDBC_LOGIN_REFUSED, () -> explorer.test(doubting));
    }

    @ParameterizedTest
    @EnumSource
    void listedNamesCanBeGivenAsDbtable(TestDatabase database) throws Exception {
        String odd = database.either("\"Odd \"\"Name\"", "`Odd ``Name`");
        database.execute(
                "CREATE TABLE " + odd + " (id INT)",
                "INSERT INTO " + odd + " VALUES (7)",
                "CREATE VIEW listed AS SELECT 1 AS one");
        Options options = new Options(database.options());
        String schema = database.either("public", "shop");

        assertThat(explorer.test(options)).startsWith(database.either("PostgreSQL 17", "MariaDB 11"));
        assertThat(explorer.list(options, "", 10)).contains(new Item(schema, Item.Kind.SCHEMA, null));
        assertThat(explorer.list(options, schema, 1000))
                .contains(
                        new Item(schema + "." + odd, Item.Kind.TABLE, null),
                        new Item(schema + ".listed", Item.Kind.VIEW, null));
        assertThat(explorer.list(options, schema, 1)).hasSize(1);
        assertFails(JdbcError.JDBC_TABLE_NOT_FOUND, () -> explorer.list(options, "nowhere", 10));
        assertThat(Reading.of(database.options("dbtable", schema + "." + odd)).rows)
                .containsExactly(Row.of(7));
    }
}
