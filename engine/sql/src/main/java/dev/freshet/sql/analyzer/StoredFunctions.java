package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.parser.FunctionBodies;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Puts the body of a function that is written in SQL in the place of its call. */
final class StoredFunctions {
    /** Twice what one text may have: a body and an argument may each be as deep as that. */
    private static final int MAX_DEPTH = 2 * SqlLimits.MAX_NESTING;

    private static final Set<String> RANDOM = Set.of("rand", "random", "randn", "uuid", "shuffle");

    private final Map<String, FunctionDefinition> functions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, FunctionDefinition> used = new LinkedHashMap<>();
    private final Map<String, Term> parsed = new HashMap<>();
    private final List<String> expanding = new ArrayList<>();
    private final Analysis analysis;

    StoredFunctions(List<FunctionDefinition> definitions, Analysis analysis) {
        definitions.forEach(function -> functions.put(function.name(), function));
        this.analysis = analysis;
    }

    /** The clock is not deterministic either, but it stands still within a batch. */
    static boolean isRandom(Expression value) {
        return (value instanceof Call call && RANDOM.contains(call.function().name()))
                || value.children().stream().anyMatch(StoredFunctions::isRandom);
    }

    boolean contains(String name) {
        return functions.containsKey(name);
    }

    Set<String> names() {
        return functions.keySet();
    }

    List<FunctionDefinition> used() {
        return List.copyOf(used.values());
    }

    /** The body of a function as it would be once it has replaced any of its name.  */
    Expression define(FunctionDefinition function) {
        functions.put(function.name(), function);
        expanding.add(function.name());
        List<Expression> arguments = new ArrayList<>();
        for (FunctionDefinition.Parameter parameter : function.parameters()) {
            String fallback = parameter.fallback();
            if (fallback != null) {
                inside(function, () -> argument(function, parameter, fallback(fallback)));
            }
            arguments.add(analysis.attribute(parameter.name(), parameter.type(), false));
        }
        return inside(function, () -> body(function, arguments));
    }

    /** The call with any arguments that are written as {@code name => value} in their places. */
    Term.Invocation inOrder(Term.Invocation call) {
        if (call.arguments().stream().noneMatch(Term.NamedArgument.class::isInstance)) {
            return call;
        }
        List<NamedArguments.Parameter> parameters = new ArrayList<>();
        for (FunctionDefinition.Parameter parameter : calledBy(call).parameters()) {
            String fallback = parameter.fallback();
            parameters.add(new NamedArguments.Parameter(parameter.name(), fallback == null ? null : term(fallback)));
        }
        return new Term.Invocation(call.position(), call.name(), NamedArguments.inOrder(call, parameters));
    }

    private FunctionDefinition calledBy(Term.Invocation call) {
        return Objects.requireNonNull(functions.get(call.name()));
    }

    Expression call(Term.Invocation call, List<Expression> given) {
        FunctionDefinition function = calledBy(call);
        if (expanding.contains(function.name())) {
            throw AnalysisError.CYCLIC_FUNCTION_REFERENCE.of("A function cannot call itself: "
                    + String.join(" -> ", expanding) + " -> " + function.name() + ".");
        }
        used.put(function.name(), function);
        expanding.add(function.name());
        try {
            List<Expression> arguments = arguments(function, given);
            Expression body = analysis.nested(call.position(), () -> inside(function, () -> body(function, arguments)));
            Expression result = distinct(body);
            analysis.names()
                    .spell(result, () -> analysis.names().call("spark_catalog.default." + function.name(), given));
            return result;
        } finally {
            expanding.remove(expanding.size() - 1);
        }
    }

    private List<Expression> arguments(FunctionDefinition function, List<Expression> given) {
        List<FunctionDefinition.Parameter> parameters = function.parameters();
        long required = parameters.stream()
                .filter(parameter -> parameter.fallback() == null)
                .count();
        if (given.size() < required || given.size() > parameters.size()) {
            throw AnalysisError.WRONG_NUM_ARGS.of("The function `" + function.name() + "` takes "
                    + (required == parameters.size() ? "" : required + " to ") + parameters.size()
                    + " arguments, not " + given.size() + ".");
        }
        List<Expression> arguments = new ArrayList<>();
        for (FunctionDefinition.Parameter parameter : parameters) {
            Expression value = arguments.size() < given.size()
                    ? given.get(arguments.size())
                    : fallback(Objects.requireNonNull(parameter.fallback()));
            arguments.add(argument(function, parameter, value));
        }
        return arguments;
    }

    private Expression argument(FunctionDefinition function, FunctionDefinition.Parameter parameter, Expression value) {
        if (!Casts.canCast(value.type(), parameter.type())) {
            throw AnalysisError.UNEXPECTED_INPUT_TYPE.of("The parameter `" + parameter.name() + "` of `"
                    + function.name() + "` is " + parameter.type().sql() + ", and cannot take "
                    + value.type().sql() + ".");
        }
        return cast(value, parameter.type());
    }

    private Expression fallback(String text) {
        return Resolver.ofConstants("a parameter's default", analysis).resolve(term(text));
    }

    private Expression body(FunctionDefinition function, List<Expression> arguments) {
        Resolver resolver = Resolver.ofConstants("a function", analysis).seeing(new Arguments(function, arguments));
        Expression body = resolver.resolve(term(function.body()));
        DataType returns = function.returns();
        return returns == null ? body : cast(body, returns);
    }

    private Expression cast(Expression value, DataType type) {
        return value.type().equals(type) ? value : Casts.cast(value, type, analysis.conf());
    }

    private Term term(String text) {
        return parsed.computeIfAbsent(
                text, unused -> FunctionBodies.parse(text, analysis.conf().timeZone()));
    }

    /** An error in a function's text has no place in the text of its caller. */
    private static Expression inside(FunctionDefinition function, Supplier<Expression> rule) {
        try {
            return rule.get();
        } catch (FreshetException e) {
            String prefix =
                    e.getMessage().startsWith("In the function") ? "" : "In the function `" + function.name() + "`: ";
            throw new FreshetException(e.errorCode(), prefix + e.getMessage(), e);
        }
    }

    /** A column's name goes with the instance, which must therefore not be an argument's. */
    private static Expression distinct(Expression value) {
        if (value instanceof Attribute column) {
            return new Attribute(column.id(), column.name(), column.type(), column.isEventTime());
        }
        return value instanceof Literal literal
                ? new Literal(literal.value(), literal.type())
                : value.withChildren(value.children());
    }

    /** Each use of a parameter is a copy of its argument, so nested calls can multiply a query's size. */
    private void charge(Expression argument, int depth) {
        if (depth > MAX_DEPTH) {
            throw SqlLimits.nestedTooDeeply();
        }
        analysis.charge(1);
        argument.children().forEach(child -> charge(child, depth + 1));
    }

    /** The parameters, as {@code x} or {@code function.x}, which are all that a body sees. */
    private final class Arguments implements Names {
        private final FunctionDefinition function;
        private final List<Expression> values;
        private final BitSet taken = new BitSet();

        Arguments(FunctionDefinition function, List<Expression> values) {
            this.function = function;
            this.values = values;
        }

        @Override
        public Optional<Expression> find(Term.Name name) {
            List<String> parts = name.parts();
            boolean isQualified =
                    parts.size() > 1 && parts.get(0).equalsIgnoreCase(function.name()) && indexOf(parts.get(1)) >= 0;
            int first = isQualified ? 1 : 0;
            int index = indexOf(parts.get(first));
            if (index < 0) {
                return Optional.empty();
            }
            Expression value = take(index);
            for (String field : parts.subList(first + 1, parts.size())) {
                value = Fields.access(value, field, analysis);
            }
            return Optional.of(value);
        }

        private Expression take(int index) {
            Expression value = values.get(index);
            charge(value, 0);
            if (taken.get(index) && isRandom(value)) {
                throw AnalysisError.INVALID_NON_DETERMINISTIC_EXPRESSIONS.of(
                        "`" + function.parameters().get(index).name() + "` is used more than once, so its argument"
                                + " cannot be random. Select the argument in a subquery, and pass its column.");
            }
            taken.set(index);
            return value;
        }

        private int indexOf(String name) {
            return IntStream.range(0, values.size())
                    .filter(index -> function.parameters().get(index).name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(-1);
        }

        @Override
        public List<String> suggestions(Term.Name name) {
            return function.parameters().stream()
                    .map(FunctionDefinition.Parameter::name)
                    .toList();
        }
    }
}
