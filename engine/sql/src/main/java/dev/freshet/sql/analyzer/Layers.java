package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sort;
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

    void add(SelectList.Item item) {
        if (item instanceof SelectList.Value value) {
            compute(value.column().attribute(), value.column().expression());
        } else {
            generate(((SelectList.Rows) item).generator(), item.term().position());
        }
    }

    private void compute(Attribute column, Expression value) {
        if (!column.equals(value)) {
            provide(value);
            waiting.put(column, new NamedExpression(column, value));
        }
    }

    /** A random column is drawn for each generated row, as in Spark, unless the generator itself reads it. */
    private void generate(Generator generator, Position place) {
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

    /** Puts {@code window} over the rows so far, in the place of the input that it has. */
    void over(OverWindow window, Position place) {
        Map<Expression, Attribute> computed = new HashMap<>();
        OverWindow reading = window.mapExpressions(read -> {
            Expression rest = Expressions.replace(read, computed);
            return needsColumn(rest) ? computed.computeIfAbsent(rest, this::asColumn) : rest;
        });
        reading.expressions().forEach(this::provide);
        plan = analysis.add(reading.withInputs(List.of(plan)), place);
    }

    /** Operators know an event time, such as {@code window_time(w)}, by its column; and a random key is drawn once. */
    private static boolean needsColumn(Expression value) {
        return !(value instanceof Attribute) && (WindowColumns.isEventTime(value) || Expressions.drawsByChance(value));
    }

    private Attribute asColumn(Expression value) {
        Attribute column = analysis.named(value.sql(), value).attribute();
        compute(column, value);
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
