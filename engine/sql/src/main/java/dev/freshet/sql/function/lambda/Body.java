package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.StructColumn;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Effort;
import dev.freshet.sql.expression.EvaluationContext;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.kernel.Footprint;
import dev.freshet.sql.kernel.ResultLimits;
import dev.freshet.sql.plan.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The body of a lambda, prepared for one thread. */
final class Body {
    /** What a node of the body costs for each evaluation, and for each element in it. */
    private static final int STEPS_PER_CALL = 100;

    private static final int STEPS_PER_ELEMENT = 4;

    /** Every element sees its row's captures, so large ones make for fewer elements at a time. */
    private static final long CAPTURED_BYTES_AT_A_TIME = 1 << 24;

    private final Lambda lambda;
    private final Evaluator evaluator;
    private final int nodes;

    /** The values of a parameter: for each evaluation a row of the source, or -1 for null. */
    static final class Argument {
        private final Column source;
        private final int[] rows;

        Argument(Column source, int[] rows) {
            this.source = source;
            this.rows = rows;
        }

        Column source() {
            return source;
        }

        int[] rows() {
            return rows;
        }

        /** All the rows of a column, in order. */
        static Argument of(Column source) {
            return new Argument(source, IntStream.range(0, source.size()).toArray());
        }

        Column take(int from, int to) {
            int[] taken = Arrays.copyOfRange(rows, from, to);
            for (int row : taken) {
                if (row < 0) {
                    return source.takeOrNull(taken, taken.length);
                }
            }
            return source.take(taken, taken.length);
        }
    }

    /** The body, with what it captures from the rows of one chunk. */
    final class Closure {
        private final StructColumn captures;
        private final int stride;

        private Closure(StructColumn captures) {
            this.captures = captures;
            long perRow = 1 + Footprint.of(captures) / Math.max(1, captures.size());
            stride = (int) Math.max(1, Math.min(Chunk.TARGET_ROWS, CAPTURED_BYTES_AT_A_TIME / perRow));
        }

        /** Evaluates the body {@code count} times, each for a row in {@code owners}. Spare arguments are ignored. */
        Column apply(int[] owners, int count, Argument... arguments) {
            Effort.spend((long) nodes * (STEPS_PER_CALL + (long) STEPS_PER_ELEMENT * count));
            if (count > 0 && count <= stride) {
                Column whole = evaluate(owners, 0, count, arguments);
                ResultLimits.checkChunk(Footprint.of(whole));
                return whole;
            }
            ColumnBuilder out = ColumnBuilder.of(lambda.type(), count);
            long bytes = 0;
            for (int from = 0; from < count; from += stride) {
                Column part = evaluate(owners, from, Math.min(count, from + stride), arguments);
                bytes += Footprint.of(part);
                ResultLimits.checkChunk(bytes);
                for (int row = 0; row < part.size(); row++) {
                    out.appendFrom(part, row);
                }
            }
            return out.build();
        }

        private Column evaluate(int[] owners, int from, int to, Argument[] arguments) {
            List<Column> columns = new ArrayList<>();
            for (int i = 0; i < lambda.parameters().size(); i++) {
                columns.add(arguments[i].take(from, to));
            }
            int[] rows = Arrays.copyOfRange(owners, from, to);
            for (Column captured : captures.fields()) {
                columns.add(captured.take(rows, rows.length));
            }
            return evaluator.evaluate(new Chunk(to - from, columns));
        }
    }

    /** The body of the lambda that is the given argument of a call. */
    Body(Call call, int argument, EvaluationContext context) {
        lambda = (Lambda) call.arguments().get(argument);
        evaluator = lambda.compileBody(context);
        nodes = Expressions.size(lambda);
    }

    /** @param captures the lambda's own value, as an operand of the call */
    Closure over(Column captures) {
        return new Closure((StructColumn) captures);
    }
}
