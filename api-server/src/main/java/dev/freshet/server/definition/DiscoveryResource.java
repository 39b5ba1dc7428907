package dev.freshet.server.definition;

import dev.freshet.catalog.access.Role;
import dev.freshet.catalog.connection.ConnectionSpec;
import dev.freshet.catalog.discovery.ConnectionReport;
import dev.freshet.catalog.discovery.Discoveries;
import dev.freshet.catalog.discovery.TablePreview;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.relation.TableSpec;
import dev.freshet.catalog.request.Names;
import dev.freshet.server.auth.CurrentCaller;
import dev.freshet.server.http.Api;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** Tries out definitions that are not stored. */
@Path(Api.CATALOG + "/discovery")
@Tag(name = "Discovery")
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
public class DiscoveryResource {
    private static final int MAX_ROWS = 1000;

    private final CurrentCaller caller;
    private final Discoveries discoveries;

    DiscoveryResource(CurrentCaller caller, Discoveries discoveries) {
        this.caller = caller;
        this.discoveries = discoveries;
    }

    @POST
    @Path("/connection")
    @Operation(operationId = "testConnectionDraft", summary = "Test a connection without storing it")
    public ConnectionReport test(@RestPath String catalog, ConnectionSpec spec) {
        return discoveries.test(caller.as(Role.EDITOR, catalog), spec);
    }

    @POST
    @Path("/table")
    @Operation(
            operationId = "previewTable",
            summary = "Infer a table's schema and read its first rows, without storing it")
    public TablePreview preview(
            @RestPath String catalog,
            @Parameter(
                            description = "The most rows to show.",
                            schema = @Schema(type = SchemaType.INTEGER, minimum = "0", maximum = "1000"))
                    @RestQuery
                    @DefaultValue("20")
                    String rows,
            TableSpec spec) {
        if (!rows.matches("[0-9]{1,4}") || Integer.parseInt(rows) > MAX_ROWS) {
            throw CatalogError.MALFORMED_REQUEST.exception(
                    "`rows` must be a whole number from 0 to " + MAX_ROWS + ", not " + Names.quote(rows) + ".");
        }
        return discoveries.preview(caller.as(Role.EDITOR, catalog), spec, Integer.parseInt(rows));
    }
}
