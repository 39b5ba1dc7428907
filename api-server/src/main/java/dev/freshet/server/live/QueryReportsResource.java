package dev.freshet.server.live;

import dev.freshet.api.progress.PlanReport;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.catalog.event.EventStore;
import dev.freshet.catalog.event.RejectDescription;
import dev.freshet.catalog.event.RejectStore;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.run.RunDescription;
import dev.freshet.catalog.run.RunViews;
import dev.freshet.server.http.Api;
import dev.freshet.server.http.Paging;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

/** What a query has reported of its batches, plan and runs. */
@Path(Api.CATALOG + "/queries")
@Tag(name = "Queries")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class QueryReportsResource {
    private final Admissions admissions;
    private final QueryReports reports;
    private final EventStore events;
    private final RejectStore rejects;
    private final RunViews views;

    QueryReportsResource(
            Admissions admissions, QueryReports reports, EventStore events, RejectStore rejects, RunViews views) {
        this.admissions = admissions;
        this.reports = reports;
        this.events = events;
        this.rejects = rejects;
        this.views = views;
    }

    @GET
    @Path("/{query}/progress")
    @Operation(operationId = "listProgress", summary = "List the progress of a query's recent batches, oldest first")
    public Uni<Page<StreamingQueryProgress>> progress(
            @RestPath String catalog, @RestPath String query, @BeanParam Paging paging) {
        UUID id = admissions.toView(catalog, query).id();
        PageRequest request = paging.request();
        return reports.fresh(id, () -> events.progress(id, request));
    }

    @GET
    @Path("/{query}/rejects")
    @Operation(operationId = "listRejects", summary = "List the records that a query set aside recently, oldest first")
    public Page<RejectDescription> rejects(@RestPath String catalog, @RestPath String query, @BeanParam Paging paging) {
        return rejects.list(admissions.toView(catalog, query).id(), paging.request());
    }

    @GET
    @Path("/{query}/plan")
    @Operation(operationId = "getPlan", summary = "Read a query's plan, with its counters if it runs")
    public Uni<PlanReport> plan(@RestPath String catalog, @RestPath String query) {
        return reports.plan(admissions.toView(catalog, query).id());
    }

    @GET
    @Path("/{query}/runs")
    @Operation(operationId = "listRuns", summary = "List a query's runs, oldest first")
    public Page<RunDescription> runs(@RestPath String catalog, @RestPath String query, @BeanParam Paging paging) {
        return views.runs(admissions.toView(catalog, query).id(), paging.request());
    }
}
