package dev.freshet.sql.analyzer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.plan.TopRows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What ties one subquery to the enclosing query. Once that is taken out, the subquery can be computed for all the
 * enclosing rows at once, and each of them finds its own by a join.
 */
final class Correlation {
    private final Analysis analysis;
    private final List<Expression> conjuncts = new ArrayList<>();
    private final Set<Attribute> parameters = new LinkedHashSet<>();

    /** The aggregation without keys whose missing groups the caller makes up for. */
    private final Set<Plan> total = Collections.newSetFromMap(new IdentityHashMap<>());

    private Correlation(Subquery.Kind kind, Plan subquery, Analysis analysis) {
        this.analysis = analysis;
        if (kind == Subquery.Kind.SCALAR) {
            totalOf(subquery).ifPresent(total::add);
        }
    }

    /** Empty if the tie is more than conditions that can be tested last. {@link Domains} takes on any. */
    static Optional<Decorrelated> takenOutOf(Plan subquery, Subquery.Kind kind, Analysis analysis) {
        Correlation correlation = new Correlation(kind, subquery, analysis);
        boolean counted = kind == Subquery.Kind.SCALAR || kind == Subquery.Kind.ROWS;
        return correlation
                .takeOutOf(subquery, counted, kind == Subquery.Kind.EXISTS)
                .map(plan -> new Decorrelated(
                        plan,
                        List.copyOf(correlation.parameters),
                        List.copyOf(correlation.parameters),
                        List.copyOf(correlation.conjuncts),
                        List.of()));
    }

    /** Whether a plan reads columns of the enclosing query. */
    static boolean isIn(Plan plan) {
        return plan.find(Plan.class).stream()
                .anyMatch(node -> !outerColumns(node).isEmpty());
    }

    /** The aggregation without keys that gives a plan its one row, if there is one. */
    static Optional<Plan> totalOf(Plan plan) {
        if (plan instanceof Project project) {
            return totalOf(project.input());
        }
        return plan instanceof Aggregate groups && groups.keys().isEmpty() ? Optional.of(plan) : Optional.empty();
    }

    /**
     * Takes out the conjuncts that read the enclosing query, and passes the other columns that they read upwards.
     *
     * @param counted whether it matters how often a row comes
     * @param anyRow whether all that matters is that there is a row
     */
    private Optional<Plan> takeOutOf(Plan plan, boolean counted, boolean anyRow) {
        if (!isIn(plan)) {
            return Optional.of(plan);
        }
        if (plan instanceof Filter filter) {
            return takeOutOf(filter.input(), counted, false).map(input -> withOwnConjuncts(filter, input));
        }
        if (!outerColumns(plan).isEmpty()) {
            return Optional.empty();
        }
        if (plan instanceof Project project) {
            return takeOutOf(project.input(), counted, anyRow).map(input -> passingOn(input, project.columns()));
        } else if (plan instanceof Aggregate groups && (!groups.keys().isEmpty() || total.contains(groups))) {
            return grouped(groups, counted);
        } else if (plan instanceof Sort sort) {
            return takeOutOf(sort.input(), counted, anyRow);
        } else if (plan instanceof Limit limit && limit.offset() == 0 && limit.count() > 0) {
            return anyRow
                    ? takeOutOf(limit.input(), false, true)
                    : firstRows(limit.input(), (int) Math.min(limit.count(), Integer.MAX_VALUE - 1));
        }
        return Optional.empty();
    }

    private Plan withOwnConjuncts(Filter filter, Plan input) {
        Set<Attribute> outer = outerColumns(filter);
        parameters.addAll(outer);
        List<Expression> own = new ArrayList<>();
        for (Expression conjunct : Conditions.conjuncts(filter.condition())) {
            (Collections.disjoint(conjunct.references(), outer) ? own : conjuncts).add(conjunct);
        }
        return Conditions.filter(input, own);
    }

    private Optional<Plan> grouped(Aggregate groups, boolean counted) {
        if (groups.measures().isEmpty() && !counted && !groups.keys().isEmpty()) {
            return takeOutOf(groups.input(), false, false).map(input -> passingOn(input, groups.keys()));
        }
        return takeOutOf(groups.input(), true, false)
                .filter(input -> onlyEqualities())
                .map(input -> {
                    List<NamedExpression> keys = new ArrayList<>(groups.keys());
                    keys.addAll(nameKeys());
                    return new Aggregate(input, keys, groups.measures());
                });
    }

    /** A LIMIT counts the rows of each enclosing row apart. */
    private Optional<Plan> firstRows(Plan plan, int count) {
        if (plan instanceof Project project && outerColumns(project).isEmpty()) {
            return firstRows(project.input(), count).map(input -> passingOn(input, project.columns()));
        }
        List<Sort.Key> order = plan instanceof Sort sort ? sort.keys() : List.of();
        return takeOutOf(plan, true, false).filter(input -> onlyEqualities()).map(input -> {
            List<NamedExpression> keys = nameKeys();
            return new TopRows(
                    Project.adding(input, keys),
                    keys.stream().<Expression>map(NamedExpression::attribute).toList(),
                    order,
                    count,
                    analysis.attribute("number", SimpleType.INT, false));
        });
    }

    private boolean onlyEqualities() {
        return conjuncts.stream()
                .allMatch(conjunct -> parameters.containsAll(conjunct.references())
                        || ownSide(conjunct).isPresent());
    }

    /** Gives the subquery's side of each equality a column of its own, which the equality reads from then on. */
    private List<NamedExpression> nameKeys() {
        List<NamedExpression> keys = new ArrayList<>();
        conjuncts.replaceAll(conjunct -> {
            if (parameters.containsAll(conjunct.references())) {
                return conjunct;
            }
            List<Expression> sides = new ArrayList<>(conjunct.children());
            int own = ownSide(conjunct).orElseThrow();
            NamedExpression key = analysis.named("key", sides.get(own));
            keys.add(key);
            sides.set(own, key.attribute());
            return conjunct.withChildren(sides);
        });
        return keys;
    }

    private OptionalInt ownSide(Expression conjunct) {
        if (conjunct instanceof Call call && (call.is("=") || call.is("<=>"))) {
            for (int side = 0; side < 2; side++) {
                if (Collections.disjoint(call.arguments().get(side).references(), parameters)
                        && parameters.containsAll(call.arguments().get(1 - side).references())) {
                    return OptionalInt.of(side);
                }
            }
        }
        return OptionalInt.empty();
    }

    private Plan passingOn(Plan input, List<NamedExpression> columns) {
        Set<Attribute> read = new LinkedHashSet<>();
        conjuncts.forEach(conjunct -> read.addAll(conjunct.references()));
        read.removeAll(parameters);
        columns.forEach(column -> read.remove(column.attribute()));
        return new Project(
                input,
                Stream.concat(columns.stream(), Project.unchanged(List.copyOf(read)).stream())
                        .toList());
    }

    /** The columns of the enclosing query that one node reads. */
    static Set<Attribute> outerColumns(Plan node) {
        Set<Attribute> read = new LinkedHashSet<>();
        node.expressions().forEach(expression -> read.addAll(expression.references()));
        node.inputs().forEach(input -> input.output().forEach(read::remove));
        return read;
    }
}
