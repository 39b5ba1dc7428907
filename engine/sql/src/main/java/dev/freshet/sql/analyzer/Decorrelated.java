package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Values;
import java.util.List;

/**
 * A subquery that no longer reads the enclosing query, and the condition by which an enclosing row finds its rows.
 *
 * @param parameters what the conjuncts read of the enclosing query
 * @param arguments the value of each parameter, over the enclosing query's columns
 * @param domains the leaves of the plan that stand for the distinct values of the parameters
 */
record Decorrelated(
        Plan plan,
        List<Attribute> parameters,
        List<Expression> arguments,
        List<Expression> conjuncts,
        List<Values> domains) {}
