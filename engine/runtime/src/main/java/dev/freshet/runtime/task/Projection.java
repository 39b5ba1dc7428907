package dev.freshet.runtime.task;

import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Expressions over chunks of one layout. Each lane compiles them once, and keeps them from batch to batch. */
public final class Projection {
    private final List<Expression> expressions;
    private final List<Attribute> layout;
    private final Map<Integer, List<Evaluator>> byLane = new ConcurrentHashMap<>();

    public Projection(List<Expression> expressions, List<Attribute> layout) {
        this.expressions = List.copyOf(expressions);
        this.layout = layout;
    }

    public static Projection of(Expression expression, List<Attribute> layout) {
        return new Projection(List.of(expression), layout);
    }

    public List<DataType> types() {
        return expressions.stream().map(Expression::type).toList();
    }

    /** One column for each expression. */
    public Chunk apply(Lane lane, Chunk input) {
        List<Evaluator> evaluators = byLane.computeIfAbsent(
                lane.index(),
                index -> expressions.stream()
                        .map(expression -> Evaluator.compile(expression, layout, lane))
                        .toList());
        Column[] columns = new Column[evaluators.size()];
        long bytes = 0;
        for (int i = 0; i < columns.length; i++) {
            columns[i] = evaluators.get(i).evaluate(input);
            if (expressions.get(i) instanceof Call) {
                lane.checkCancelled();
                bytes = ResultLimits.addColumn(bytes, columns[i]);
            }
        }
        return new Chunk(input.size(), List.of(columns));
    }

    /** The column of the only expression. */
    public Column column(Lane lane, Chunk input) {
        return apply(lane, input).column(0);
    }

    /** The only expression as event times: a timestamp, or the end of a window. */
    public LongColumn eventTimes(Lane lane, Chunk input) {
        Column column = column(lane, input);
        return (LongColumn) (column instanceof StructColumn window ? window.field(1) : column);
    }

    /** Writes the rows for which the only expression is true into {@code rows}, and returns their number. */
    public int selectTrue(Lane lane, Chunk input, int[] rows) {
        return ((BooleanColumn) column(lane, input)).selectTrue(rows);
    }
}
