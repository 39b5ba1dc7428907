package dev.freshet.catalog.query;

import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.Dependants;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/** Finds rows that would come back to the query that wrote them. */
final class Loops {
    private Loops() {}

    /** Refuses a query that reads what it writes, be it through any number of the catalog's other queries. */
    static void refuse(QueryEntity query, List<QueryEntity> all) {
        Analysis own = query.analysis();
        Map<QueryEntity, Analysis> unreached = new LinkedHashMap<>();
        all.stream()
                .filter(other -> !other.id().equals(query.id()))
                .forEach(other -> unreached.put(other, other.analysis()));
        record Trail(List<UUID> tables, List<CatalogEntry> through) {}
        Deque<Trail> open = new ArrayDeque<>(List.of(new Trail(own.writes(), List.of())));
        while (!open.isEmpty()) {
            Trail trail = open.removeFirst();
            if (!Collections.disjoint(trail.tables(), own.reads())) {
                throw CatalogError.QUERY_FEEDS_ITSELF.exception(
                        "The " + query.label() + " would read the rows that it writes"
                                + (trail.through().isEmpty() ? "" : ", by way of " + Dependants.list(trail.through()))
                                + ". Write to a table that it does not read.");
            }
            for (QueryEntity other : List.copyOf(unreached.keySet())) {
                Analysis next = Objects.requireNonNull(unreached.get(other));
                if (!Collections.disjoint(trail.tables(), next.reads())) {
                    unreached.remove(other);
                    open.add(new Trail(
                            next.writes(),
                            Stream.concat(trail.through().stream(), Stream.of(other))
                                    .toList()));
                }
            }
        }
    }
}
