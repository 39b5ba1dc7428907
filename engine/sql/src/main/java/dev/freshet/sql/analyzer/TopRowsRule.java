package dev.freshet.sql.analyzer;

import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.WindowCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Turns a {@code row_number()} under a limit into the top rows of each partition, which a stream can keep. It runs once
 * the whole query is planned, since the filter may stand in an enclosing query or over a view. The filter stays.
 */
final class TopRowsRule {
    /** Past this, sorting bounded input once is cheaper than keeping each partition's list sorted. */
    private static final int MOST_BOUNDED_ROWS = 1000;

    private final Analysis analysis;

    /** A plan that gives a window as one of its columns, and which field of the window was asked for. */
    private record Exposed(Plan plan, Attribute window, String field) {}

    private TopRowsRule(Analysis analysis) {
        this.analysis = analysis;
    }

    static Plan apply(Plan plan, Analysis analysis) {
        return plan.find(OverWindow.class).isEmpty() ? plan : new TopRowsRule(analysis).visit(plan, Map.of());
    }

    /** @param bounds for some columns, the value above which a row of {@code plan} counts for nothing */
    private Plan visit(Plan plan, Map<Attribute, Integer> bounds) {
        List<Plan> inputs = new ArrayList<>();
        for (int i = 0; i < plan.inputs().size(); i++) {
            inputs.add(visit(plan.inputs().get(i), UpperBounds.ofInput(plan, i, bounds)));
        }
        Plan rebuilt = plan.withInputs(inputs);
        return analysis.replace(plan, rebuilt instanceof OverWindow window ? limited(window, bounds) : rebuilt);
    }

    private Plan limited(OverWindow window, Map<Attribute, Integer> bounds) {
        OverWindow.Result number = window.results().get(0);
        Integer limit = bounds.get(number.attribute());
        if (limit == null || window.results().size() > 1 || number.call() != WindowCall.Ranking.ROW_NUMBER) {
            return window;
        }
        TopRows top = new TopRows(
                window.input(), window.partition(), order(window.order()), Math.max(1, limit), number.attribute());
        if (top.isStreaming() || window.order().stream().anyMatch(key -> isBatchTime(key.expression()))) {
            return byWindow(top);
        }
        // At rest the first of the rows that tie wins, as in Spark.
        return limit > MOST_BOUNDED_ROWS
                ? window
                : new TopRows(
                        top.input(),
                        top.partition(),
                        Stream.concat(top.order().stream(), Stream.of(TopRows.arrival(true)))
                                .toList(),
                        top.limit(),
                        top.number());
    }

    /**
     * Constants order nothing, and ties fall to the order of arrival. The batch's time stands for that order, which
     * leaves no tie for a later key to break.
     */
    private static List<Sort.Key> order(List<Sort.Key> written) {
        List<Sort.Key> keys = new ArrayList<>();
        for (Sort.Key key : written) {
            if (isBatchTime(key.expression())) {
                if (!keys.isEmpty() || !key.ascending()) {
                    keys.add(TopRows.arrival(key.ascending()));
                }
                break;
            }
            if (!Constants.isConstant(key.expression())) {
                keys.add(key);
            }
        }
        return keys;
    }

    static boolean isBatchTime(Expression value) {
        return value instanceof Call call
                && call.arguments().isEmpty()
                && !call.isDeterministic()
                && Types.isTimestamp(call.type());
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
