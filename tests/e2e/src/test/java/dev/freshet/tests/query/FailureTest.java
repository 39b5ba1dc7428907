package dev.freshet.tests.query;

import static dev.freshet.tests.catalog.Client.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import dev.freshet.tests.catalog.Client;
import dev.freshet.tests.support.Loopback;
import dev.freshet.tests.support.SharedServer;
import dev.freshet.tests.support.TestCatalog;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class FailureTest {
    private static final String DIVIDE = "'sql': 'SELECT 10 div v AS quotient FROM t'";

    @Test
    void aQueryThatFailsOnItsDataShowsTheCauseAndDisturbsNoOther(TestCatalog catalog) {
        TestQuery query = TestQuery.started(catalog, DIVIDE);
        query.catalog()
                .post("/queries", "{'name': 'other', " + TestQuery.COUNT + "}")
                .statusCode(201);
        catalog.api().post("/queries/other/start").ok();

        query.push("{'k': 'a', 'v': 0}");

        query.post("/flush").spec(problem(422, "DIVIDE_BY_ZERO"));
        query.get("").body("state", is("failed"), "exception.code", is("DIVIDE_BY_ZERO"));
        query.get("/runs").body("items.cause", contains("failed"), "items[0].exception.code", is("DIVIDE_BY_ZERO"));
        query.get("/events")
                .body("items[-1].type", is("terminated"), "items[-1].errorClassOnException", is("DIVIDE_BY_ZERO"));
        catalog.api().post("/queries/other/flush").ok();
        query.catalog().get("/queries/other/output").body("batches.rows.flatten().n", contains(1));
    }

    @Test
    void aFailedQueryKeepsItsCheckpointForTheMendedOne(TestCatalog catalog) {
        TestQuery query = TestQuery.started(catalog, DIVIDE);
        query.push("{'v': 5}");
        query.post("/flush").statusCode(200);
        query.push("{'v': 0}, {'v': 2}");
        query.post("/await").body("state", is("failed"));

        query.catalog()
                .put("/queries/q", "{'sql': 'SELECT 10 div v AS quotient FROM t WHERE v <> 0'}")
                .statusCode(200);
        query.post("/start").body("state", is("running"), "exception", nullValue());
        query.post("/flush").statusCode(200);

        query.get("/output").body("batches.rows.flatten().quotient", contains(2, 5));
    }

    @Test
    void aStartDuringAnOutageIsRefusedAndTheQuerySaysWhatItWaitsFor(TestCatalog catalog) throws IOException {
        int port = Loopback.freePort();
        TestQuery query = onSocket(catalog, port);

        query.post("/start").spec(problem(422, "SOCKET_UNAVAILABLE", "Could not connect", "keeps trying"));

        String since = query.read("").getString("status.waiting.since");
        await().atMost(TestQuery.PATIENCE)
                .until(
                        () -> query.read(""),
                        read -> read.getInt("status.waiting.failedTries") > 1
                                && read.get("status.waiting.nextTryAt") != null);
        query.get("")
                .body(
                        "state",
                        is("restarting"),
                        "status.waiting.since",
                        is(since),
                        "status.waiting.cause",
                        containsString(":" + port),
                        "status.message",
                        containsString(since));
        query.get("/events").body("items", empty());

        try (ServerSocket server = listen(port);
                Socket connection = server.accept()) {
            query.post("/flush").body("state", is("running"), "status.waiting", nullValue());
            query.post("/stop").statusCode(200);
            assertThat(connection.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aStartThatNoRetryCouldMendIsRefusedAndNotRetried(TestCatalog catalog) {
        Client.admin(catalog)
                .post(
                        "/tables",
                        "{'name': 'd', 'format': 'json', 'schema': 'k STRING', 'static': true, 'options': {'path': 'missing'}}")
                .statusCode(201);
        TestQuery query = TestQuery.create(catalog, "'sql': 'SELECT v FROM t JOIN d USING (k)'");

        query.post("/start").spec(problem(422, "PATH_NOT_FOUND"));

        query.get("").body("state", is("failed"), "status.waiting", nullValue());
        query.get("/runs").body("items.startedAt", contains(nullValue()));
    }

    @Test
    void anExternalFailureRestartsTheQueryAndAFlushWaitsForThat(TestCatalog catalog) throws IOException {
        int port = Loopback.freePort();
        TestQuery query = onSocket(catalog, port);
        Socket connection;
        try (ServerSocket server = listen(port)) {
            query.post("/start").statusCode(200);
            connection = server.accept();
        }
        connection.setSoLinger(true, 0);
        connection.close();

        query.awaitState("restarting");
        query.get("").body("exception.code", is("SOCKET_UNAVAILABLE"));
        CompletableFuture<Integer> flush = CompletableFuture.supplyAsync(
                () -> catalog.api().post("/queries/q/flush").status());

        try (ServerSocket server = listen(port);
                Socket again = server.accept()) {
            assertThat(flush.join()).isEqualTo(200);
            query.get("").body("state", is("running"), "exception", nullValue());
            query.post("/stop").statusCode(200);
            assertThat(again.getInputStream().read()).isEqualTo(-1);
        }
    }

    private static ServerSocket listen(int port) throws IOException {
        ServerSocket server = new ServerSocket();
        server.setReuseAddress(true);
        server.setSoTimeout((int) TestQuery.PATIENCE.toMillis());
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return server;
    }

    private static TestQuery onSocket(TestCatalog catalog, int port) {
        Client.admin(catalog)
                .post(
                        "/tables",
                        "{'name': 'lines', 'format': 'socket', 'options': {'host': '127.0.0.1', 'port': '" + port
                                + "'}}")
                .statusCode(201);
        return TestQuery.create(catalog, "'sql': 'SELECT value FROM lines'");
    }
}
