package dev.freshet.catalog.statement;

import dev.freshet.catalog.access.CatalogAccess;
import jakarta.inject.Singleton;

/** Carries out one-off statements. It blocks, so it must be called outside a transaction. */
@Singleton
public class Statements {
    private final Selections selections;

    Statements(Selections selections) {
        this.selections = selections;
    }

    /** The caller need only be a viewer of the catalog. */
    public void run(CatalogAccess catalog, StatementSpec spec, Reply reply) {
        selections.run(selections.prepare(catalog, spec, spec.sql()), spec, reply);
    }
}
