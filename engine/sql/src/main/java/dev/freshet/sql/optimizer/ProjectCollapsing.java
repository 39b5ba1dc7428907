package dev.freshet.sql.optimizer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Merges a projection with the one below it where that repeats no work, and removes one that changes nothing. */
final class ProjectCollapsing {
    private ProjectCollapsing() {}

    static Plan apply(Plan plan) {
        return plan.transformUp(node -> {
            if (!(node instanceof Project project)) {
                return node;
            }
            Project merged = project.input() instanceof Project lower ? merged(project, lower) : project;
            boolean changesNothing =
                    merged.columns().equals(Project.unchanged(merged.input().output()));
            return changesNothing ? merged.input() : merged;
        });
    }

    private static Project merged(Project upper, Project lower) {
        Definitions definitions = new Definitions(lower.columns());
        Map<Attribute, Integer> uses = new HashMap<>();
        upper.expressions().forEach(expression -> count(expression, uses));
        boolean repeatsWork =
                uses.entrySet().stream().anyMatch(use -> use.getValue() > 1 && !isFree(definitions.of(use.getKey())));
        if (repeatsWork) {
            return upper;
        }
        List<NamedExpression> columns = new ArrayList<>();
        for (NamedExpression column : upper.columns()) {
            Optional<Expression> inlined = column.expression() instanceof Attribute renamed
                    ? Optional.of(definitions.of(renamed))
                    : definitions.inline(column.expression());
            if (inlined.isEmpty()) {
                return upper;
            }
            columns.add(new NamedExpression(column.attribute(), inlined.get()));
        }
        return new Project(lower.input(), columns);
    }

    private static boolean isFree(Expression expression) {
        return expression instanceof Literal || Expressions.isPath(expression);
    }

    private static void count(Expression expression, Map<Attribute, Integer> uses) {
        if (expression instanceof Attribute column) {
            uses.merge(column, 1, Integer::sum);
        } else if (expression instanceof Lambda) {
            // Its body runs for each element, which makes even one mention a repeated use.
            expression.references().forEach(column -> uses.merge(column, 1, Integer::sum));
        }
        for (Expression child : expression.children()) {
            count(child, uses);
        }
    }
}
