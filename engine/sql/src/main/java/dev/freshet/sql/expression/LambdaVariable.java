package dev.freshet.sql.expression;

import dev.freshet.api.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of an enclosing {@link Lambda}. Its name is only for show: lambdas that differ in nothing else are equal.
 *
 * @param level how many lambdas enclose the one that declares it
 * @param index its place among that lambda's parameters
 */
public record LambdaVariable(int level, int index, String name, DataType type) implements Expression {
    @Override
    public List<Expression> children() {
        return List.of();
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return this;
    }

    @Override
    public String sql() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LambdaVariable variable
                && level == variable.level
                && index == variable.index
                && type.equals(variable.type);
    }

    @Override
    public int hashCode() {
        return 31 * level + index;
    }
}
