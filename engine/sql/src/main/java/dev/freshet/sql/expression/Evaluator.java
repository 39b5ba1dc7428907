package dev.freshet.sql.expression;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import java.util.List;

/** Computes an expression for all the rows of a chunk. It belongs to one thread at a time. */
public interface Evaluator {
    /** A column of the chunk's size, which the evaluator never changes afterwards. */
    Column evaluate(Chunk input);

    /** A column of the values for the first {@code count} of the given rows. No other row can raise an error. */
    default Column evaluate(Chunk input, int[] rows, int count) {
        return evaluate(input.take(rows, count));
    }

    /** Prepares {@code expression} for chunks whose columns are {@code layout}. */
    static Evaluator compile(Expression expression, List<Attribute> layout, EvaluationContext context) {
        return Effort.limiting(CompiledExpression.of(expression, layout, context));
    }
}
