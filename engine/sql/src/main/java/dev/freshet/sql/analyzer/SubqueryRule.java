package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Resolves IN, EXISTS or a single value over a query of static tables, which may read the enclosing query's columns. */
final class SubqueryRule {
    private final Subquery.Kind kind;
    private final Position position;
    private final Analysis analysis;

    /** Subqueries over one input that agree in all this are the same expression, so that one can match a key of GROUP BY. */
    record Use(Scope input, Subquery.Kind kind, List<String> spelling, List<Expression> sought, List<Attribute> read) {}

    private SubqueryRule(Subquery.Kind kind, Position position, Analysis analysis) {
        this.kind = kind;
        this.position = position;
        this.analysis = analysis;
    }

    static Expression resolve(Term.Nested term, Resolver resolver, Analysis analysis) {
        Plan plan =
                TopRowsRule.apply(QueryRule.plan(term.query(), analysis.reach().inside(resolver), analysis), analysis);
        if (plan.isStreaming()) {
            throw AnalysisError.SUBQUERY_READS_STREAM.at(
                    term.position(),
                    "A subquery in an expression cannot read a stream. Make its table static, or use a SEMI JOIN with a bound on the event times.");
        }
        List<Expression> sought = term.sought().stream().map(resolver::resolve).toList();
        SubqueryRule rule = new SubqueryRule(term.kind(), term.position(), analysis);
        rule.checkWidth(plan.output().size(), sought.size());
        Expression call = term.kind() == Subquery.Kind.SCALAR ? rule.value(plan) : rule.call(plan, sought);
        Use use = new Use(resolver.input(), term.kind(), term.spelling(), sought, List.copyOf(call.references()));
        return analysis.subqueries().computeIfAbsent(use, first -> call);
    }

    /** An aggregate call that reads only the enclosing query's columns belongs to that query, as in its HAVING. */
    static Optional<Expression> outerAggregate(Term.Invocation call, Names own, Analysis analysis) {
        List<Term.Name> read = namesIn(call).toList();
        boolean isOuter =
                !read.isEmpty() && read.stream().allMatch(name -> own.find(name).isEmpty());
        return analysis.reach().outer().filter(clause -> isOuter).map(clause -> clause.resolve(call));
    }

    private static Stream<Term.Name> namesIn(Term term) {
        return term instanceof Term.Name name
                ? Stream.of(name)
                : term.children().stream().flatMap(SubqueryRule::namesIn);
    }

    /** The value in the one row of a plan of one column. */
    static Expression valueOf(Plan plan, Position position, Analysis analysis) {
        return new SubqueryRule(Subquery.Kind.SCALAR, position, analysis).value(plan);
    }

    /** The values of a plan of one column, to be exploded. */
    static Expression rowsOf(Plan plan, Position position, Analysis analysis) {
        return new SubqueryRule(Subquery.Kind.ROWS, position, analysis).call(plan, List.of());
    }

    /**
     * An aggregation without keys has a row even where the correlation finds none, such as a count of 0. An array
     * around the value tells a null that was found from a group that is missing.
     */
    private Expression value(Plan plan) {
        if (!Correlation.isIn(plan)
                || Correlation.totalOf(plan).isEmpty()
                || Correlation.takenOutOf(plan, kind, analysis).isEmpty()) {
            return call(plan, List.of());
        }
        Plan boxed = new Project(
                plan,
                List.of(analysis.named(
                        "value", analysis.call("array", plan.output().get(0)))));
        Expression either = analysis.call("coalesce", call(boxed, List.of()), call(overNoRows(boxed), List.of()));
        return analysis.call("get", either, Literal.of(0));
    }

    private static Plan overNoRows(Plan plan) {
        return plan.mapInputs(
                input -> plan instanceof Aggregate ? new Values(input.output(), List.of()) : overNoRows(input));
    }

    private Expression call(Plan correlated, List<Expression> sought) {
        List<Attribute> columns = correlated.output();
        Decorrelated found = Correlation.takenOutOf(correlated, kind, analysis)
                .orElseGet(() -> Domains.pushInto(correlated, position, analysis));
        Plan plan = found.plan();
        List<Expression> arguments = new ArrayList<>();
        List<NamedExpression> given = new ArrayList<>();
        for (int i = 0; i < sought.size(); i++) {
            DataType type = comparedType(sought.get(i), columns.get(i));
            arguments.add(Casts.implicitCast(sought.get(i), type, analysis.conf()));
            given.add(analysis.named(columns.get(i).name(), Casts.implicitCast(columns.get(i), type, analysis.conf())));
        }
        given.addAll(Project.unchanged(
                Plan.concat(columns, plan.output()).stream().distinct().toList()));
        arguments.addAll(found.arguments());
        DataType type = switch (kind) {
            case SCALAR -> columns.get(0).type();
            case ROWS -> new ArrayType(columns.get(0).type());
            case IN, EXISTS -> SimpleType.BOOLEAN;
        };
        return new Call(
                new Subquery(
                        kind,
                        new Project(plan, given),
                        found.parameters(),
                        found.conjuncts(),
                        found.domains(),
                        position),
                arguments,
                type);
    }

    private void checkWidth(int columns, int sought) {
        if (kind == Subquery.Kind.IN && columns != sought) {
            throw AnalysisError.IN_SUBQUERY_LENGTH_MISMATCH.of(
                    "IN needs a column for each value before it: " + sought + ", not " + columns + ".");
        }
        if (kind == Subquery.Kind.SCALAR && columns != 1) {
            throw AnalysisError.SCALAR_SUBQUERY_COLUMNS.of(
                    "A subquery that stands for a value needs one column, not " + columns + ".");
        }
    }

    private DataType comparedType(Expression value, Attribute column) {
        return Coercion.commonType(List.of(value.type(), column.type()), analysis.conf())
                .filter(OrderRule::isOrdered)
                .orElseThrow(() -> AnalysisError.IN_SUBQUERY_DATA_TYPE_MISMATCH.of("IN cannot compare "
                        + value.type().sql() + " with " + column.type().sql() + ". Cast one of them."));
    }
}
