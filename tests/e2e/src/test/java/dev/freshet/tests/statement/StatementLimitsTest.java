package dev.freshet.tests.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.Installation;
import dev.freshet.tests.support.Response;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class StatementLimitsTest {
    private static final String THOUSANDS = "(SELECT explode(sequence(1, 10000)) AS n)";
    private static final String ENDLESS = "FROM %1$s a, %1$s b, %1$s c".formatted(THOUSANDS);
    private static final String SILENT = "SELECT sum(hash(a.n, b.n, c.n)) " + ENDLESS;
    private static final int PLACES = 16;

    @Test
    void theLimitOnRowsEndsAnEndlessQuery(TestCatalog catalog) {
        JsonNode answer = catalog.api()
                .post("/sql", Map.of("sql", "SELECT a.n " + ENDLESS, "maxRows", 3))
                .ok()
                .json();

        assertThat(answer.path("rows")).hasSize(3);
        assertThat(answer.path("truncated").asBoolean()).isTrue();
    }

    @Test
    void eachLimitHasItsRefusal(TestCatalog catalog) {
        Function<Map<String, ?>, String> code = body ->
                catalog.api().post("/sql", body).expect(422).json().path("code").asText();

        assertThat(code.apply(Map.of("sql", SILENT, "timeout", "200 milliseconds")))
                .isEqualTo("STATEMENT_TIMED_OUT");
        assertThat(code.apply(Map.of(
                        "sql", "SELECT * " + ENDLESS + " ORDER BY 1", "conf", Map.of("freshet.state.maxBytes", "1m"))))
                .isEqualTo("STATEMENT_MEMORY_LIMIT_EXCEEDED");
        assertThat(code.apply(Map.of("sql", "SELECT " + "(".repeat(5000) + "1" + ")".repeat(5000))))
                .isEqualTo("LIMIT_EXCEEDED");
        assertThat(code.apply(Map.of("sql", "SELECT 1" + " ".repeat(1_000_000))))
                .isEqualTo("LIMIT_EXCEEDED");
        assertThat(code.apply(Map.of("sql", "SELECT 1", "timeout", "2 hours"))).isEqualTo("INVALID_FIELD_VALUE");
        assertThat(code.apply(Map.of("sql", "SELECT 1", "maxRows", -1))).isEqualTo("INVALID_FIELD_VALUE");
    }

    @Test
    void aStreamIsWholeAndInOrderOrElseBroken(TestCatalog catalog) {
        Sql csv = new Sql(catalog.api().withHeader("Accept", "text/csv"));
        String numbers = " FROM (SELECT explode(sequence(1, 200000)) AS n)";

        assertThat(csv.run("SELECT n" + numbers)
                        .ok()
                        .body()
                        .lines()
                        .skip(1)
                        .map(Integer::valueOf)
                        .toList())
                .isEqualTo(IntStream.rangeClosed(1, 200_000).boxed().toList());
        assertThatThrownBy(() -> csv.run("SELECT 1 / (n - 150000)" + numbers)).isInstanceOf(UncheckedIOException.class);
        csv.run("SELECT 1 / (n - 5)" + numbers).expect(422);
    }

    @Test
    void clientsThatGoAwayBeforeTheirFirstRowGiveUpTheirPlaces(Installation server, TestCatalog catalog)
            throws IOException {
        Supplier<Response> small = () -> new Sql(catalog.api()).run("SELECT 1");
        List<Socket> clients = new ArrayList<>();
        try {
            // More than there are places, as the probe may take one just when a client asks for it.
            for (int i = 0; i < PLACES + 4; i++) {
                clients.add(ask(server, catalog));
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> small.get().status() == 429);
        } finally {
            for (Socket client : clients) {
                client.close();
            }
        }

        await().atMost(Duration.ofMinutes(1)).until(() -> small.get().status() == 200);
    }

    private static Socket ask(Installation server, TestCatalog catalog) throws IOException {
        URI url = URI.create(catalog.api().url() + "/sql");
        String body = "{\"sql\": \"" + SILENT + "\", \"timeout\": \"10 minutes\"}";
        String request = String.join(
                "\r\n",
                "POST " + url.getPath() + " HTTP/1.1",
                "Host: " + url.getAuthority(),
                "Authorization: Bearer " + server.adminToken(),
                "Content-Type: application/json",
                "Content-Length: " + body.length(),
                "",
                body);
        Socket socket = new Socket(url.getHost(), url.getPort());
        socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
        return socket;
    }
}
