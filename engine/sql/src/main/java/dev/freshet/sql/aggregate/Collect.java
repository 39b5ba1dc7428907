package dev.freshet.sql.aggregate;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;

/** The values as an array, in the order of their arrival: all of them, or each once. */
record Collect(DataType element, boolean unique, boolean keepsNulls) implements AggregateFunction {
    @Override
    public String name() {
        return (unique ? "collect_set" : "collect_list") + (keepsNulls ? "_with_nulls" : "");
    }

    @Override
    public DataType resultType() {
        return new ArrayType(element);
    }

    @Override
    public DataType stateType() {
        return resultType();
    }

    @Override
    public boolean dependsOnOrder() {
        return !unique;
    }

    @Override
    public boolean keepsValues() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        return new ListAccumulator(unique ? new ValueSets(element) : new ValueLists(element), keepsNulls);
    }
}
