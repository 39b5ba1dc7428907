package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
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
import dev.freshet.sql.syntax.Term;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What ties one subquery to the enclosing query. Once that is taken out, the subquery can be computed for all the
 * enclosing rows at once, and each of them finds its own by a join.
 */
final class Correlation {
    private final Term.Nested term;
    private final Analysis analysis;
    private final List<Expression> conjuncts = new ArrayList<>();
    private final Set<Attribute> parameters = new LinkedHashSet<>();

    /** The aggregation without keys whose missing groups the caller makes up for. */
    private final Set<Plan> total = Collections.newSetFromMap(new IdentityHashMap<>());

    Correlation(Term.Nested term, Plan subquery, Analysis analysis) {
        this.term = term;
        this.analysis = analysis;
        if (term.kind() == Subquery.Kind.SCALAR) {
            totalOf(subquery).ifPresent(total::add);
        }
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

    List<Expression> conjuncts() {
        return List.copyOf(conjuncts);
    }

    /** The columns of the enclosing query that the conjuncts read. */
    List<Attribute> parameters() {
        return List.copyOf(parameters);
    }

    /** Takes out the conjuncts that read the enclosing query, and passes the other columns that they read upwards. */
    Plan takeOutOf(Plan plan) {
        if (!isIn(plan)) {
            return plan;
        }
        if (plan instanceof Filter filter) {
            Plan input = takeOutOf(filter.input());
            Set<Attribute> outer = outerColumns(filter);
            parameters.addAll(outer);
            List<Expression> own = new ArrayList<>();
            for (Expression conjunct : Conditions.conjuncts(filter.condition())) {
                (Collections.disjoint(conjunct.references(), outer) ? own : conjuncts).add(conjunct);
            }
            return Conditions.filter(input, own);
        }
        if (outerColumns(plan).isEmpty()) {
            if (plan instanceof Project project) {
                return passingOn(takeOutOf(project.input()), project.columns());
            } else if (plan instanceof Aggregate groups && (!groups.keys().isEmpty() || total.contains(groups))) {
                return grouped(groups);
            } else if (plan instanceof Sort sort) {
                return takeOutOf(sort.input());
            } else if (plan instanceof Limit limit && limit.offset() == 0 && limit.count() > 0) {
                return term.kind() == Subquery.Kind.EXISTS
                        ? takeOutOf(limit.input())
                        : firstRows(limit.input(), (int) Math.min(limit.count(), Integer.MAX_VALUE - 1));
            }
        }
        throw refusal("A subquery can read them only in its WHERE, and not below a join or an OFFSET. An aggregation"
                + " without GROUP BY must be all of a subquery that gives a value.");
    }

    private Plan grouped(Aggregate groups) {
        Plan input = takeOutOf(groups.input());
        if (groups.measures().isEmpty() && term.kind() != Subquery.Kind.SCALAR) {
            // Duplicates change neither IN nor EXISTS.
            return passingOn(input, groups.keys());
        }
        List<NamedExpression> keys = new ArrayList<>(groups.keys());
        keys.addAll(nameKeys());
        return new Aggregate(input, keys, groups.measures());
    }

    /** A LIMIT counts the rows of each enclosing row apart. */
    private Plan firstRows(Plan plan, int count) {
        if (plan instanceof Project project && outerColumns(project).isEmpty()) {
            return passingOn(firstRows(project.input(), count), project.columns());
        }
        Plan input = takeOutOf(plan);
        List<NamedExpression> keys = nameKeys();
        List<Sort.Key> order = plan instanceof Sort sort ? sort.keys() : List.of();
        return new TopRows(
                Project.adding(input, keys),
                keys.stream().<Expression>map(NamedExpression::attribute).toList(),
                order,
                count,
                analysis.attribute("number", SimpleType.INT, false));
    }

    /** Gives the subquery's side of each equality a column of its own, which the equality reads from then on. */
    private List<NamedExpression> nameKeys() {
        List<NamedExpression> keys = new ArrayList<>();
        conjuncts.replaceAll(conjunct -> {
            if (parameters.containsAll(conjunct.references())) {
                return conjunct;
            }
            List<Expression> sides = new ArrayList<>(conjunct.children());
            int own = ownSide(conjunct);
            NamedExpression key = analysis.named("key", sides.get(own));
            keys.add(key);
            sides.set(own, key.attribute());
            return conjunct.withChildren(sides);
        });
        return keys;
    }

    private int ownSide(Expression conjunct) {
        if (conjunct instanceof Call call && (call.is("=") || call.is("<=>"))) {
            for (int side = 0; side < 2; side++) {
                if (Collections.disjoint(call.arguments().get(side).references(), parameters)
                        && parameters.containsAll(call.arguments().get(1 - side).references())) {
                    return side;
                }
            }
        }
        throw refusal("Below an aggregation or a LIMIT, a subquery can compare its own columns with them only for"
                + " equality. Use a join for " + conjunct.sql() + ".");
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

    private FreshetException refusal(String advice) {
        return Unsupported.feature("This use of the enclosing query's columns", advice, term.position());
    }

    private static Set<Attribute> outerColumns(Plan node) {
        Set<Attribute> read = new LinkedHashSet<>();
        node.expressions().forEach(expression -> read.addAll(expression.references()));
        node.inputs().forEach(input -> input.output().forEach(read::remove));
        return read;
    }
}
