package dev.freshet.sql.plan;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the analyzer and the optimiser both ask of expressions. */
public final class Expressions {
    /** The functions that are not deterministic for any other reason give one value throughout a batch. */
    private static final Set<String> OF_CHANCE =
            Set.of("rand", "random", "randn", "randstr", "uniform", "uuid", "shuffle");

    private static final Set<String> COMMUTATIVE = Set.of("+", "*", "=", "<=>", "and", "or", "&", "|", "^");

    private Expressions() {}

    /** The number of nodes. */
    public static int size(Expression expression) {
        int size = 1;
        for (Expression child : expression.children()) {
            size += size(child);
        }
        return size;
    }

    /** The number of nodes on the longest path to a leaf. */
    public static int depth(Expression expression) {
        int deepest = 0;
        for (Expression child : expression.children()) {
            deepest = Math.max(deepest, depth(child));
        }
        return deepest + 1;
    }

    public static boolean contains(Expression expression, Predicate<Expression> test) {
        for (Expression child : expression.children()) {
            if (contains(child, test)) {
                return true;
            }
        }
        return test.test(expression);
    }

    /** Whether computing it twice for one row can give two values. */
    public static boolean drawsByChance(Expression expression) {
        return contains(
                expression,
                node -> node instanceof Call call
                        && OF_CHANCE.contains(call.function().name()));
    }

    /** Whether its value depends on when the batch runs, as that of {@code current_date()} does. */
    public static boolean readsClock(Expression expression) {
        return contains(
                expression,
                node -> node instanceof Call call
                        && !call.function().isDeterministic()
                        && !OF_CHANCE.contains(call.function().name()));
    }

    /** Whether it is a column, or a field of one at any depth. */
    public static boolean isPath(Expression expression) {
        return expression instanceof FieldAccess access ? isPath(access.struct()) : expression instanceof Attribute;
    }

    /** Replaces the outermost parts that are keys of {@code replacements}. Constants stay: some functions need them. */
    public static Expression replace(
            Expression expression, Map<? extends Expression, ? extends Expression> replacements) {
        Expression replacement = replacements.get(expression);
        if (replacement == null
                && expression instanceof Call call
                && COMMUTATIVE.contains(call.function().name())) {
            replacement = replacements.get(call.withChildren(
                    List.of(call.arguments().get(1), call.arguments().get(0))));
        }
        if (replacement != null && !Constants.isConstant(expression)) {
            return replacement;
        }
        List<Expression> children = new ArrayList<>();
        for (Expression child : expression.children()) {
            children.add(replace(child, replacements));
        }
        return expression.withChildren(children);
    }
}
