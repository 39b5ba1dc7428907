package dev.freshet.sql.expression;

import java.util.List;
import java.util.stream.Collectors;

/** What a {@link Call} computes. Implementations are values: resolving the same call twice gives equal functions. */
public interface ScalarFunction {
    /** The name in lower case, or an operator's symbol. */
    String name();

    /**
     * Prepares the computation, for one thread.
     *
     * @param arguments an evaluator for each of the call's arguments; a conditional runs them only on the rows that
     *     reach them
     */
    Evaluator evaluator(Call call, List<Evaluator> arguments, EvaluationContext context);

    /** False for a function of chance or of the batch's time, which is never folded or moved past an operator. */
    default boolean isDeterministic() {
        return true;
    }

    /** True for a subquery, which is no constant even where its arguments are. */
    default boolean readsTables() {
        return false;
    }

    /** Whether a null in any argument makes the result null. The optimiser derives IS NOT NULL filters from it. */
    default boolean propagatesNull() {
        return false;
    }

    /** Whether it never fails and costs so little that running it on all rows beats selecting those that need it. */
    default boolean isTrivial(Call call) {
        return false;
    }

    /** The call as Spark names a column that has no alias. */
    default String sql(Call call) {
        return call.arguments().stream().map(Expression::sql).collect(Collectors.joining(", ", name() + "(", ")"));
    }
}
