package dev.freshet.sql.kernel;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.ExpressionError;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates the arguments of a call, and runs a kernel on them. */
public final class KernelEvaluator implements Evaluator {

    private final Call call;
    private final List<Evaluator> arguments;
    private final Kernel kernel;
    private final boolean skipsNulls;
    private final Appetite appetite;

    /** With {@code skipsNulls}, the kernel is told to leave out each row where an argument is null. */
    public KernelEvaluator(Call call, List<Evaluator> arguments, Kernel kernel, boolean skipsNulls) {
        this.call = call;
        this.arguments = arguments;
        this.kernel = kernel;
        this.skipsNulls = skipsNulls;
        appetite = Appetite.of(call);
    }

    @Override
    public Column evaluate(Chunk input) {
        List<Column> columns = new ArrayList<>(arguments.size());
        boolean[] nulls = null;
        long bytes = 0;
        for (int i = 0; i < arguments.size(); i++) {
            Column column = argument(i, input, nulls);
            columns.add(column);
            if (appetite != Appetite.GLANCES) {
                bytes += Footprint.of(column);
                ResultLimits.checkArguments(columns, bytes);
            }
            if (skipsNulls) {
                nulls = NullMasks.union(nulls, column.nulls(), input.size());
            }
        }
        Effort.spend(bytes + appetite.extraSteps(columns));
        try {
            Column result = kernel.apply(new Operands(call.type(), input.size(), columns, nulls));
            Effort.spend(appetite == Appetite.GLANCES ? 0 : Footprint.held(result));
            return result;
        } catch (ArithmeticException e) {
            throw new FreshetException(
                    ExpressionError.ARITHMETIC_OVERFLOW,
                    call.sql() + " overflows " + call.type().sql()
                            + ". Cast to a wider type, or use a try_ function to get NULL instead.",
                    e);
        } catch (DateTimeException e) {
            throw new FreshetException(
                    ExpressionError.DATETIME_FIELD_OUT_OF_BOUNDS, call.sql() + " failed: " + e.getMessage() + ".", e);
        }
    }

    /** Spark stops at a row's first null argument, so a later one may not fail there. That is rare enough to retry. */
    private Column argument(int index, Chunk input, boolean @Nullable [] earlierNulls) {
        try {
            return arguments.get(index).evaluate(input);
        } catch (FreshetException e) {
            if (earlierNulls == null) {
                throw e;
            }
            Selection reached = Selection.all(input.size());
            reached.remove(earlierNulls);
            if (reached.count() == input.size()) {
                throw e;
            }
            Patchwork result = new Patchwork(call.arguments().get(index).type(), input.size());
            result.put(reached, reached.evaluate(arguments.get(index), input));
            return result.build();
        }
    }
}
