package dev.freshet.server.definition;

import dev.freshet.catalog.access.Role;
import dev.freshet.catalog.connection.ConnectionDescription;
import dev.freshet.catalog.connection.ConnectionSpec;
import dev.freshet.catalog.connection.Connections;
import dev.freshet.catalog.discovery.ConnectionReport;
import dev.freshet.catalog.discovery.Discoveries;
import dev.freshet.catalog.discovery.ItemDescription;
import dev.freshet.catalog.removal.Removals;
import dev.freshet.catalog.request.Page;
import dev.freshet.server.auth.CurrentCaller;
import dev.freshet.server.http.Answers;
import dev.freshet.server.http.Api;
import dev.freshet.server.http.Deleting;
import dev.freshet.server.http.Paging;
import dev.freshet.server.http.Saving;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path(Api.CATALOG + "/connections")
@Tag(name = "Connections")
@Produces(MediaType.APPLICATION_JSON)
public class ConnectionsResource {
    private final CurrentCaller caller;
    private final Connections connections;
    private final Removals removals;
    private final Discoveries discoveries;

    ConnectionsResource(CurrentCaller caller, Connections connections, Removals removals, Discoveries discoveries) {
        this.caller = caller;
        this.connections = connections;
        this.removals = removals;
        this.discoveries = discoveries;
    }

    @GET
    @Operation(operationId = "listConnections", summary = "List a catalog's connections")
    public Page<ConnectionDescription> list(@RestPath String catalog, @BeanParam Paging paging) {
        return connections.list(caller.as(Role.VIEWER, catalog), paging.request());
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "createConnection", summary = "Create a connection")
    public RestResponse<ConnectionDescription> create(
            @RestPath String catalog, @BeanParam Saving saving, ConnectionSpec spec) {
        return saving.create(
                write -> connections.save(caller.as(Role.EDITOR, catalog), spec, write), ConnectionDescription::name);
    }

    @GET
    @Path("/{connection}")
    @Operation(operationId = "getConnection", summary = "Read a connection")
    public RestResponse<ConnectionDescription> get(@RestPath String catalog, @RestPath String connection) {
        return Answers.of(connections.get(caller.as(Role.VIEWER, catalog), connection));
    }

    @PUT
    @Path("/{connection}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "putConnection", summary = "Create or replace a connection")
    public RestResponse<ConnectionDescription> put(
            @RestPath String catalog, @RestPath String connection, @BeanParam Saving saving, ConnectionSpec spec) {
        return saving.put(connection, write -> connections.save(caller.as(Role.EDITOR, catalog), spec, write));
    }

    @POST
    @Path("/{connection}/test")
    @Operation(operationId = "testConnection", summary = "Reach a connection's system and log in")
    public ConnectionReport test(@RestPath String catalog, @RestPath String connection) {
        return discoveries.test(caller.as(Role.EDITOR, catalog), connection);
    }

    @GET
    @Path("/{connection}/items")
    @Operation(operationId = "listConnectionItems", summary = "List a connection's topics, folders or tables")
    public Page<ItemDescription> items(
            @RestPath String catalog,
            @RestPath String connection,
            @Parameter(description = "The folder or schema to look into. By default, the top.") @RestQuery @Nullable
                    String parent,
            @BeanParam Paging paging) {
        return discoveries.list(
                caller.as(Role.EDITOR, catalog), connection, Objects.requireNonNullElse(parent, ""), paging.request());
    }

    @DELETE
    @Path("/{connection}")
    @Operation(operationId = "deleteConnection", summary = "Delete a connection")
    public void delete(@RestPath String catalog, @RestPath String connection, @BeanParam Deleting deleting) {
        removals.connection(caller.as(Role.EDITOR, catalog), connection, deleting.removal());
    }
}
