package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.LambdaVariable;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sample;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Frees any subquery from its enclosing query, by computing it for every distinct value of the columns that it reads
 * there: their domain. The domain is joined in as low as it is needed, and each operator above keeps its values apart.
 * The optimiser fills in the domain, which takes an enclosing query of bounded input.
 */
final class Domains {
    private final List<Attribute> parameters;
    private final Position position;
    private final Analysis analysis;
    private final List<Values> leaves = new ArrayList<>();

    /** The rows of a plan for the whole domain, and a column for each parameter that says for which value they are. */
    private record Tagged(Plan plan, List<Attribute> tags) {
        Tagged with(Plan other) {
            return new Tagged(other, tags);
        }
    }

    private Domains(List<Attribute> parameters, Position position, Analysis analysis) {
        this.parameters = parameters;
        this.position = position;
        this.analysis = analysis;
    }

    static Decorrelated pushInto(Plan written, Position position, Analysis analysis) {
        Map<Expression, Attribute> parts = new HashMap<>();
        Set<Attribute> outer = outerColumns(written);
        Plan subquery = written.transformUp(
                node -> node.mapExpressions(expression -> withoutMaps(expression, outer, parts, analysis)));
        List<Attribute> parameters = List.copyOf(outerColumns(subquery));
        for (Attribute parameter : parameters) {
            if (!OrderRule.isOrdered(parameter.type())) {
                throw AnalysisError.OUTER_COLUMN_TYPE.at(
                        position,
                        "This subquery cannot read `" + parameter.name() + "`, which is "
                                + parameter.type().sql() + ". Select the part that it needs as a column first.");
            }
        }
        Domains domains = new Domains(parameters, position, analysis);
        Tagged all = domains.push(subquery);
        Map<Attribute, Expression> values = new HashMap<>();
        parts.forEach((value, parameter) -> values.put(parameter, value));
        List<Expression> arguments = parameters.stream()
                .map(parameter -> values.getOrDefault(parameter, parameter))
                .toList();
        return new Decorrelated(
                all.plan(), parameters, arguments, equalities(parameters, all.tags()), List.copyOf(domains.leaves));
    }

    private static Set<Attribute> outerColumns(Plan plan) {
        return plan.find(Plan.class).stream()
                .flatMap(node -> Correlation.outerColumns(node).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Maps cannot be compared, so the parameter is what is taken from one, such as {@code m['a']}. */
    private static Expression withoutMaps(
            Expression expression, Set<Attribute> outer, Map<Expression, Attribute> parts, Analysis analysis) {
        return expression.transformUp(node -> OrderRule.isOrdered(node.type())
                        && node.isDeterministic()
                        && !Expressions.contains(node, part -> part instanceof Lambda || part instanceof LambdaVariable)
                        && outer.containsAll(node.references())
                        && node.references().stream().anyMatch(column -> !OrderRule.isOrdered(column.type()))
                ? parts.computeIfAbsent(node, part -> analysis.attribute(part.sql(), part.type(), false))
                : node);
    }

    private Tagged push(Plan plan) {
        analysis.charge(parameters.size());
        if (!Correlation.isIn(plan)) {
            Values domain = domain();
            boolean isOneEmptyRow = plan instanceof Values values
                    && values.output().isEmpty()
                    && values.rows().size() == 1;
            return new Tagged(
                    isOneEmptyRow ? domain : new Join(Join.Kind.INNER, plan, domain, List.of(), null), domain.output());
        } else if (plan instanceof Join join) {
            return joined(join);
        } else if (plan instanceof Union union) {
            return united(union);
        } else if (plan instanceof Limit limit && limit.count() > 0) {
            return firstRows(limit.input(), limit);
        }
        Tagged input = push(plan.inputs().get(0));
        return over(plan, input);
    }

    /** An operator of one input, which keeps the rows of each value apart. */
    private Tagged over(Plan plan, Tagged input) {
        List<Attribute> tags = input.tags();
        Plan node = bound(plan.withInputs(List.of(input.plan())), tags);
        if (node instanceof Project project) {
            return input.with(new Project(input.plan(), concat(project.columns(), Project.unchanged(tags))));
        } else if (node instanceof Aggregate groups) {
            refuseInMeasures((Aggregate) plan);
            return groups.keys().isEmpty()
                    ? total(groups, tags)
                    : input.with(new Aggregate(
                            input.plan(), concat(groups.keys(), Project.unchanged(tags)), groups.measures()));
        } else if (node instanceof OverWindow window) {
            return input.with(
                    new OverWindow(input.plan(), concat(window.partition(), tags), window.order(), window.results()));
        } else if (node instanceof TopRows top) {
            return input.with(
                    new TopRows(input.plan(), concat(top.partition(), tags), top.order(), top.limit(), top.number()));
        } else if (node instanceof Filter
                || node instanceof Explode
                || node instanceof TimeWindow
                || node instanceof Sort
                || node instanceof Sample
                || node instanceof Limit) {
            return input.with(node);
        }
        throw Unsupported.feature(
                "A column of the enclosing query below a " + node.getClass().getSimpleName() + " operator",
                "Use a join.",
                position);
    }

    private void refuseInMeasures(Aggregate groups) {
        if (!Correlation.outerColumns(new Aggregate(groups.input(), List.of(), groups.measures()))
                .isEmpty()) {
            throw AnalysisError.OUTER_COLUMN_IN_AGGREGATE.at(
                    position,
                    "An aggregate function in a subquery cannot take a column of the enclosing query. Compute its argument in a subquery in FROM.");
        }
    }

    /** An aggregation without keys has a row even for a value without rows, so each value gets one that no measure takes. */
    private Tagged total(Aggregate groups, List<Attribute> tags) {
        List<Attribute> read = groups.expressions().stream()
                .flatMap(argument -> argument.references().stream())
                .distinct()
                .toList();
        Values domain = domain();
        NamedExpression real = analysis.named("is_real", Literal.of(true));
        Plan rows = Project.adding(Project.keeping(groups.input(), Plan.concat(tags, read)), List.of(real));
        Plan padding = Project.adding(
                domain,
                Plan.concat(read, List.of(real.attribute())).stream()
                        .map(column -> analysis.named(column.name(), new Literal(null, column.type())))
                        .toList());
        List<Attribute> columns = copies(rows.output());
        List<Attribute> keys = columns.subList(0, tags.size());
        List<Aggregate.Measure> measures = groups.measures().stream()
                .map(measure -> new Aggregate.Measure(
                        measure.attribute(), Measures.restricted(measure.call(), real.attribute())))
                .toList();
        Plan total = new Aggregate(new Union(List.of(rows, padding), columns), Project.unchanged(keys), measures);
        return new Tagged(replaced(total, rows.output(), columns), keys);
    }

    private Tagged firstRows(Plan plan, Limit limit) {
        if (plan instanceof Project project) {
            return over(project, firstRows(project.input(), limit));
        }
        Tagged input = push(plan instanceof Sort sort ? sort.input() : plan);
        Attribute number = analysis.attribute("number", SimpleType.INT, false);
        int last = (int) Math.min(limit.offset() + limit.count(), Integer.MAX_VALUE - 1);
        Plan top = new TopRows(
                input.plan(),
                List.copyOf(input.tags()),
                plan instanceof Sort sort ? sort.keys() : List.of(),
                last,
                number);
        return input.with(
                new Filter(bound(top, input.tags()), Conditions.call(">", number, Literal.of((int) limit.offset()))));
    }

    private Tagged united(Union union) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : union.inputs()) {
            Tagged rows = push(input);
            inputs.add(Project.keeping(rows.plan(), Plan.concat(input.output(), rows.tags())));
        }
        List<Attribute> tags = copies(parameters);
        return new Tagged(new Union(inputs, Plan.concat(union.output(), tags)), tags);
    }

    /** A side needs the domain if it reads the enclosing query, or if its rows come out without a match. */
    private Tagged joined(Join join) {
        Join.Kind kind = join.kind();
        boolean inRight = Correlation.isIn(join.right()) || kind == Join.Kind.RIGHT || kind == Join.Kind.FULL;
        boolean inLeft =
                Correlation.isIn(join.left()) || !inRight || (kind != Join.Kind.INNER && kind != Join.Kind.RIGHT);
        Tagged left = inLeft ? push(join.left()) : new Tagged(join.left(), List.of());
        Tagged right = inRight ? push(join.right()) : new Tagged(join.right(), List.of());
        List<Expression> conjuncts =
                new ArrayList<>(inLeft && inRight ? equalities(left.tags(), right.tags()) : List.of());
        conjuncts.addAll(Conditions.conjuncts(join.residual()));
        List<Attribute> tags = inLeft && kind != Join.Kind.RIGHT ? left.tags() : right.tags();
        Plan both = bound(
                new Join(
                        kind,
                        left.plan(),
                        right.plan(),
                        List.of(),
                        conjuncts.isEmpty() ? null : Conditions.and(conjuncts)),
                tags);
        if (kind != Join.Kind.FULL) {
            return new Tagged(both, tags);
        }
        List<NamedExpression> either = IntStream.range(0, tags.size())
                .mapToObj(i -> analysis.named(
                        tags.get(i).name(),
                        analysis.call("coalesce", tags.get(i), right.tags().get(i))))
                .toList();
        return new Tagged(
                Project.adding(both, either),
                either.stream().map(NamedExpression::attribute).toList());
    }

    private Values domain() {
        Values leaf = new Values(copies(parameters), List.of());
        leaves.add(leaf);
        return leaf;
    }

    private List<Attribute> copies(List<Attribute> columns) {
        return columns.stream()
                .map(column -> analysis.attribute(column.name(), column.type(), false))
                .toList();
    }

    /** The node, reading the tags in the place of the enclosing query's columns. */
    private Plan bound(Plan node, List<Attribute> tags) {
        return replaced(node, parameters, tags);
    }

    private static Plan replaced(Plan node, List<Attribute> columns, List<Attribute> others) {
        Map<Attribute, Attribute> replacements = new HashMap<>();
        IntStream.range(0, columns.size()).forEach(i -> replacements.put(columns.get(i), others.get(i)));
        return node.mapExpressions(expression -> Expressions.replace(expression, replacements));
    }

    private static List<Expression> equalities(List<Attribute> first, List<Attribute> second) {
        return IntStream.range(0, first.size())
                .mapToObj(i -> Conditions.call("<=>", first.get(i), second.get(i)))
                .toList();
    }

    private static <T> List<T> concat(List<T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }
}
