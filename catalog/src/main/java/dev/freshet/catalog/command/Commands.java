package dev.freshet.catalog.command;

import dev.freshet.catalog.access.Access;
import dev.freshet.catalog.access.CatalogAccess;
import dev.freshet.catalog.access.Role;
import dev.freshet.catalog.statement.Reply;
import dev.freshet.catalog.statement.StatementSpec;
import dev.freshet.sql.command.Command;
import jakarta.inject.Singleton;

/** Checks the caller's role, and hands a statement to what carries it out. It blocks, outside any transaction. */
@Singleton
public class Commands {
    private final Access access;
    private final TableCreation tables;
    private final Declarations declarations;
    private final Inserts inserts;
    private final Caches caches;
    private final Inquiries inquiries;

    Commands(
            Access access,
            TableCreation tables,
            Declarations declarations,
            Inserts inserts,
            Caches caches,
            Inquiries inquiries) {
        this.access = access;
        this.tables = tables;
        this.declarations = declarations;
        this.inserts = inserts;
        this.caches = caches;
        this.inquiries = inquiries;
    }

    /** The caller has been admitted as a viewer. */
    public void run(Command command, CatalogAccess catalog, StatementSpec spec, Reply reply) {
        Answer answer = Answer.NONE;
        if (command instanceof Command.Inquiry inquiry) {
            answer = inquiries.answer(new Request(catalog, spec, reply), inquiry);
        } else {
            change(new Request(access.catalog(catalog.caller(), catalog.name(), Role.EDITOR), spec, reply), command);
        }
        reply.send(answer.schema(), answer.rows());
    }

    private void change(Request request, Command command) {
        if (command instanceof Command.CreateTable create) {
            tables.create(request, create);
        } else if (command instanceof Command.CreateView create) {
            declarations.createView(request, create);
        } else if (command instanceof Command.CreateFunction create) {
            declarations.createFunction(request, create);
        } else if (command instanceof Command.Drop drop) {
            declarations.drop(request, drop);
        } else if (command instanceof Command.Insert insert) {
            caches.forget(request, inserts.run(request, insert));
        } else if (command instanceof Command.Cache cache) {
            caches.cache(request, cache);
        } else if (command instanceof Command.Uncache uncache) {
            caches.uncache(request, uncache);
        } else {
            caches.refresh(request, (Command.Refresh) command);
        }
    }
}
