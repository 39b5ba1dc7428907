package dev.freshet.sql.expression;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** An evaluator that knows which columns it reads, so that running it on some rows gathers no other column. */
final class CompiledExpression implements Evaluator {
    private final Evaluator evaluator;
    private final BitSet inputs;

    private CompiledExpression(Evaluator evaluator, BitSet inputs) {
        this.evaluator = evaluator;
        this.inputs = inputs;
    }

    static CompiledExpression of(Expression expression, List<? extends Expression> layout, EvaluationContext context) {
        BitSet inputs = new BitSet();
        if (expression instanceof Attribute || expression instanceof LambdaVariable) {
            int index = indexOf(expression, layout);
            inputs.set(index);
            return new CompiledExpression(input -> input.column(index), inputs);
        }
        if (expression instanceof Literal literal) {
            return new CompiledExpression(new ConstantEvaluator(literal), inputs);
        }
        List<Evaluator> children = new ArrayList<>();
        for (Expression child : expression instanceof Lambda lambda ? lambda.captures() : expression.children()) {
            CompiledExpression compiled = of(child, layout, context);
            inputs.or(compiled.inputs);
            children.add(compiled);
        }
        if (expression instanceof FieldAccess access) {
            Evaluator struct = children.get(0);
            return new CompiledExpression(
                    input -> ((StructColumn) struct.evaluate(input)).field(access.index()), inputs);
        }
        if (expression instanceof Lambda lambda) {
            return new CompiledExpression(capturing(lambda, children), inputs);
        }
        Call call = (Call) expression;
        return new CompiledExpression(call.function().evaluator(call, children, context), inputs);
    }

    private static Evaluator capturing(Lambda lambda, List<Evaluator> captures) {
        StructType type = new StructType(lambda.captures().stream()
                .map(value -> new Field(value.sql(), value.type()))
                .toList());
        return input -> new StructColumn(
                type,
                input.size(),
                captures.stream().map(value -> value.evaluate(input)).toList(),
                null);
    }

    private static int indexOf(Expression leaf, List<? extends Expression> layout) {
        for (int i = 0; i < layout.size(); i++) {
            boolean isSame = (leaf instanceof Attribute wanted && layout.get(i) instanceof Attribute column)
                    ? wanted.id() == column.id()
                    : leaf.equals(layout.get(i));
            if (isSame) {
                return i;
            }
        }
        throw new IllegalStateException(leaf + " is not among " + layout);
    }

    @Override
    public Column evaluate(Chunk input) {
        return evaluator.evaluate(input);
    }

    @Override
    public Column evaluate(Chunk input, int[] rows, int count) {
        // The columns that nothing reads stay as they are, only to keep the others in their places.
        List<Column> columns = new ArrayList<>(input.columns());
        for (int i = inputs.nextSetBit(0); i >= 0; i = inputs.nextSetBit(i + 1)) {
            columns.set(i, input.column(i).take(rows, count));
        }
        return evaluator.evaluate(new Chunk(count, columns));
    }
}
