package dev.freshet.sql.expression;

import dev.freshet.api.type.DataType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A computation that gives one value for each row. */
public sealed interface Expression permits Attribute, Literal, Call, FieldAccess, Lambda, LambdaVariable {
    DataType type();

    List<Expression> children();

    /** The same computation over other children, of the same number and types. */
    Expression withChildren(List<Expression> children);

    /** The expression as plans show it. */
    String sql();

    /** Whether the same row always gives the same value, in any batch. */
    default boolean isDeterministic() {
        return children().stream().allMatch(Expression::isDeterministic);
    }

    /** The columns that it reads, in the order of their first use. */
    default Set<Attribute> references() {
        Set<Attribute> found = new LinkedHashSet<>();
        children().forEach(child -> found.addAll(child.references()));
        return found;
    }

    /** Applies {@code rule} to every node, children first. */
    default Expression transformUp(UnaryOperator<Expression> rule) {
        return rule.apply(withChildren(
                children().stream().map(child -> child.transformUp(rule)).toList()));
    }
}
