package dev.freshet.catalog.connection;

import static dev.freshet.catalog.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.storage.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectorTest {
    private static final Caller USER = new Caller(UUID.randomUUID(), "user", false);
    private static final Caller ADMIN = new Caller(UUID.randomUUID(), "admin", true);
    private static final Location FOLDER = Location.parse("/catalog");
    private static final Connector CONNECTOR = new Connector(
            "a test table",
            List.of(
                    Option.text("path", "").withKind(Option.Kind.PATH),
                    Option.text("host", "").withKind(Option.Kind.RESTRICTED),
                    Option.text("password", "").withKind(Option.Kind.SECRET)),
            Optional.of("test"));

    @ParameterizedTest
    @CsvSource({"HOST, example", "path, /data", "Path, file:data", "path, s3a://bucket"})
    void onlyAnAdministratorNamesTheOutside(String option, String value) {
        CONNECTOR.admit(ADMIN, Map.of(option, value));

        assertRefused(CatalogError.FORBIDDEN, () -> CONNECTOR.admit(USER, Map.of(option, value)));
    }

    @Test
    void nobodyPutsASecretInOptions() {
        assertRefused(CatalogError.SECRET_IN_OPTIONS, () -> CONNECTOR.admit(ADMIN, Map.of("PASSWORD", "x")));
    }

    @Test
    void aPathStartsAtTheConnectionOrElseAtTheCatalog() {
        Map<String, String> given = Map.of("path", "in");

        assertThat(CONNECTOR.resolve(given, null, FOLDER).values()).containsEntry("path", "/catalog/in");
        assertThat(CONNECTOR
                        .resolve(given, connection("test", Map.of("uri", "/lake")), FOLDER)
                        .values())
                .isEqualTo(Map.of("path", "/lake/in"));
    }

    @Test
    void aConnectionsRootIsNoGlobThatCouldMatchFoldersBesideIt() {
        for (String root : List.of("/lake/team[ab]", "s3a://bucket/*/in")) {
            assertRefused(
                    StandardError.INVALID_OPTION_VALUE,
                    () -> new Options(Map.of("uri", root)).get(ConnectionType.ROOT));
        }
        assertThat(new Options(Map.of("uri", "hdfs://[::1]:8020/lake"))
                        .get(ConnectionType.ROOT)
                        .text())
                .endsWith("/lake");
    }

    @Test
    void aConnectionGivesOnlyTheOptionsThatTheConnectorKnows() {
        OpenConnection connection = connection("test", Map.of("host", "h", "password", "p", "forSinks", "x"));

        assertThat(CONNECTOR.resolve(Map.of(), connection, FOLDER).values())
                .isEqualTo(Map.of("host", "h", "password", "p"));
    }

    @Test
    void aConnectionMustFitAndCannotBeOverridden() {
        assertRefused(
                CatalogError.INVALID_CONNECTION,
                () -> CONNECTOR.resolve(Map.of(), connection("other", Map.of()), FOLDER));
        assertRefused(
                CatalogError.INVALID_CONNECTION,
                () -> CONNECTOR.resolve(Map.of("HOST", "mine"), connection("test", Map.of("host", "h")), FOLDER));
    }

    private static OpenConnection connection(String type, Map<String, String> options) {
        return new OpenConnection(UUID.randomUUID(), "c", type, new Options(options));
    }
}
