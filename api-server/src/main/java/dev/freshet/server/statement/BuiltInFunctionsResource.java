package dev.freshet.server.statement;

import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.server.http.Api;
import dev.freshet.server.http.Paging;
import dev.freshet.sql.FunctionIndex;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Lists the functions that every catalog has. */
@Path(Api.ROOT + "/functions")
@Tag(name = "SQL")
@Produces(MediaType.APPLICATION_JSON)
public class BuiltInFunctionsResource {
    @GET
    @Operation(operationId = "listBuiltInFunctions", summary = "List the built-in functions and operators")
    public Page<BuiltInFunction> list(@BeanParam Paging paging) {
        PageRequest request = paging.request();
        List<BuiltInFunction> rest = FunctionIndex.all().stream()
                .flatMap(BuiltInFunction::of)
                .filter(function -> function.name().compareTo(request.after()) > 0)
                .sorted(Comparator.comparing(BuiltInFunction::name))
                .toList();
        return request.page(rest, BuiltInFunction::name);
    }
}
