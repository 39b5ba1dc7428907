package dev.freshet.sql.expression;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions that read no column. */
public final class Constants {
    private static final Chunk ONE_ROW = new Chunk(1, List.of());

    private static final EvaluationContext NO_BATCH = new EvaluationContext() {
        @Override
        public Instant batchTime() {
            throw notConstant();
        }

        @Override
        public SplittableRandom random() {
            throw notConstant();
        }
    };

    private Constants() {}

    /** Whether the expression has one value for all rows of all batches. */
    public static boolean isConstant(Expression expression) {
        return expression instanceof Literal
                || (expression.isDeterministic() && !readsTables(expression) && Lambda.isClosed(expression));
    }

    private static boolean readsTables(Expression expression) {
        return (expression instanceof Call call && call.function().readsTables())
                || expression.children().stream().anyMatch(Constants::readsTables);
    }

    /** The plain value of a constant expression, or null. */
    public static @Nullable Object evaluate(Expression expression) {
        if (expression instanceof Literal literal) {
            return literal.value();
        }
        if (!Lambda.isClosed(expression)) {
            throw notConstant();
        }
        return Evaluator.compile(expression, List.of(), NO_BATCH)
                .evaluate(ONE_ROW)
                .get(0);
    }

    private static FreshetException notConstant() {
        return ExpressionError.NON_FOLDABLE_INPUT.exception(
                "A constant is needed here: it may not depend on a column, on chance or on the time.");
    }
}
