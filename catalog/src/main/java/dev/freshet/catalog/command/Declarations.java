package dev.freshet.catalog.command;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.FunctionSpec;
import dev.freshet.catalog.relation.Functions;
import dev.freshet.catalog.relation.ParameterSpec;
import dev.freshet.catalog.relation.ViewSpec;
import dev.freshet.catalog.relation.Views;
import dev.freshet.catalog.removal.Removal;
import dev.freshet.catalog.removal.Removals;
import dev.freshet.catalog.request.Precondition;
import dev.freshet.catalog.statement.Selections;
import dev.freshet.catalog.store.NamedEntity;
import dev.freshet.sql.command.Clauses;
import dev.freshet.sql.command.Command;
import dev.freshet.sql.command.Fragment;
import dev.freshet.sql.command.ObjectName;
import dev.freshet.sql.parser.Schemas;
import jakarta.inject.Singleton;
import java.util.Locale;

/** Carries out CREATE VIEW, CREATE FUNCTION and DROP. */
@Singleton
class Declarations {
    private final Views views;
    private final Functions functions;
    private final Removals removals;
    private final Inventory inventory;
    private final Selections selections;

    Declarations(Views views, Functions functions, Removals removals, Inventory inventory, Selections selections) {
        this.views = views;
        this.functions = functions;
        this.removals = removals;
        this.inventory = inventory;
        this.selections = selections;
    }

    void createView(Request request, Command.CreateView create) {
        String name = request.nameOf(create.name());
        Clauses clauses = create.clauses();
        Creation.save(create.name(), create.ifExists(), CommandError.TABLE_OR_VIEW_ALREADY_EXISTS, write -> {
            NamedEntity.admit(write, inventory.find(request, create.name()));
            Fragment query = create.columns().isEmpty() ? create.query() : renamed(request, create);
            ViewSpec spec = new ViewSpec(
                    name,
                    query.text(),
                    Creation.watermark(clauses),
                    Creation.dropDuplicates(clauses),
                    clauses.comment());
            query.locate(() -> views.save(request.catalog(), spec, write));
        });
    }

    /** A view is only its text, so that has to give the columns their names. */
    private Fragment renamed(Request request, Command.CreateView create) {
        Fragment query = create.query();
        int given = selections
                .prepare(request.catalog(), request.spec(), query.inPlace())
                .schema()
                .size();
        int named = create.columns().size();
        if (given != named) {
            throw (given > named ? CommandError.TOO_MANY_DATA_COLUMNS : CommandError.NOT_ENOUGH_DATA_COLUMNS)
                    .exception("The view names " + named + " columns, and its query gives " + given + ".")
                    .at(create.name().position());
        }
        String alias = Schemas.quoted(create.name().name()) + " " + Ddl.names(create.columns());
        return new Fragment("SELECT * FROM (" + query.text() + ") AS " + alias, query.start());
    }

    void createFunction(Request request, Command.CreateFunction create) {
        DataType returns = create.returns();
        FunctionSpec spec = new FunctionSpec(
                request.nameOf(create.name()),
                create.parameters().stream()
                        .map(parameter -> new ParameterSpec(
                                parameter.name(), Schemas.ddl(parameter.type()), parameter.fallback()))
                        .toList(),
                returns == null ? null : Schemas.ddl(returns),
                create.body().text(),
                create.comment());
        Creation.save(
                create.name(),
                create.ifExists(),
                CommandError.ROUTINE_ALREADY_EXISTS,
                write -> functions.save(request.catalog(), spec, write));
    }

    void drop(Request request, Command.Drop drop) {
        String name = request.nameOf(drop.name());
        Removal removal = new Removal(Precondition.NONE, drop.cascade());
        try {
            switch (drop.kind()) {
                case TABLE -> removals.table(request.catalog(), ofKind(request, drop.name(), "table"), removal);
                case VIEW -> removals.view(request.catalog(), ofKind(request, drop.name(), "view"), removal);
                case FUNCTION -> removals.function(request.catalog(), name, removal);
            }
        } catch (FreshetException e) {
            if (e.errorCode() == CatalogError.HAS_DEPENDANTS) {
                throw CatalogError.HAS_DEPENDANTS.exception(e.getMessage().replace("?cascade=true", "CASCADE"));
            }
            if (e.errorCode() != CatalogError.NOT_FOUND) {
                throw e;
            }
            if (!drop.ifExists()) {
                CommandError missing = drop.kind() == Command.Kind.FUNCTION
                        ? CommandError.ROUTINE_NOT_FOUND
                        : CommandError.TABLE_OR_VIEW_NOT_FOUND;
                throw missing.exception(e.getMessage()).at(drop.name().position());
            }
        }
    }

    private String ofKind(Request request, ObjectName name, String kind) {
        inventory
                .find(request, name)
                .filter(found -> !found.kind().equals(kind))
                .ifPresent(other -> {
                    throw CommandError.WRONG_COMMAND_FOR_OBJECT_TYPE
                            .exception("The " + other.label() + " is no " + kind + ". Use DROP "
                                    + other.kind().toUpperCase(Locale.ROOT) + ".")
                            .at(name.position());
                });
        return name.name();
    }
}
