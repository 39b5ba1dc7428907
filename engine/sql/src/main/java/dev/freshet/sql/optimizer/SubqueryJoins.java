package dev.freshet.sql.optimizer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.SqlLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns each subquery into a join below the operator that uses it. */
final class SubqueryJoins {
    /** Each adds to the depth of the plan, and one that a NOT IN or a UNION repeats multiplies those inside it. */
    private static final int MAX_JOINS = 100;

    private int joins;
    private long size;

    /** The columns that it adds count down, clear of the analyzer's. */
    private int nextId = -1;

    /** Whether some row of {@code rows} meets the conjuncts, which may read the enclosing query's columns too. */
    private record Search(Plan rows, List<Expression> conjuncts) {}

    /** A plan that grows by a join for each subquery that is read from it. */
    private final class Lookups {
        private Plan plan;

        /** The same rows, and perhaps more, without the joins. */
        private Plan unjoined;

        Lookups(Plan plan) {
            this.plan = plan;
            this.unjoined = plan;
        }

        /** The rows from which to learn what values the parameters of a call take. */
        Plan enclosing(Call call) {
            return unjoined.output().containsAll(call.references()) ? unjoined : plan;
        }

        Expression rewrite(Expression expression) {
            if (expression instanceof Call not
                    && not.is("not")
                    && is(not.arguments().get(0), Subquery.Kind.IN)) {
                return Conditions.and(contradictions(overInput(not.arguments().get(0)), this).stream()
                        .map(search -> Conditions.call("isnull", marker(search)))
                        .toList());
            }
            if (is(expression, Subquery.Kind.SCALAR)) {
                Search search = search((Call) expression, this);
                return column(Join.Kind.SINGLE, search, search.rows().output().get(0));
            }
            return isSubquery(expression)
                    ? Conditions.call("isnotnull", marker(search(overInput(expression), this)))
                    : withRewrittenChildren(expression);
        }

        /** Keeps the rows that meet a conjunct. */
        void filter(Expression conjunct) {
            Expression negated = conjunct instanceof Call not && not.is("not")
                    ? not.arguments().get(0)
                    : null;
            if (isSubquery(conjunct) && !is(conjunct, Subquery.Kind.SCALAR)) {
                Search search = search(overInput(conjunct), this);
                plan = join(Join.Kind.SEMI, plan, search);
            } else if (negated != null && isSubquery(negated) && !is(negated, Subquery.Kind.SCALAR)) {
                for (Search search : contradictions(overInput(negated), this)) {
                    plan = join(Join.Kind.ANTI, plan, search);
                }
            } else {
                Expression condition = rewrite(conjunct);
                plan = new Filter(plan, condition);
                unjoined = Subquery.isIn(conjunct) ? unjoined : new Filter(unjoined, condition);
            }
        }

        private Call overInput(Expression subquery) {
            return (Call) withRewrittenChildren(subquery);
        }

        private Expression withRewrittenChildren(Expression expression) {
            return expression.withChildren(
                    expression.children().stream().map(this::rewrite).toList());
        }

        private Attribute marker(Search search) {
            return column(Join.Kind.ANY, search, new Literal(true, SimpleType.BOOLEAN));
        }

        /** A value from a row that the search finds, or null. */
        private Attribute column(Join.Kind kind, Search search, Expression value) {
            NamedExpression found = named("found", value);
            Plan joined =
                    join(kind, plan, new Search(Project.adding(search.rows(), List.of(found)), search.conjuncts()));
            plan = Project.keeping(joined, Plan.concat(plan.output(), List.of(found.attribute())));
            return found.attribute();
        }
    }

    private SubqueryJoins() {}

    static Plan apply(Plan plan) {
        return plan.transformUp(new SubqueryJoins()::lower);
    }

    private Plan lower(Plan node) {
        if (node.expressions().stream().noneMatch(Subquery::isIn)) {
            return node;
        }
        if (node instanceof Join join) {
            return lowerJoin(join);
        }
        Lookups input = new Lookups(node.inputs().get(0));
        if (node instanceof Filter filter) {
            Conditions.conjuncts(filter.condition()).forEach(input::filter);
            return Project.keeping(input.plan, node.output());
        }
        if (node instanceof Explode lateral && is(lateral.collection(), Subquery.Kind.ROWS)) {
            Search search = search((Call) lateral.collection(), input);
            Plan rows = Project.adding(
                    search.rows(),
                    List.of(new NamedExpression(
                            lateral.elements().get(0), search.rows().output().get(0))));
            Join.Kind kind = lateral.outer() ? Join.Kind.LEFT : Join.Kind.INNER;
            return Project.keeping(join(kind, input.plan, new Search(rows, search.conjuncts())), node.output());
        }
        Plan rewritten = node.mapExpressions(input::rewrite);
        return Project.keeping(rewritten.withInputs(List.of(input.plan)), node.output());
    }

    private Plan join(Join.Kind kind, Plan input, Search search) {
        joins += 1 + search.rows().find(Join.class).size();
        size += search.rows().find(Plan.class).stream()
                .mapToLong(node -> 1 + node.output().size())
                .sum();
        if (joins > MAX_JOINS || size > SqlLimits.MAX_PLAN_SIZE) {
            throw SqlLimits.exceeded(
                    "The subqueries in this query's expressions are too many or too large: they may need " + MAX_JOINS
                            + " joins at most. Merge some of them.");
        }
        return lower(joinOn(kind, input, search.rows(), search.conjuncts()));
    }

    private static Join joinOn(Join.Kind kind, Plan left, Plan right, List<Expression> conjuncts) {
        return new Join(kind, left, right, List.of(), conjuncts.isEmpty() ? null : Conditions.and(conjuncts));
    }

    private Plan lowerJoin(Join join) {
        List<Lookups> sides = join.inputs().stream().map(Lookups::new).toList();
        List<Expression> condition = new ArrayList<>();
        List<Expression> above = new ArrayList<>();
        for (Expression conjunct : Conditions.conjuncts(join.residual())) {
            if (join.kind() == Join.Kind.INNER && Subquery.isIn(conjunct)) {
                above.add(conjunct);
            } else {
                condition.add(onOneSide(conjunct, sides));
            }
        }
        Plan joined = joinOn(join.kind(), sides.get(0).plan, sides.get(1).plan, condition);
        return Project.keeping(above.isEmpty() ? joined : lower(Conditions.filter(joined, above)), join.output());
    }

    private static Expression onOneSide(Expression expression, List<Lookups> sides) {
        if (!Subquery.isIn(expression)) {
            return expression;
        }
        for (Lookups side : sides) {
            if (side.plan.output().containsAll(expression.references())) {
                return side.rewrite(expression);
            }
        }
        if (expression instanceof Call call && call.function() instanceof Subquery subquery) {
            throw ExpressionError.SUBQUERY_OVER_BOTH_SIDES
                    .exception(
                            "In the condition of a join other than an inner one, a subquery can read the columns of only one side.")
                    .at(subquery.position());
        }
        return expression.withChildren(expression.children().stream()
                .map(child -> onOneSide(child, sides))
                .toList());
    }

    /** The search for a row that makes the call true. */
    private Search search(Call call, Lookups input) {
        Subquery subquery = (Subquery) call.function();
        Plan rows = Optimizer.withFiltersPlaced(subquery.plan())
                .transformUp(this::lower)
                .transformUp(node ->
                        node instanceof Values leaf && subquery.domains().contains(leaf)
                                ? domain(leaf, call, input.enclosing(call))
                                : node);
        List<Expression> conjuncts = new ArrayList<>();
        for (Expression value : subquery.sought(call)) {
            conjuncts.add(Conditions.call("=", value, rows.output().get(conjuncts.size())));
        }
        conjuncts.addAll(subquery.correlation(call));
        return new Search(rows, conjuncts);
    }

    /** The distinct values that the rows of the enclosing query give for the parameters. It reads those rows again. */
    private Plan domain(Values leaf, Call call, Plan enclosing) {
        Subquery subquery = (Subquery) call.function();
        boolean isRandom = enclosing.find(Plan.class).stream()
                .flatMap(node -> node.expressions().stream())
                .anyMatch(Expressions::drawsByChance);
        if (enclosing.isStreaming() || isRandom) {
            throw subquery.refusal(
                    "A subquery can read the columns of " + (isRandom ? "random rows" : "a stream")
                            + " only in its WHERE, and not below a join, a union or an OFFSET. Below an aggregation or a LIMIT it can compare them only for equality, and an aggregation without GROUP BY must be all of a subquery that gives a value. Use a join.");
        }
        List<NamedExpression> keys = new ArrayList<>();
        for (Expression argument : subquery.arguments(call)) {
            keys.add(new NamedExpression(leaf.output().get(keys.size()), argument));
        }
        return lower(new Aggregate(enclosing, keys, List.of()));
    }

    /** The searches that must all fail for the call to be false. A comparison with null leaves an IN undecided. */
    private List<Search> contradictions(Call call, Lookups input) {
        Search matches = search(call, input);
        List<Expression> sought = ((Subquery) call.function()).sought(call);
        List<Expression> conjuncts = new ArrayList<>(matches.conjuncts());
        if (sought.size() != 1) {
            conjuncts
                    .subList(0, sought.size())
                    .replaceAll(equal -> Conditions.call("or", equal, Conditions.call("isnull", equal)));
            return List.of(new Search(matches.rows(), conjuncts));
        }
        // With the nulls sought apart, among few rows, the first search keeps its key.
        NamedExpression missing = named(
                "missing", Conditions.call("isnull", matches.rows().output().get(0)));
        conjuncts.set(0, Conditions.call("or", missing.attribute(), Conditions.call("isnull", sought.get(0))));
        Plan rows = Project.adding(matches.rows(), List.of(missing));
        Set<Attribute> read = Conditions.and(conjuncts).references();
        List<Attribute> keys =
                rows.output().stream().filter(read::contains).distinct().toList();
        return List.of(matches, new Search(new Deduplicate(rows, keys, null, null), conjuncts));
    }

    private NamedExpression named(String name, Expression value) {
        return new NamedExpression(new Attribute(nextId--, name, value.type(), false), value);
    }

    private static boolean isSubquery(Expression expression) {
        return expression instanceof Call call && call.function() instanceof Subquery;
    }

    private static boolean is(Expression expression, Subquery.Kind kind) {
        return expression instanceof Call call
                && call.function() instanceof Subquery subquery
                && subquery.kind() == kind;
    }
}
