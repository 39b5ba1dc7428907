package dev.freshet.sql.plan;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Adds a column for each of some window functions that share a PARTITION BY and an ORDER BY. It needs all its input. */
public record OverWindow(Plan input, List<Expression> partition, List<Sort.Key> order, List<Result> results)
        implements Plan {

    /** A call, and the column that holds its value. */
    public record Result(Attribute attribute, WindowCall call) {}

    /** An order in which the rows of each partition lie together. */
    public List<Sort.Key> partitionOrder() {
        return partition.stream().map(key -> new Sort.Key(key, true, true)).toList();
    }

    /** The input as the functions read it: partition by partition, each in its order. */
    public Sort sortedInput() {
        return new Sort(
                input, Stream.concat(partitionOrder().stream(), order.stream()).toList());
    }

    public OverWindow withResults(List<Result> others) {
        return new OverWindow(input, partition, order, others);
    }

    @Override
    public List<Attribute> output() {
        return Plan.concat(
                input.output(), results.stream().map(Result::attribute).toList());
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new OverWindow(inputs.get(0), partition, order, results);
    }

    @Override
    public List<Expression> expressions() {
        List<Expression> found = new ArrayList<>();
        mapExpressions(expression -> {
            found.add(expression);
            return expression;
        });
        return found;
    }

    @Override
    public OverWindow mapExpressions(UnaryOperator<Expression> rule) {
        return new OverWindow(
                input,
                partition.stream().map(rule).toList(),
                order.stream()
                        .map(key -> new Sort.Key(rule.apply(key.expression()), key.ascending(), key.nullsFirst()))
                        .toList(),
                results.stream()
                        .map(result ->
                                new Result(result.attribute(), result.call().map(rule)))
                        .toList());
    }
}
