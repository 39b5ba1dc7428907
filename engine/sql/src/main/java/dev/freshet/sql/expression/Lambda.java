package dev.freshet.sql.expression;

import dev.freshet.api.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An argument of a higher-order function, which evaluates the body any number of times for a row. Its type is the
 * body's. Evaluating the lambda itself gives a struct of its {@link #captures}.
 */
public record Lambda(List<LambdaVariable> parameters, Expression body) implements Expression {
    public Lambda {
        parameters = List.copyOf(parameters);
    }

    /** The columns, and the variables of enclosing lambdas, that the body reads. */
    public List<Expression> captures() {
        Set<Expression> found = new LinkedHashSet<>();
        addFree(body, found);
        parameters.forEach(found::remove);
        return List.copyOf(found);
    }

    /** Whether the expression reads no column, and no variable of a lambda around it. */
    static boolean isClosed(Expression expression) {
        Set<Expression> found = new HashSet<>();
        addFree(expression, found);
        return found.isEmpty();
    }

    private static void addFree(Expression expression, Set<Expression> found) {
        if (expression instanceof Attribute || expression instanceof LambdaVariable) {
            found.add(expression);
        } else if (expression instanceof Lambda lambda) {
            found.addAll(lambda.captures());
        } else {
            expression.children().forEach(child -> addFree(child, found));
        }
    }

    /** Prepares the body for chunks that hold the parameters and then the captures. */
    public Evaluator compileBody(EvaluationContext context) {
        List<Expression> layout = new ArrayList<>(parameters);
        layout.addAll(captures());
        return CompiledExpression.of(body, layout, context);
    }

    @Override
    public DataType type() {
        return body.type();
    }

    @Override
    public List<Expression> children() {
        return List.of(body);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
        return new Lambda(parameters, children.get(0));
    }

    @Override
    public String sql() {
        String names = parameters.stream().map(LambdaVariable::name).collect(Collectors.joining(", "));
        return (parameters.size() == 1 ? names : "(" + names + ")") + " -> " + body.sql();
    }
}
