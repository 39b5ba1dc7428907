package dev.freshet.sql.analyzer;

import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.syntax.Term;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Resolves a call of an aggregate function with the clauses that follow it, for a GROUP BY or for an OVER. */
final class AggregateCalls {
    /** A call, and the name of a column that holds it. */
    record Named(AggregateCall call, String name) {}

    private AggregateCalls() {}

    static Named resolve(Term.Invocation call, Resolver arguments, Analysis analysis) {
        Term.Modifiers modifiers = call.modifiers();
        List<Expression> written =
                countsRows(call) && !modifiers.distinct() ? List.of(Literal.of(1)) : arguments.arguments(call);
        if (written.isEmpty() && call.name().equals("count")) {
            throw AnalysisError.WRONG_NUM_ARGS.of("count needs an argument. To count rows, write count(*).");
        }
        Term filterTerm = modifiers.filter();
        Expression filter =
                filterTerm == null ? null : arguments.condition(filterTerm, AnalysisError.FILTER_NOT_BOOLEAN);
        List<Sort.Key> order = modifiers.withinGroup().stream()
                .map(item -> OrderRule.key(arguments.resolve(item.term()), item))
                .toList();
        List<Expression> passed = passed(call, written);
        AggregateCall plain = order.isEmpty()
                ? Aggregates.resolve(call.name(), passed, null, analysis.conf())
                : Aggregates.withinGroup(call.name(), passed, order, modifiers.distinct(), analysis.conf());
        plain = new AggregateCall(plain.function(), plain.arguments(), filter);
        boolean keepsNulls = modifiers.respectNulls() && Aggregates.collects(call.name());
        if (keepsNulls) {
            plain = Aggregates.keepingNulls(plain);
        }
        String name = Aggregates.shownArguments(call.name(), written).stream()
                        .map(analysis.names()::of)
                        .collect(Collectors.joining(
                                ", ",
                                Aggregates.shownName(call.name()) + (modifiers.distinct() ? "(DISTINCT " : "("),
                                ")"))
                + orderName(order, plain.function(), analysis.names())
                + (keepsNulls ? " RESPECT NULLS" : "")
                + (filter == null ? "" : " FILTER (WHERE " + analysis.names().of(filter) + ")");
        return new Named(modifiers.distinct() ? Aggregates.distinct(plain) : plain, name);
    }

    /** Spark spells the order out in full only for {@code listagg}, and shows that of {@code mode} reversed. */
    private static String orderName(List<Sort.Key> order, AggregateFunction function, ColumnNames names) {
        boolean inFull = function.dependsOnOrder();
        boolean reversed = function.name().equals("mode");
        return order.isEmpty()
                ? ""
                : order.stream()
                        .map(key -> inFull
                                ? names.of(key)
                                : names.of(key.expression()) + (key.ascending() != reversed ? "" : " DESC"))
                        .collect(Collectors.joining(", ", " WITHIN GROUP (ORDER BY ", ")"));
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
