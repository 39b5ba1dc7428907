package dev.freshet.sql.plan;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.error.StandardError;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.EvaluationContext;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ScalarFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The function of a call that looks into a query over static tables. It stays a call while filters move, so that it
 * goes wherever a filter would, and the optimiser then turns it into a join. It equals only itself.
 *
 * <p>The call's arguments are a value for each column that IN compares, then one for each parameter.
 */
public final class Subquery implements ScalarFunction {
    /** What is asked of the rows that meet the correlation. */
    public enum Kind {
        EXISTS,
        IN,
        /** The first column of the only such row, or null if there is none. */
        SCALAR,
        /** The first column of all such rows, as an array. It stands only as the collection of an {@link Explode}. */
        ROWS
    }

    private final Kind kind;
    private final Plan plan;
    private final List<Attribute> parameters;
    private final List<Expression> correlation;
    private final List<Values> domains;
    private final Position position;

    /**
     * @param plan its first columns are those that IN compares
     * @param parameters the columns of the enclosing query that the correlation reads
     * @param correlation conjuncts over the plan's columns and the parameters
     * @param domains leaves of the plan that each stand for the distinct values that the parameters take
     */
    public Subquery(
            Kind kind,
            Plan plan,
            List<Attribute> parameters,
            List<Expression> correlation,
            List<Values> domains,
            Position position) {
        this.domains = domains;
        this.kind = kind;
        this.plan = plan;
        this.parameters = parameters;
        this.correlation = correlation;
        this.position = position;
    }

    /** Whether an expression is a subquery that gives a value for each row of the enclosing query. */
    public static boolean isCorrelatedValue(Expression expression) {
        return expression instanceof Call call
                && call.function() instanceof Subquery subquery
                && subquery.kind == Kind.SCALAR
                && !subquery.parameters.isEmpty();
    }

    /** Whether an expression holds a subquery at any depth. */
    public static boolean isIn(Expression expression) {
        return Expressions.contains(
                expression, node -> node instanceof Call call && call.function() instanceof Subquery);
    }

    public Kind kind() {
        return kind;
    }

    public Plan plan() {
        return plan;
    }

    public List<Values> domains() {
        return domains;
    }

    /** What {@code call} gives for each parameter. */
    public List<Expression> arguments(Call call) {
        return call.arguments().subList(sought(call).size(), call.arguments().size());
    }

    /** The values that {@code call} looks for, if it is an IN. */
    public List<Expression> sought(Call call) {
        return call.arguments().subList(0, call.arguments().size() - parameters.size());
    }

    /** The correlation, over the arguments of {@code call}. */
    public List<Expression> correlation(Call call) {
        Map<Expression, Expression> arguments = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            arguments.put(parameters.get(i), call.arguments().get(sought(call).size() + i));
        }
        return correlation.stream()
                .map(conjunct -> Expressions.replace(conjunct, arguments))
                .toList();
    }

    public Position position() {
        return position;
    }

    /** A refusal of the place where the subquery stands. */
    public FreshetException refusal(String message) {
        return new FreshetException(StandardError.UNSUPPORTED_FEATURE, message).at(position);
    }

    @Override
    public boolean readsTables() {
        return true;
    }

    @Override
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + "subquery";
    }

    @Override
    public Evaluator evaluator(Call call, List<Evaluator> arguments, EvaluationContext context) {
        throw refusal("A constant is needed here, and a subquery is not one.");
    }
}
