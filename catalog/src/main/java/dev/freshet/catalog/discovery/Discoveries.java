package dev.freshet.catalog.discovery;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.connection.ConnectionSpec;
import dev.freshet.catalog.connection.Connections;
import dev.freshet.catalog.connection.Endpoint;
import dev.freshet.catalog.relation.ColumnDescription;
import dev.freshet.catalog.relation.TableSpec;
import dev.freshet.catalog.relation.Tables;
import dev.freshet.catalog.request.Page;
import dev.freshet.catalog.request.PageRequest;
import dev.freshet.catalog.run.Errands;
import dev.freshet.protocol.Errand;
import dev.freshet.sql.parser.Schemas;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;

/** Looks into outside systems, for callers who could define a table on what they ask about. */
@Singleton
public class Discoveries {
    /** A listing is paged by the API server, so every page costs the outside system this much at most. */
    private static final int MAX_LISTED = 10_000;

    private static final Errand.Sample NO_SAMPLE = new Errand.Sample("[]", List.of());

    private final Connections connections;
    private final Tables tables;
    private final Errands errands;

    Discoveries(Connections connections, Tables tables, Errands errands) {
        this.connections = connections;
        this.tables = tables;
        this.errands = errands;
    }

    public ConnectionReport test(CatalogAccess catalog, String connection) {
        return test(connections.reach(catalog, connection));
    }

    public ConnectionReport test(CatalogAccess catalog, ConnectionSpec draft) {
        return test(connections.reach(catalog, draft));
    }

    private ConnectionReport test(Endpoint endpoint) {
        return new ConnectionReport(run(new Errand.TestConnection(endpoint.type(), endpoint.options())));
    }

    public Page<ItemDescription> list(CatalogAccess catalog, String connection, String parent, PageRequest request) {
        Endpoint endpoint = connections.reach(catalog, connection);
        int limit = request.after().isEmpty() ? request.fetchSize() : MAX_LISTED;
        List<Item> all = run(new Errand.ListItems(endpoint.type(), endpoint.options(), endpoint.admit(parent), limit))
                .items();
        List<ItemDescription> rest = all.stream()
                .filter(item -> item.name().compareTo(request.after()) > 0)
                .sorted(Comparator.comparing(Item::name))
                .map(ItemDescription::of)
                .toList();
        return request.page(rest, ItemDescription::name);
    }

    /** What the table would hold, under its own schema or else under one that is inferred. Nothing is stored. */
    public TablePreview preview(CatalogAccess catalog, TableSpec draft, int rows) {
        TableDefinition table = tables.draft(catalog, draft);
        Errand.Sample sample = rows == 0 ? NO_SAMPLE : sample(table, rows);
        return new TablePreview(
                Schemas.ddl(table.schema()), ColumnDescription.of(table.schema()), sample.rows(), sample.unread());
    }

    private Errand.Sample sample(TableDefinition table, int rows) {
        try {
            return run(new Errand.ReadSample(table, rows));
        } catch (FreshetException refusal) {
            // A format that holds no rows at rest still has columns to show.
            if (refusal.errorCode().code().equals(StandardError.UNSUPPORTED_FEATURE.code())) {
                return NO_SAMPLE;
            }
            throw refusal;
        }
    }

    private <A> A run(Errand<A> errand) {
        return errands.run(errand, Errands.DISCOVERY_LIMIT);
    }
}
