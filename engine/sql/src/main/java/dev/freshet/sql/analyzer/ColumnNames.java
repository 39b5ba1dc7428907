package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.LambdaVariable;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Names a column that has no alias as Spark does: after the expression, with columns spelled as the query spelled
 * them and with shorthand such as BETWEEN left as shorthand.
 */
final class ColumnNames {
    private final IdentityHashMap<Expression, Supplier<String>> spellings = new IdentityHashMap<>();

    /** Sets how this very instance is shown. The text is only worked out if a name needs it. */
    void spell(Expression expression, Supplier<String> spelling) {
        spellings.put(expression, spelling);
    }

    void spell(Expression expression, String spelling) {
        spell(expression, () -> spelling);
    }

    String of(Expression expression) {
        Supplier<String> spelling = spellings.get(expression);
        if (spelling != null) {
            return spelling.get();
        }
        if (expression instanceof LambdaVariable) {
            return "namedlambdavariable()";
        }
        if (expression instanceof Lambda lambda) {
            return call(
                    "lambdafunction",
                    Stream.concat(Stream.of(lambda.body()), lambda.parameters().stream())
                            .toList());
        }
        List<Expression> children = new ArrayList<>();
        for (Expression child : expression.children()) {
            boolean shownAsItIs = child instanceof Literal && !spellings.containsKey(child);
            children.add(shownAsItIs ? child : new Attribute(-1, of(child), child.type(), false));
        }
        return expression.withChildren(children).sql();
    }

    String of(Sort.Key key) {
        return of(key.expression())
                + (key.ascending() ? " ASC" : " DESC")
                + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
    }

    String call(String function, List<Expression> arguments) {
        return arguments.stream().map(this::of).collect(Collectors.joining(", ", function + "(", ")"));
    }

    /** The name that a column or field passes on to whatever holds it, if {@code term} is one. */
    static Optional<String> inherited(Term term) {
        if (term instanceof Term.Name name) {
            return Optional.of(name.last());
        } else if (term instanceof Term.Member member) {
            return Optional.of(member.field());
        } else if (term instanceof Term.Aliased aliased) {
            return Optional.of(aliased.names().get(0));
        }
        return Optional.empty();
    }
}
