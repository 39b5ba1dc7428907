package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Completes each {@code row_number()} once the whole query is planned, since the filter that limits it may stand in an
 * enclosing query or over a view. The filter stays where it is.
 */
final class TopRowsRule {
    /** The limit of a numbering until this rule has found the real one. */
    static final int UNLIMITED = Integer.MAX_VALUE;

    private final Analysis analysis;

    /** A plan that gives a window as one of its columns, and which field of the window was asked for. */
    private record Exposed(Plan plan, Attribute window, String field) {}

    private TopRowsRule(Analysis analysis) {
        this.analysis = analysis;
    }

    static Plan apply(Plan plan, Analysis analysis) {
        return plan.find(TopRows.class).isEmpty() ? plan : new TopRowsRule(analysis).visit(plan, Map.of());
    }

    /** @param bounds for some columns, the value above which a row of {@code plan} counts for nothing */
    private Plan visit(Plan plan, Map<Attribute, Integer> bounds) {
        List<Plan> inputs = new ArrayList<>();
        for (int i = 0; i < plan.inputs().size(); i++) {
            inputs.add(visit(plan.inputs().get(i), UpperBounds.ofInput(plan, i, bounds)));
        }
        Plan rebuilt = plan.withInputs(inputs);
        if (rebuilt instanceof TopRows top) {
            Integer limit = bounds.get(top.number());
            if (limit == null) {
                throw Unsupported.feature(
                        "A row_number() without a limit",
                        "Keep the first rows of each partition with QUALIFY row_number() OVER (...) <= 3, or with"
                                + " WHERE on its alias in the enclosing query.",
                        analysis.positionOf(plan));
            }
            rebuilt =
                    byWindow(new TopRows(top.input(), top.partition(), top.order(), Math.max(1, limit), top.number()));
        }
        return analysis.replace(plan, rebuilt);
    }

    /** Partitions by a window in the place of its start or end: that is the same, but the watermark closes it. */
    private TopRows byWindow(TopRows top) {
        if (top.partitionTime().isPresent()) {
            return top;
        }
        for (Expression key : top.partition()) {
            Optional<Exposed> found = windowOf(key, top.input());
            if (found.isPresent()) {
                List<Expression> partition = top.partition().stream()
                        .map(other -> other.equals(key) ? found.get().window() : other)
                        .toList();
                return new TopRows(found.get().plan(), partition, top.order(), top.limit(), top.number());
            }
        }
        return top;
    }

    /** The window of the event time whose start or end {@code bound} is, over the rows of {@code plan}. */
    private Optional<Exposed> windowOf(Expression bound, Plan plan) {
        if (bound instanceof FieldAccess field && field.struct() instanceof Attribute window) {
            boolean closes = window.isEventTime() && analysis.windowColumns().is(window, WindowColumns.Kind.TIME);
            return closes ? Optional.of(new Exposed(plan, window, field.field().name())) : Optional.empty();
        }
        if (!(bound instanceof Attribute)) {
            return Optional.empty();
        }
        if (plan instanceof Project project) {
            return windowOf(project.expressions().get(project.output().indexOf(bound)), project.input())
                    .map(below -> through(project, below));
        }
        if (plan instanceof Union union) {
            return through(union, union.output().indexOf(bound));
        }
        if (plan instanceof Filter
                || plan instanceof Deduplicate
                || plan instanceof Explode
                || plan instanceof Join
                || plan instanceof TopRows) {
            for (int i = 0; i < plan.inputs().size(); i++) {
                int side = i;
                if (plan.inputs().get(side).output().contains(bound)) {
                    return windowOf(bound, plan.inputs().get(side)).map(below -> through(plan, side, below));
                }
            }
        }
        return Optional.empty();
    }

    private Exposed through(Project project, Exposed below) {
        List<NamedExpression> columns = new ArrayList<>(project.columns());
        if (!project.output().contains(below.window())) {
            columns.add(new NamedExpression(below.window(), below.window()));
        }
        return new Exposed(
                analysis.replace(project, new Project(below.plan(), columns)), below.window(), below.field());
    }

    private Exposed through(Plan plan, int side, Exposed below) {
        List<Plan> inputs = new ArrayList<>(plan.inputs());
        inputs.set(side, below.plan());
        return new Exposed(analysis.replace(plan, plan.withInputs(inputs)), below.window(), below.field());
    }

    /** Each input must have the same bound there, of windows of one size. */
    private Optional<Exposed> through(Union union, int index) {
        List<Exposed> below = union.inputs().stream()
                .flatMap(input -> windowOf(input.output().get(index), input).stream())
                .toList();
        if (below.size() < union.inputs().size()
                || below.stream().map(Exposed::field).distinct().count() > 1) {
            return Optional.empty();
        }
        Exposed first = below.get(0);
        Attribute window =
                analysis.attribute(first.window().name(), first.window().type(), true);
        analysis.windowColumns().unite(below.stream().map(Exposed::window).toList(), window);
        if (!analysis.windowColumns().is(window, WindowColumns.Kind.TIME)) {
            return Optional.empty();
        }
        List<Plan> inputs = new ArrayList<>();
        for (Exposed input : below) {
            Plan original = union.inputs().get(inputs.size());
            List<Attribute> columns = Plan.concat(original.output(), List.of(input.window()));
            inputs.add(analysis.replace(original, Project.keeping(input.plan(), columns)));
        }
        Plan wider = new Union(inputs, Plan.concat(union.output(), List.of(window)));
        return Optional.of(new Exposed(analysis.replace(union, wider), window, first.field()));
    }
}
