package dev.freshet.sql.analyzer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.syntax.Term;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The aggregate calls of one SELECT, in the order of their first use. Equal calls are computed once. */
final class Measures {
    private final Analysis analysis;
    private final Resolver arguments;
    private final Map<AggregateCall, Attribute> columns = new LinkedHashMap<>();
    private final Set<Attribute> results = new HashSet<>();

    /** @param rows resolves expressions over the rows before they are grouped */
    Measures(Resolver rows, Analysis analysis) {
        this.analysis = analysis;
        this.arguments = rows.refusingAggregates(
                AnalysisError.NESTED_AGGREGATE_FUNCTION, "inside another one. Compute it in a subquery.");
    }

    /** A count of the rows that meet a condition. */
    static Aggregate.Measure rowCount(Expression condition, Analysis analysis) {
        return new Aggregate.Measure(
                analysis.attribute("count", SimpleType.BIGINT, false),
                Aggregates.resolve("count", List.of(), condition, analysis.conf()));
    }

    /** The same call over only those of its rows that meet a condition. */
    static AggregateCall restricted(AggregateCall call, Expression condition) {
        Expression filter = call.filter();
        return new AggregateCall(
                call.function(),
                call.arguments(),
                filter == null ? condition : Conditions.and(List.of(condition, filter)));
    }

    List<Aggregate.Measure> all() {
        return columns.entrySet().stream()
                .map(entry -> new Aggregate.Measure(entry.getValue(), entry.getKey()))
                .toList();
    }

    boolean isUsedBy(Expression expression) {
        return expression.references().stream().anyMatch(results::contains);
    }

    /** The column that will hold the call's result. */
    Attribute resolve(Term.Invocation call) {
        Term.Modifiers modifiers = call.modifiers();

        List<Expression> written =
                countsRows(call) && !modifiers.distinct() ? List.of(Literal.of(1)) : arguments.arguments(call);
        if (written.isEmpty() && call.name().equals("count")) {
            throw AnalysisError.WRONG_NUM_ARGS.of("count needs an argument. To count rows, write count(*).");
        }
        if (written.stream().anyMatch(Expressions::drawsByChance)) {
            throw AnalysisError.AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION.of(
                    "An aggregate function cannot take a random value. Compute the value in a subquery.");
        }
        Term filterTerm = modifiers.filter();
        Expression filter =
                filterTerm == null ? null : arguments.condition(filterTerm, AnalysisError.FILTER_NOT_BOOLEAN);
        AggregateCall plain = Aggregates.resolve(call.name(), passed(call, written), filter, analysis.conf());
        boolean keepsNulls = modifiers.respectNulls() && Aggregates.collects(call.name());
        if (keepsNulls) {
            plain = Aggregates.keepingNulls(plain);
        }
        AggregateCall resolved = modifiers.distinct() ? Aggregates.distinct(plain) : plain;
        String name = Aggregates.shownArguments(call.name(), written).stream()
                        .map(analysis.names()::of)
                        .collect(Collectors.joining(
                                ", ",
                                Aggregates.shownName(call.name()) + (modifiers.distinct() ? "(DISTINCT " : "("),
                                ")"))
                + (keepsNulls ? " RESPECT NULLS" : "")
                + (filter == null ? "" : " FILTER (WHERE " + analysis.names().of(filter) + ")");
        Attribute column = columns.computeIfAbsent(
                resolved, added -> analysis.attribute(name, added.function().resultType(), false));
        results.add(column);
        analysis.names().spell(column, name);
        return column;
    }

    private static boolean countsRows(Term.Invocation call) {
        if (!(call.name().equals("count")
                && call.arguments().size() == 1
                && call.arguments().get(0) instanceof Term.Star star)) {
            return false;
        }
        if (!star.qualifier().isEmpty()) {
            throw AnalysisError.INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT.of(
                    "Write count(*) to count rows, or count(column) to count those in which a column is not null.");
        }
        return true;
    }

    /** The arguments that the function is given. A count of a constant counts rows, and needs none. */
    private static List<Expression> passed(Term.Invocation call, List<Expression> written) {
        if (call.modifiers().ignoreNulls() && !Aggregates.collects(call.name())) {
            if (!picksOneRow(call)) {
                throw AnalysisError.FUNCTION_WITH_UNSUPPORTED_SYNTAX.of(call.name() + " takes no IGNORE NULLS.");
            }
            return Stream.concat(written.stream().limit(1), Stream.of(Literal.of(true)))
                    .toList();
        }
        boolean neverNull =
                written.stream().allMatch(value -> value instanceof Literal literal && literal.value() != null);
        return call.name().equals("count") && neverNull && !call.modifiers().distinct() ? List.of() : written;
    }

    private static boolean picksOneRow(Term.Invocation call) {
        return Set.of("first", "first_value", "last", "last_value", "any_value").contains(call.name());
    }
}
