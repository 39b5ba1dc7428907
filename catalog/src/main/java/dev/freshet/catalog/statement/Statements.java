package dev.freshet.catalog.statement;

import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.command.Commands;
import dev.freshet.sql.parser.CommandParser;
import jakarta.inject.Singleton;

/** Carries out one-off statements. It blocks, so it must be called outside a transaction. */
@Singleton
public class Statements {
    private final Selections selections;
    private final Commands commands;

    Statements(Selections selections, Commands commands) {
        this.commands = commands;
        this.selections = selections;
    }

    /** The caller need only be a viewer of the catalog. */
    public void run(CatalogAccess catalog, StatementSpec spec, Reply reply) {
        CommandParser.parse(spec.sql())
                .ifPresentOrElse(
                        command -> commands.run(command, catalog, spec, reply),
                        () -> selections.run(selections.prepare(catalog, spec, spec.sql()), spec, reply));
    }
}
