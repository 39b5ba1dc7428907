package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.LambdaVariable;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.lambda.LambdaParameters;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Resolves the calls of higher-order functions, whose lambdas get their types from the arguments before them. */
final class Lambdas {
    private Lambdas() {}

    static Expression resolve(Term.Invocation call, Resolver resolver, Names names, Analysis analysis) {
        CallSite site = new CallSite(call.name(), analysis.conf(), false);
        List<Expression> arguments = new ArrayList<>();
        for (Term argument : NamedArguments.inOrder(call)) {
            if (!LambdaParameters.isLambda(call.name(), arguments.size())) {
                arguments.add(resolver.resolve(argument));
                continue;
            }
            // Any other expression stands for a lambda that ignores its parameters.
            Term.Lambda lambda = argument instanceof Term.Lambda written
                    ? written
                    : new Term.Lambda(argument.position(), List.of(), argument);
            List<DataType> types =
                    LambdaParameters.of(site, arguments, lambda.parameters().size());
            Variables variables = new Variables(declare(lambda, types, analysis.lambdaDepth()), analysis);
            Expression body =
                    analysis.inLambda(() -> resolver.seeing(variables.or(names)).resolve(lambda.body()));
            arguments.add(new Lambda(variables.declared(), body));
        }
        Expression result = analysis.call(call.name(), arguments);
        if (Expressions.contains(result, node -> node instanceof Call inner && inner.function() instanceof Subquery)) {
            throw AnalysisError.SUBQUERY_IN_LAMBDA.of(
                    "A subquery cannot stand inside a higher-order function. Select it as a column first.");
        }
        return result;
    }

    private static List<LambdaVariable> declare(Term.Lambda lambda, List<DataType> types, int level) {
        List<String> names = lambda.parameters();
        if (!names.isEmpty() && names.size() != types.size()) {
            throw AnalysisError.LAMBDA_PARAMETER_COUNT.at(
                    lambda.position(),
                    "This lambda has " + names.size() + " parameters, but is given " + types.size() + ".");
        }
        if (names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count() < names.size()) {
            throw AnalysisError.LAMBDA_PARAMETER_REPEATED.at(
                    lambda.position(), "Two parameters of this lambda have the same name. Rename one.");
        }
        return IntStream.range(0, types.size())
                .mapToObj(i -> new LambdaVariable(level, i, names.isEmpty() ? "" : names.get(i), types.get(i)))
                .toList();
    }

    static FreshetException misplaced() {
        return AnalysisError.LAMBDA_MISPLACED.of(
                "A lambda stands only where a higher-order function, such as transform or filter, takes one.");
    }

    private record Variables(List<LambdaVariable> declared, Analysis analysis) implements Names {
        @Override
        public Optional<Expression> find(Term.Name name) {
            List<String> parts = name.parts();
            for (LambdaVariable variable : declared) {
                if (variable.name().equalsIgnoreCase(parts.get(0))) {
                    Expression value = variable;
                    for (String field : parts.subList(1, parts.size())) {
                        value = Fields.access(value, field, analysis);
                    }
                    return Optional.of(value);
                }
            }
            return Optional.empty();
        }

        @Override
        public List<String> suggestions(Term.Name name) {
            return declared.stream().map(LambdaVariable::name).toList();
        }
    }
}
