package dev.freshet.sql.optimizer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sample;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Watermark;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Sorts conjuncts over a node's output into those that can be tested on one of its inputs, and those that cannot. */
record Descent(List<List<Expression>> byInput, List<Expression> stopped) {
    static Descent through(Plan node, List<Expression> conjuncts) {
        if (node instanceof Union union) {
            return intoEvery(union, conjuncts);
        }
        List<Function<Expression, Optional<Expression>>> routes = routes(node);
        List<List<Expression>> byInput = new ArrayList<>();
        node.inputs().forEach(input -> byInput.add(new ArrayList<>()));
        List<Expression> stopped = new ArrayList<>();
        for (Expression conjunct : conjuncts) {
            Optional<Expression> below = Optional.empty();
            for (int input = 0; input < routes.size() && below.isEmpty() && conjunct.isDeterministic(); input++) {
                below = routes.get(input).apply(conjunct);
                byInput.get(input).addAll(Conditions.conjuncts(below.orElse(null)));
            }
            if (below.isEmpty()) {
                stopped.add(conjunct);
            }
        }
        return new Descent(byInput, stopped);
    }

    /** The node over the inputs that {@code rule} makes of each input and its conjuncts. */
    Plan mapInputs(Plan node, BiFunction<Plan, List<Expression>, Plan> rule) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : node.inputs()) {
            inputs.add(rule.apply(input, byInput.get(inputs.size())));
        }
        return node.withInputs(inputs);
    }

    private static Descent intoEvery(Union union, List<Expression> conjuncts) {
        List<List<Expression>> byInput = new ArrayList<>();
        for (Plan input : union.inputs()) {
            Definitions definitions = new Definitions(union.columnsOver(input));
            byInput.add(conjuncts.stream()
                    .filter(Expression::isDeterministic)
                    .map(conjunct -> definitions.inline(conjunct).orElseThrow())
                    .toList());
        }
        return new Descent(
                byInput,
                conjuncts.stream()
                        .filter(conjunct -> !conjunct.isDeterministic())
                        .toList());
    }

    /** For each input in turn, how a conjunct reads there. Inputs past the end of the list take none. */
    private static List<Function<Expression, Optional<Expression>>> routes(Plan node) {
        if (node instanceof Join join) {
            return switch (join.kind()) {
                case INNER ->
                    List.of(within(join.left().output()), within(join.right().output()));
                case LEFT, SEMI, ANTI, ANY, SINGLE -> List.of(within(join.left().output()));
                case RIGHT ->
                    List.of(conjunct -> Optional.empty(), within(join.right().output()));
                case FULL -> List.of();
            };
        }
        if (node.inputs().isEmpty()
                || node instanceof Limit
                || node instanceof Sample
                || !node.expressions().stream().allMatch(Expression::isDeterministic)) {
            return List.of();
        }
        if (node instanceof Project project) {
            return List.of(inlining(project.columns().stream()
                    .filter(column -> !Costs.holdsFiltersBack(column.expression()))
                    .toList()));
        }
        if (node instanceof Aggregate aggregate) {
            return aggregate.keys().isEmpty() ? List.of() : List.of(inlining(keysOtherThanWindow(aggregate)));
        }
        if (node instanceof SessionAggregate sessions) {
            return List.of(inlining(sessions.groups().keys()));
        }
        if (node instanceof TopRows top) {
            return List.of(withinPartition(top.partition()));
        }
        if (node instanceof OverWindow window) {
            return List.of(withinPartition(window.partition()));
        }
        if (node instanceof Deduplicate dedup) {
            // Over a stream, Spark lets not even a test of the key pass, so the rows that fail it move the watermark.
            return dedup.isStreaming() ? List.of() : List.of(within(dedup.keys()));
        }
        List<Attribute> passing = new ArrayList<>(node.inputs().get(0).output());
        if (node instanceof Watermark watermark) {
            passing.removeIf(watermark.eventTime()::equals);
            // Spark makes a join of a correlated value before it moves filters, and no join passes a watermark.
            return List.of(within(passing)
                    .andThen(below ->
                            below.filter(conjunct -> !Expressions.contains(conjunct, Subquery::isCorrelatedValue))));
        }
        return List.of(within(passing));
    }

    /** A filter on the window would come between the two operators, which run as one. */
    private static List<NamedExpression> keysOtherThanWindow(Aggregate aggregate) {
        return aggregate.input() instanceof TimeWindow window
                ? aggregate.keys().stream()
                        .filter(key -> !key.expression().references().contains(window.window()))
                        .toList()
                : aggregate.keys();
    }

    private static Function<Expression, Optional<Expression>> inlining(List<NamedExpression> columns) {
        Definitions definitions = new Definitions(columns);
        return conjunct -> definitions.inline(conjunct).map(Simplification::simplify);
    }

    /** A test of the keys alone keeps or drops whole partitions. */
    private static Function<Expression, Optional<Expression>> withinPartition(List<Expression> keys) {
        return within(keys.stream()
                .filter(Attribute.class::isInstance)
                .map(Attribute.class::cast)
                .toList());
    }

    private static Function<Expression, Optional<Expression>> within(List<Attribute> columns) {
        Set<Attribute> available = new HashSet<>(columns);
        return conjunct -> Optional.of(conjunct).filter(all -> available.containsAll(all.references()));
    }
}
