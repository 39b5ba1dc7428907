package dev.freshet.sql.expression;

import dev.freshet.api.type.DataType;

/** An aggregate function for particular argument types. Implementations are values, as scalar functions are. */
public interface AggregateFunction {
    /** The name in lower case. Checkpoints record it. */
    String name();

    DataType resultType();

    /** The type of one group's saved state. It is part of the checkpoint format. */
    DataType stateType();

    /** Whether the result depends on the order in which rows arrive, beyond rounding, as {@code first} does. */
    default boolean dependsOnOrder() {
        return false;
    }

    /** Whether the state of a group grows without bound as it sees more values, as that of {@code collect_list} does. */
    default boolean keepsValues() {
        return false;
    }

    /** An accumulator without groups. It must be cheap: there is one for each open window. */
    Accumulator newAccumulator();
}
