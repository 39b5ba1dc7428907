package dev.freshet.sql.analyzer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.syntax.Term;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
        AggregateCalls.Named named = AggregateCalls.resolve(call, arguments, analysis);
        AggregateCall resolved = named.call();
        String name = named.name();
        if (resolved.arguments().stream().anyMatch(Expressions::drawsByChance)) {
            throw AnalysisError.AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION.of(
                    "An aggregate function cannot take a random value. Compute the value in a subquery.");
        }
        Attribute column = columns.computeIfAbsent(
                resolved, added -> analysis.attribute(name, added.function().resultType(), false));
        results.add(column);
        analysis.names().spell(column, name);
        return column;
    }
}
