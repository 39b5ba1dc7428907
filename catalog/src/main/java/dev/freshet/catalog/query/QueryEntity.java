package dev.freshet.catalog.query;

import dev.freshet.catalog.access.Caller;
import dev.freshet.catalog.store.CatalogEntry;
import dev.freshet.catalog.store.StoredJson;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.hibernate.annotations.Formula;

/** A stored query. Its definition is that of the {@link QueryVersionEntity} with its version. */
@Entity
@Table(name = "queries")
public class QueryEntity extends CatalogEntry {
    private String analysis = "";
    /** Only SQL reads it, to find folders that overlap. */
    @Column
    String checkpoint = "";

    @Formula(
            "(select v.definition from query_versions v where v.query_id = {alias}.id and v.version = {alias}.version)")
    private String definition = "";

    QueryEntity() {}

    QueryEntity(UUID catalogId, String name) {
        super(catalogId, name);
    }

    @Override
    public String kind() {
        return "query";
    }

    QuerySpec spec() {
        return StoredJson.read(definition, QuerySpec.class);
    }

    /** Takes a new definition, which the caller must store as a version. */
    void define(QuerySpec spec) {
        definition = StoredJson.write(spec);
    }

    void setCheckpoint(String place) {
        checkpoint = place;
    }

    Analysis analysis() {
        return StoredJson.read(analysis, Analysis.class);
    }

    void setAnalysis(Analysis found) {
        analysis = StoredJson.write(found);
    }

    QueryVersionEntity asVersion(Caller author) {
        return new QueryVersionEntity(id(), version(), definition, author.name());
    }

    StoredQuery detach() {
        return new StoredQuery(id(), name(), version(), spec(), analysis());
    }
}
