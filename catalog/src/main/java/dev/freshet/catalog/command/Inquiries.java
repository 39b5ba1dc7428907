package dev.freshet.catalog.command;

import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.catalog.error.CommandError;
import dev.freshet.catalog.relation.Functions;
import dev.freshet.catalog.relation.RelationEntity;
import dev.freshet.catalog.relation.TableEntity;
import dev.freshet.catalog.relation.ViewEntity;
import dev.freshet.catalog.request.Names;
import dev.freshet.catalog.statement.Selection;
import dev.freshet.catalog.statement.Selections;
import dev.freshet.protocol.statement.Statement;
import dev.freshet.sql.CompiledQuery;
import dev.freshet.sql.FunctionIndex;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.command.Command;
import dev.freshet.sql.command.ObjectName;
import dev.freshet.sql.explain.Explain;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.Parameters;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers SHOW, DESCRIBE and EXPLAIN, none of which reads a row. */
@Singleton
class Inquiries {
    private final Inventory inventory;
    private final Functions functions;
    private final Selections selections;
    private final Inserts inserts;

    Inquiries(Inventory inventory, Functions functions, Selections selections, Inserts inserts) {
        this.inventory = inventory;
        this.functions = functions;
        this.selections = selections;
        this.inserts = inserts;
    }

    Answer answer(Request request, Command.Inquiry inquiry) {
        if (inquiry instanceof Command.ShowRelations show) {
            return relations(request, show);
        } else if (inquiry instanceof Command.ShowFunctions show) {
            return functions(request, show);
        } else if (inquiry instanceof Command.ShowColumns show) {
            return Answer.ofLines(
                    "col_name",
                    resultColumns(request, show.name())
                            .orElseGet(() -> inventory.get(request, show.name()).schema())
                            .names());
        } else if (inquiry instanceof Command.ShowCreate show) {
            RelationEntity relation = inventory.get(request, show.name());
            return Answer.ofLines(
                    "createtab_stmt",
                    List.of(relation instanceof TableEntity table ? Ddl.of(table) : Ddl.of((ViewEntity) relation)));
        } else if (inquiry instanceof Command.DescribeTable describe) {
            return table(request, describe);
        } else if (inquiry instanceof Command.DescribeQuery describe) {
            return Descriptions.of(selections
                    .prepare(request.catalog(), request.spec(), describe.query().inPlace())
                    .schema());
        } else if (inquiry instanceof Command.DescribeFunction describe) {
            return function(request, describe);
        }
        return explain(request, (Command.Explain) inquiry);
    }

    /** The result tables of queries count as temporary views, as they are in Spark. */
    private Answer relations(Request request, Command.ShowRelations show) {
        request.requireOwnSchema(show.schema());
        NamePattern pattern = new NamePattern(show.pattern());
        Stream<Row> stored = inventory.all(request).stream()
                .filter(relation ->
                        (!show.onlyViews() || relation instanceof ViewEntity) && pattern.matches(relation.name()))
                .map(relation -> Row.of(Request.SCHEMA, relation.name(), false));
        Stream<Row> results = selections.resultTables(request.catalog()).stream()
                .filter(table -> pattern.matches(table.name()))
                .map(table -> Row.of("", table.name(), true));
        return new Answer(
                StructType.of(
                        new Field("namespace", SimpleType.STRING),
                        new Field(show.onlyViews() ? "viewName" : "tableName", SimpleType.STRING),
                        new Field("isTemporary", SimpleType.BOOLEAN)),
                Stream.concat(stored, results).toList());
    }

    private Optional<StructType> resultColumns(Request request, ObjectName name) {
        return selections.resultTables(request.catalog()).stream()
                .filter(table -> table.name().equalsIgnoreCase(request.nameOf(name)))
                .findFirst()
                .map(TableDefinition::schema);
    }

    private Answer table(Request request, Command.DescribeTable describe) {
        String column = describe.column();
        if (column != null) {
            return Descriptions.ofColumn(inventory.get(request, describe.name()), column);
        }
        return resultColumns(request, describe.name())
                .map(Descriptions::of)
                .orElseGet(() -> Descriptions.of(
                        inventory.get(request, describe.name()),
                        describe.isExtended(),
                        request.catalog().name()));
    }

    private Answer functions(Request request, Command.ShowFunctions show) {
        request.requireOwnSchema(show.schema());
        return Answer.ofLines(
                "function",
                functionNames(request, show.scope()).stream()
                        .filter(new NamePattern(show.pattern())::matches)
                        .toList());
    }

    private Set<String> functionNames(Request request, Command.FunctionScope scope) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        if (scope != Command.FunctionScope.USER) {
            FunctionIndex.all().forEach(function -> names.addAll(function.names()));
        }
        if (scope != Command.FunctionScope.SYSTEM) {
            functions.all(request.catalog()).forEach(function -> names.add(Objects.requireNonNull(function.name())));
        }
        return names;
    }

    private Answer function(Request request, Command.DescribeFunction describe) {
        String name = request.nameOf(describe.name()).toLowerCase(Locale.ROOT);
        return FunctionIndex.find(name)
                .map(builtIn -> Descriptions.of(builtIn, name, describe.isExtended()))
                .or(() -> functions.all(request.catalog()).stream()
                        .filter(stored -> name.equalsIgnoreCase(stored.name()))
                        .findFirst()
                        .map(stored -> Descriptions.of(stored, describe.isExtended())))
                .orElseThrow(() -> CommandError.UNRESOLVED_ROUTINE
                        .exception("There is no function " + Names.quote(name) + "."
                                + Suggestions.didYouMean(name, functionNames(request, Command.FunctionScope.ALL)))
                        .at(describe.name().position()));
    }

    private Answer explain(Request request, Command.Explain explain) {
        Command.Insert insert = explain.insert();
        Insertion insertion =
                insert == null ? null : inserts.insertion(request, insert, inserts.target(request, insert));
        Selection selection = selections.prepare(request.catalog(), request.spec(), explain.query(), insertion);
        CompiledQuery compiled = selection.compile();
        String optimized = Explain.report(compiled.plan()).text();
        String physical = "== Physical Plan ==\n"
                + (insertion == null
                        ? optimized
                        : "Insert " + insertion.table().name() + " ("
                                + insertion.table().format() + ") "
                                + insertion.mode().name().toLowerCase(Locale.ROOT) + "\n" + optimized.indent(2));
        if (!explain.isExtended()) {
            return Answer.ofLines("plan", List.of(physical));
        }
        Statement statement = selection.statement();
        Parameters parameters = statement.arguments().bind(Parameters::named, Parameters::positional);
        Plan analyzed = SqlCompiler.analyzeBatch(
                        statement.sql(), statement.relations(), statement.conf(), parameters, insertion)
                .plan();
        String columns = compiled.plan().schema().fields().stream()
                .map(column -> column.name() + ": " + column.type().sql())
                .collect(Collectors.joining(", "));
        return Answer.ofLines(
                "plan",
                List.of("== Analyzed Logical Plan ==\n" + columns + "\n"
                        + Explain.report(analyzed).text() + "\n== Optimized Logical Plan ==\n" + optimized + "\n"
                        + physical));
    }
}
