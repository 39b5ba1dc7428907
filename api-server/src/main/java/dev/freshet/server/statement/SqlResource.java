package dev.freshet.server.statement;

import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.access.Role;
import dev.freshet.catalog.run.RunError;
import dev.freshet.catalog.statement.StatementSpec;
import dev.freshet.catalog.statement.Statements;
import dev.freshet.protocol.statement.ResultFormat;
import dev.freshet.server.auth.CurrentCaller;
import dev.freshet.server.http.Api;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

/** Runs one-off statements. */
@Path(Api.CATALOG + "/sql")
@Tag(name = "SQL")
public class SqlResource {
    private static final String NDJSON = "application/x-ndjson";
    private static final String CSV = "text/csv";

    /** A statement holds a worker thread, and most of those must stay free for other requests. */
    private static final int MAX_AT_ONCE = 64;

    private final Semaphore places = new Semaphore(MAX_AT_ONCE);
    private final CurrentCaller caller;
    private final Statements statements;

    SqlResource(CurrentCaller caller, Statements statements) {
        this.caller = caller;
        this.statements = statements;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces({MediaType.APPLICATION_JSON, NDJSON, CSV})
    @Operation(operationId = "runSql", summary = "Run a statement once, over every table as it stands")
    @APIResponse(
            responseCode = "200",
            description = "The result. NDJSON and CSV are streamed, and a failure part-way breaks the connection.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(implementation = StatementResult.class)),
                @Content(mediaType = NDJSON, schema = @Schema(type = SchemaType.STRING)),
                @Content(mediaType = CSV, schema = @Schema(type = SchemaType.STRING))
            })
    public void run(
            @RestPath String catalog,
            @Context HttpHeaders headers,
            @Context RoutingContext context,
            StatementSpec spec) {
        CatalogAccess admitted = caller.as(Role.VIEWER, catalog);
        HttpReply reply = new HttpReply(context.request(), formatOf(headers));
        if (!places.tryAcquire()) {
            throw RunError.RUNNERS_BUSY.exception(
                    "This server is running " + MAX_AT_ONCE + " statements already. Try again shortly.");
        }
        try {
            reply.deliver(() -> statements.run(admitted, spec, reply));
        } finally {
            places.release();
        }
    }

    private static ResultFormat formatOf(HttpHeaders headers) {
        return headers.getAcceptableMediaTypes().stream()
                .flatMap(accepted -> Stream.of(ResultFormat.values())
                        .filter(format -> accepted.isCompatible(MediaType.valueOf(format.mediaType()))))
                .findFirst()
                .orElse(ResultFormat.JSON);
    }
}
