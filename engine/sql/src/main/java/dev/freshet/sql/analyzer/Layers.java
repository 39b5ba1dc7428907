package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.TopRows;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Stacks up the operators of a SELECT. Computed columns wait, and share a projection, until something reads one. */
final class Layers {
    private final Analysis analysis;
    private final Position position;
    private final Map<Attribute, NamedExpression> waiting = new LinkedHashMap<>();

    /** The session windows that DISTINCT has merged, and the columns that stand for them from then on. */
    private final Map<Attribute, Attribute> merged = new HashMap<>();

    private Plan plan;

    Layers(Plan input, Position position, Analysis analysis) {
        this.plan = input;
        this.position = position;
        this.analysis = analysis;
    }

    void compute(Attribute column, Expression value) {
        if (!column.equals(value)) {
            provide(value);
            waiting.put(column, new NamedExpression(column, value));
        }
    }

    /** A random column is drawn for each generated row, as in Spark, unless the generator itself reads it. */
    void generate(Generator generator, Position place) {
        provide(generator.collection());
        plan = generator.plan(plan, place, analysis);
    }

    void filter(Expression condition, Position place) {
        provide(condition);
        plan = analysis.add(new Filter(plan, condition), place);
    }

    void distinct(List<Attribute> columns) {
        flush();
        columns.stream()
                .filter(column -> analysis.windowColumns().is(column, WindowColumns.Kind.SESSION))
                .forEach(column ->
                        merged.put(column, analysis.named(column.name(), column).attribute()));
        plan = Distinct.plan(plan, columns, merged, position, analysis);
    }

    /** Numbers the rows, with no limit as yet: {@link TopRowsRule} finds it. */
    void number(Numbering.Numbered call) {
        List<Expression> partition =
                call.partition().stream().map(this::asEventTimeColumn).toList();
        List<Sort.Key> order = call.order().stream()
                .map(key -> new Sort.Key(asEventTimeColumn(key.expression()), key.ascending(), key.nullsFirst()))
                .toList();
        partition.forEach(this::provide);
        order.forEach(key -> provide(key.expression()));
        plan = analysis.add(new TopRows(plan, partition, order, TopRowsRule.UNLIMITED, call.column()), call.position());
    }

    /** Operators know an event time by its column, so {@code window_time(w)} needs one. */
    private Expression asEventTimeColumn(Expression key) {
        if (key instanceof Attribute || !WindowColumns.isEventTime(key)) {
            return key;
        }
        Attribute column = analysis.named(key.sql(), key).attribute();
        compute(column, key);
        return column;
    }

    void sort(List<Sort.Key> keys, Position place) {
        keys.forEach(key -> provide(key.expression()));
        plan = analysis.add(
                new Sort(plan, keys)
                        .mapExpressions(key -> key.transformUp(
                                node -> node instanceof Attribute column ? merged.getOrDefault(column, column) : node)),
                place);
    }

    Plan select(List<Attribute> columns) {
        List<NamedExpression> values = columns.stream()
                .map(column -> merged.getOrDefault(column, column))
                .map(column -> waiting.getOrDefault(column, new NamedExpression(column, column)))
                .toList();
        return analysis.add(new Project(plan, values), position);
    }

    private void provide(Expression reader) {
        if (reader.references().stream().anyMatch(waiting::containsKey)) {
            flush();
        }
    }

    private void flush() {
        if (!waiting.isEmpty()) {
            plan = analysis.add(Project.adding(plan, List.copyOf(waiting.values())), position);
            waiting.clear();
        }
    }
}
