package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.function.FunctionRegistry;
import dev.freshet.sql.function.lambda.LambdaParameters;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Resolves the expressions of one clause. What the clause allows besides columns and scalar functions is given. */
final class Resolver {
    /** Functions that are called without parentheses, unless a column has the name. */
    private static final Set<String> BARE_FUNCTIONS = Set.of("current_date", "current_timestamp");

    private final Analysis analysis;
    private final Scope input;
    private final Names names;
    private final Handlers handlers;

    /** What resolves, or refuses, each kind of call that only some clauses allow. */
    private record Handlers(
            Function<Term.Invocation, Expression> aggregates,
            Function<Term.Invocation, Expression> windows,
            BiFunction<Term.Invocation, Resolver, Expression> indicators,
            BiFunction<Term.Windowed, Resolver, Expression> over) {}

    private Resolver(Analysis analysis, Scope input, Names names, Handlers handlers) {
        this.analysis = analysis;
        this.input = input;
        this.names = names;
        this.handlers = handlers;
    }

    /** A resolver over the columns of {@code input} that refuses aggregates and windows. */
    static Resolver of(String clause, Scope input, Analysis analysis) {
        Handlers refusing = new Handlers(
                Resolver::refuseWindow, Resolver::refuseWindow, Resolver::refuseIndicator, (call, resolver) -> {
                    throw OverCalls.misplacedIn(clause, call);
                });
        return new Resolver(analysis, input, input, refusing)
                .refusingAggregates(AnalysisError.UNSUPPORTED_EXPR_FOR_OPERATOR, "in " + clause + ".");
    }

    /** A resolver for a clause that sees no columns. */
    static Resolver ofConstants(String clause, Analysis analysis) {
        return of(clause, new Scope(analysis), analysis);
    }

    Resolver seeing(Names visible) {
        return new Resolver(analysis, input, visible, handlers);
    }

    Resolver withAggregates(Function<Term.Invocation, Expression> handler) {
        return with(new Handlers(handler, handlers.windows(), handlers.indicators(), handlers.over()));
    }

    /** Allows {@code grouping} and {@code grouping_id}. */
    Resolver withIndicators(BiFunction<Term.Invocation, Resolver, Expression> handler) {
        return with(new Handlers(handlers.aggregates(), handlers.windows(), handler, handlers.over()));
    }

    Resolver withOver(BiFunction<Term.Windowed, Resolver, Expression> handler) {
        return with(new Handlers(handlers.aggregates(), handlers.windows(), handlers.indicators(), handler));
    }

    Resolver refusingOver() {
        return withOver(Resolver::refuseOver);
    }

    private Resolver with(Handlers changed) {
        return new Resolver(analysis, input, names, changed);
    }

    Resolver refusingAggregates(AnalysisError error, String where) {
        return withAggregates(call -> {
            throw error.of("The aggregate function " + call.name() + " cannot be used " + where);
        });
    }

    /** Allows {@code window(...)} or {@code session_window(...)}, and the column that it adds. */
    Resolver withWindows(Windows handler) {
        return seeing(names.or(handler))
                .with(new Handlers(handlers.aggregates(), handler::resolve, handlers.indicators(), handlers.over()));
    }

    Expression resolve(Term term) {
        try {
            analysis.charge(1);
            return dispatch(term);
        } catch (FreshetException e) {
            throw e.at(term.position());
        }
    }

    Expression condition(Term term, AnalysisError notBoolean) {
        Expression condition = resolve(term);

        if (condition.type() != SimpleType.BOOLEAN) {
            throw notBoolean.at(
                    term.position(),
                    "A condition must be boolean, but this one is "
                            + condition.type().sql() + ". Compare it with something.");
        }
        return condition;
    }

    /** The arguments of a call, with each {@code *} written out. */
    List<Expression> arguments(Term.Invocation call) {
        List<Expression> arguments = new ArrayList<>();
        for (Term argument : NamedArguments.inOrder(call)) {
            if (argument instanceof Term.Star star
                    && Character.isLetter(call.name().charAt(0))) {
                expand(star).forEach(column -> arguments.add(column.value()));
            } else {
                arguments.add(resolve(argument));
            }
        }
        return arguments;
    }

    /** A column that this clause sees, leaving those of an enclosing query aside. */
    Optional<Expression> find(Term.Name name) {
        return names.find(name);
    }

    Scope input() {
        return input;
    }

    List<Stars.Expanded> expand(Term.Star star) {
        return Stars.expand(star, input, names, analysis);
    }

    private Expression dispatch(Term term) {
        if (term instanceof Term.Constant constant) {
            return constant.literal();
        } else if (term instanceof Term.Name name) {
            return names.find(name).or(() -> analysis.reach().outerColumn(name)).orElseGet(() -> bareFunction(name));
        } else if (term instanceof Term.Member member) {
            return Fields.access(resolve(member.owner()), member.field(), analysis);
        } else if (term instanceof Term.Invocation call) {
            return invocation(call);
        } else if (term instanceof Term.Nested nested) {
            return SubqueryRule.resolve(nested, this, analysis);
        } else if (term instanceof Term.Windowed windowed) {
            return handlers.over().apply(windowed, this);
        } else if (term instanceof Term.Cast cast) {
            return cast(cast);
        } else if (term instanceof Term.Aliased aliased) {
            return resolve(aliased.value());
        } else if (term instanceof Term.Lambda) {
            throw Lambdas.misplaced();
        } else if (term instanceof Term.NamedArgument) {
            throw NamedArguments.unsupported();
        }
        throw AnalysisError.INVALID_USAGE_OF_STAR_OR_REGEX.of(
                "A * stands only by itself in a SELECT list or among a function's arguments.");
    }

    private Expression bareFunction(Term.Name name) {
        String function = name.last().toLowerCase(Locale.ROOT);
        if (name.parts().size() == 1 && function.equals("grouping__id")) {
            return invocation(new Term.Invocation(name.position(), "grouping_id", List.of()));
        }
        if (name.parts().size() > 1 || !BARE_FUNCTIONS.contains(function)) {
            throw names.unresolved(name);
        }
        return analysis.call(function);
    }

    private Expression cast(Term.Cast cast) {
        Expression value = resolve(cast.value());
        return cast.nullOnError()
                ? Casts.tryCast(value, cast.type(), analysis.conf())
                : Casts.cast(value, cast.type(), analysis.conf());
    }

    private Expression invocation(Term.Invocation call) {
        String name = call.name();
        if (Aggregates.contains(name)) {
            return handlers.aggregates().apply(call);
        }
        boolean isStored = !isKnown(name) && analysis.functions().contains(name);
        if (!isStored && !isKnown(name)) {
            throw unknown(call);
        }
        if (!call.modifiers().equals(Term.Modifiers.NONE)) {
            throw AnalysisError.FUNCTION_WITH_UNSUPPORTED_SYNTAX.of(
                    "DISTINCT, FILTER, WITHIN GROUP and IGNORE NULLS belong to aggregate functions, and " + name
                            + " is not one.");
        }
        if (isStored) {
            return analysis.functions()
                    .call(call, arguments(analysis.functions().inOrder(call)));
        }
        if (Windows.NAMES.contains(name)) {
            return handlers.windows().apply(call);
        }
        if (GroupingSets.INDICATORS.contains(name)) {
            return handlers.indicators().apply(call, this);
        }
        if (LambdaParameters.isHigherOrder(name)) {
            return Lambdas.resolve(call, this, names, analysis);
        }
        return Shorthand.NAMES.contains(name)
                ? Shorthand.resolve(call, this, analysis)
                : analysis.call(name, arguments(call));
    }

    private static boolean isKnown(String name) {
        return Windows.NAMES.contains(name)
                || GroupingSets.INDICATORS.contains(name)
                || Shorthand.NAMES.contains(name)
                || FunctionRegistry.builtIn().contains(name);
    }

    private FreshetException unknown(Term.Invocation call) {
        String name = call.name();
        if (Generators.contains(name)) {
            return AnalysisError.NESTED_GENERATOR.of("The generator " + name + " makes rows, so it must be a whole"
                    + " item of a SELECT list or follow LATERAL VIEW. Use its column from there.");
        }
        if (WindowFunctions.NAMES.contains(name)) {
            return AnalysisError.WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE.of(
                    name + "() needs OVER (PARTITION BY ... ORDER BY ...) after it.");
        }
        Set<String> known = new TreeSet<>(FunctionRegistry.builtIn().names());
        known.addAll(Aggregates.names());
        known.addAll(Generators.names());
        known.addAll(Windows.NAMES);
        known.addAll(GroupingSets.INDICATORS);
        known.addAll(WindowFunctions.NAMES);
        known.addAll(analysis.functions().names());
        return AnalysisError.UNRESOLVED_ROUTINE.of(
                "There is no function `" + name + "`." + Suggestions.didYouMean(name, known));
    }

    private static Expression refuseIndicator(Term.Invocation call, Resolver resolver) {
        throw GroupingSets.misplaced(call);
    }

    private static Expression refuseOver(Term.Windowed call, Resolver resolver) {
        throw OverCalls.misplaced(call);
    }

    private static Expression refuseWindow(Term.Invocation call) {
        throw AnalysisError.UNSUPPORTED_EXPR_FOR_OPERATOR.of(call.name()
                + "(...) can be used only in SELECT and GROUP BY." + " Select it in a subquery and use its column.");
    }
}
