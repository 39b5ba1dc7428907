package dev.freshet.sql.plan;

import dev.freshet.sql.expression.Attribute;
import java.util.List;

/** The {@code count} numbers that begin at {@code start} and lie {@code step} apart. They are made as they are read. */
public record Range(Attribute id, long start, long step, long count) implements Plan {
    @Override
    public List<Attribute> output() {
        return List.of(id);
    }

    @Override
    public List<Plan> inputs() {
        return List.of();
    }

    @Override
    public Plan withInputs(List<Plan> inputs) {
        return this;
    }
}
