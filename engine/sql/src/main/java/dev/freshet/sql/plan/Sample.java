package dev.freshet.sql.plan;

import dev.freshet.sql.expression.Attribute;
import java.util.List;

/** Keeps each row of a bounded input by chance. The same seed keeps the same rows of the same input. */
public record Sample(Plan input, double fraction, long seed) implements Plan {
    @Override
    public List<Attribute> output() {
        return input.output();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return new Sample(inputs.get(0), fraction, seed);
    }
}
