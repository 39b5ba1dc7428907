package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts arguments that are written as {@code name => value} in their places. */
final class NamedArguments {
    /** @param fallback the value if the call gives none; null if it must */
    record Parameter(String name, @Nullable Term fallback) {}

    private NamedArguments() {}

    /** The arguments of a call of a built-in function. Few of those name their parameters. */
    static List<Term> inOrder(Term.Invocation call) {
        if (call.arguments().stream().noneMatch(Term.NamedArgument.class::isInstance)) {
            return call.arguments();
        }
        Position place = call.position();
        return inOrder(
                call,
                switch (call.name()) {
                    case "mask" ->
                        List.of(
                                new Parameter("str", null),
                                new Parameter("upperChar", new Term.Constant(place, Literal.of("X"))),
                                new Parameter("lowerChar", new Term.Constant(place, Literal.of("x"))),
                                new Parameter("digitChar", new Term.Constant(place, Literal.of("n"))),
                                new Parameter(
                                        "otherChar", new Term.Constant(place, new Literal(null, SimpleType.STRING))));
                    case "explode", "explode_outer", "posexplode", "posexplode_outer" ->
                        List.of(new Parameter("collection", null));
                    case "inline", "inline_outer" -> List.of(new Parameter("input", null));
                    default -> throw unsupported().at(place);
                });
    }

    /** One argument for each parameter, followed by any that are too many. */
    static List<Term> inOrder(Term.Invocation call, List<Parameter> parameters) {
        List<Term> ordered = new ArrayList<>();
        Map<String, Term> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<String> names = parameters.stream().map(Parameter::name).toList();
        for (Term argument : call.arguments()) {
            if (argument instanceof Term.NamedArgument given) {
                if (indexOf(given, names) < ordered.size() || named.put(given.name(), given.value()) != null) {
                    throw AnalysisError.DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.at(
                            given.position(), "The parameter `" + given.name() + "` is given twice. Keep one.");
                }
            } else if (named.isEmpty()) {
                ordered.add(argument);
            } else {
                throw AnalysisError.UNEXPECTED_POSITIONAL_ARGUMENT.at(
                        argument.position(), "An argument without a name cannot follow one with a name.");
            }
        }
        while (ordered.size() < parameters.size()) {
            Parameter parameter = parameters.get(ordered.size());
            Term value = named.containsKey(parameter.name()) ? named.get(parameter.name()) : parameter.fallback();
            if (value == null) {
                throw AnalysisError.REQUIRED_PARAMETER_NOT_FOUND.at(
                        call.position(), "`" + call.name() + "` needs a value for `" + parameter.name() + "`.");
            }
            ordered.add(value);
        }
        return ordered;
    }

    private static int indexOf(Term.NamedArgument given, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equalsIgnoreCase(given.name()))
                .findFirst()
                .orElseThrow(() -> AnalysisError.UNRECOGNIZED_PARAMETER_NAME.at(
                        given.position(),
                        "There is no parameter `" + given.name() + "`." + Suggestions.didYouMean(given.name(), names)));
    }

    static FreshetException unsupported() {
        return AnalysisError.NAMED_PARAMETERS_NOT_SUPPORTED.of(
                "This function does not name its parameters. Give its arguments in order, without `=>`.");
    }
}
