package dev.freshet.server.definition;

import dev.freshet.catalog.access.Role;
import dev.freshet.catalog.relation.FunctionSpec;
import dev.freshet.catalog.relation.Functions;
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
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path(Api.CATALOG + "/functions")
@Tag(name = "Functions")
@Produces(MediaType.APPLICATION_JSON)
public class FunctionsResource {
    private final CurrentCaller caller;
    private final Functions functions;
    private final Removals removals;

    FunctionsResource(CurrentCaller caller, Functions functions, Removals removals) {
        this.caller = caller;
        this.functions = functions;
        this.removals = removals;
    }

    @GET
    @Operation(operationId = "listFunctions", summary = "List a catalog's stored functions")
    public Page<FunctionSpec> list(@RestPath String catalog, @BeanParam Paging paging) {
        return functions.list(caller.as(Role.VIEWER, catalog), paging.request());
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "createFunction", summary = "Create a stored function")
    public RestResponse<FunctionSpec> create(@RestPath String catalog, @BeanParam Saving saving, FunctionSpec spec) {
        return saving.create(
                write -> functions.save(caller.as(Role.EDITOR, catalog), spec, write),
                function -> Objects.requireNonNull(function.name()));
    }

    @GET
    @Path("/{function}")
    @Operation(operationId = "getFunction", summary = "Read a stored function")
    public RestResponse<FunctionSpec> get(@RestPath String catalog, @RestPath String function) {
        return Answers.of(functions.get(caller.as(Role.VIEWER, catalog), function));
    }

    @PUT
    @Path("/{function}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(operationId = "putFunction", summary = "Create or replace a stored function")
    public RestResponse<FunctionSpec> put(
            @RestPath String catalog, @RestPath String function, @BeanParam Saving saving, FunctionSpec spec) {
        return saving.put(function, write -> functions.save(caller.as(Role.EDITOR, catalog), spec, write));
    }

    @DELETE
    @Path("/{function}")
    @Operation(operationId = "deleteFunction", summary = "Delete a stored function")
    public void delete(@RestPath String catalog, @RestPath String function, @BeanParam Deleting deleting) {
        removals.function(caller.as(Role.EDITOR, catalog), function, deleting.removal());
    }
}
