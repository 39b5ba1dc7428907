package dev.freshet.sql.analyzer;

import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.aggregate.Aggregates;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Sort;
import dev.freshet.sql.plan.WindowCall;
import dev.freshet.sql.plan.WindowCall.Ranking;
import dev.freshet.sql.syntax.Over;
import dev.freshet.sql.syntax.Term;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Resolves the function that stands before one OVER. */
final class WindowFunctions {
    static final Set<String> NAMES = Set.of(
            "row_number", "rank", "dense_rank", "percent_rank", "cume_dist", "ntile", "lag", "lead", "nth_value");

    private static final Literal NULL = new Literal(null, SimpleType.VOID);
    private static final Set<String> TAKING_NULL_TREATMENT = Set.of("lag", "lead", "nth_value");
    private static final Set<String> OF_WHOLE_PARTITIONS = Set.of("median", "percentile_cont", "percentile_disc");

    private final Term.Invocation call;
    private final Over.Ordering window;
    private final FrameRule frame;
    private final Resolver resolver;
    private final Analysis analysis;

    /** A call, the type of its result, and how a column's name shows the function and the frame. */
    record Resolved(WindowCall call, DataType type, String functionName, String frameName) {}

    WindowFunctions(
            Term.Invocation call, Over.Ordering window, List<Sort.Key> order, Resolver resolver, Analysis analysis) {
        this.call = call;
        this.window = window;
        this.frame = new FrameRule(window.frame(), order, call.position(), analysis);
        this.resolver = resolver;
        this.analysis = analysis;
    }

    Resolved resolve() {
        String name = call.name();
        if (Aggregates.contains(name)) {
            return aggregation();
        }
        if (!NAMES.contains(name)) {
            if (!GroupingSets.INDICATORS.contains(name)) {
                // A name that is no function at all is reported as that.
                resolver.resolve(call);
            }
            throw AnalysisError.UNSUPPORTED_EXPR_FOR_WINDOW.of("OVER follows an aggregate or a window function, and "
                    + name + " is neither. Apply it to the result.");
        }
        checkModifiers();
        List<Expression> arguments = resolver.arguments(call);
        if (window.order().isEmpty()) {
            throw AnalysisError.WINDOW_FUNCTION_FRAME_NOT_ORDERED.of(
                    name + "() needs an ORDER BY. For the order of arrival, write ORDER BY current_timestamp().");
        }
        return switch (name) {
            case "lag", "lead" -> shift(arguments);
            case "nth_value" -> nthValue(arguments);
            case "ntile" -> ntile(arguments);
            default -> ranking(Ranking.valueOf(name.toUpperCase(Locale.ROOT)), arguments);
        };
    }

    private void checkModifiers() {
        Term.Modifiers given = call.modifiers();
        boolean treatsNulls = given.ignoreNulls() || given.respectNulls();
        if (given.distinct()
                || given.filter() != null
                || !given.withinGroup().isEmpty()
                || (treatsNulls && !TAKING_NULL_TREATMENT.contains(call.name()))) {
            throw AnalysisError.FUNCTION_WITH_UNSUPPORTED_SYNTAX.of(call.name() + " takes no clause but OVER"
                    + (TAKING_NULL_TREATMENT.contains(call.name()) ? " and IGNORE NULLS." : "."));
        }
    }

    private Resolved aggregation() {
        if (call.modifiers().distinct()) {
            throw AnalysisError.DISTINCT_WINDOW_FUNCTION_UNSUPPORTED.of(
                    "An aggregate with OVER takes no DISTINCT. To count distinct values, write size(collect_set(x) OVER (...)).");
        }
        AggregateCalls.Named named = AggregateCalls.resolve(call, resolver, analysis);
        boolean ordersItself = OF_WHOLE_PARTITIONS.contains(call.name())
                || (!call.modifiers().withinGroup().isEmpty() && !call.name().equals("mode"));
        if (ordersItself && !(window.order().isEmpty() && frame.isWholePartition())) {
            throw AnalysisError.INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC.of(
                    call.name() + " orders the values itself, so its OVER takes only PARTITION BY.");
        }
        return new Resolved(
                new WindowCall.Aggregation(named.call(), frame.resolve()),
                named.call().function().resultType(),
                call.modifiers().ignoreNulls() ? named.name().replaceFirst("^(first|last)_value", "$1") : named.name(),
                frame.name());
    }

    private Resolved ranking(Ranking ranking, List<Expression> arguments) {
        // Spark lets the ranks repeat the keys of the order as arguments, and ignores them.
        boolean isRank = call.name().endsWith("rank");
        Arguments.checkCount(call, arguments, 0, isRank ? Integer.MAX_VALUE : 0);
        boolean isFraction = ranking == Ranking.PERCENT_RANK || ranking == Ranking.CUME_DIST;
        return new Resolved(
                ranking,
                isFraction ? SimpleType.DOUBLE : SimpleType.INT,
                (isRank ? ranking.name() : call.name()) + "()",
                rowsSoFar(ranking != Ranking.CUME_DIST));
    }

    private Resolved ntile(List<Expression> arguments) {
        Arguments.checkCount(call, arguments, 0, 1);
        Expression buckets = arguments.isEmpty() ? Literal.of(1) : arguments.get(0);
        if (buckets.type() != SimpleType.INT) {
            throw Arguments.wrongType(call, "an int", buckets);
        }
        return new Resolved(
                new WindowCall.Ntile(positive(buckets)),
                SimpleType.INT,
                analysis.names().call("ntile", List.of(buckets)),
                rowsSoFar(true));
    }

    /** The name of the one frame that a function of a row's place can have. */
    private String rowsSoFar(boolean countsRows) {
        String required = (countsRows ? "ROWS" : "RANGE") + " BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";
        refuseFrameOtherThan(required);
        return required;
    }

    private void refuseFrameOtherThan(String required) {
        Over.Extent written = window.frame();
        if (written != null && !frame.name().equals(required)) {
            throw AnalysisError.WINDOW_FUNCTION_AND_FRAME_MISMATCH.at(
                    written.position(),
                    "This frame cannot apply to " + call.name() + "(), which needs none. Remove it.");
        }
    }

    private Resolved shift(List<Expression> arguments) {
        Arguments.checkCount(call, arguments, 0, 4);
        Expression value = arguments.isEmpty() ? NULL : arguments.get(0);
        Expression distance = arguments.size() > 1 ? arguments.get(1) : Literal.of(1);
        Expression fallback = arguments.size() > 2 ? arguments.get(2) : NULL;
        if (distance.type() != SimpleType.INT) {
            throw AnalysisError.SHIFT_OFFSET_TYPE.of(call.name() + " needs an int as its offset, not "
                    + distance.type().sql() + ". Cast it.");
        }
        if (!Coercion.canCastImplicitly(fallback.type(), value.type(), analysis.conf())) {
            throw Arguments.wrongType(
                    call, "a default of the value's type, " + value.type().sql(), fallback);
        }
        // No partition is so long that the two least ints would differ.
        int rows = Math.max(integer(distance), -Integer.MAX_VALUE);
        int offset = call.name().equals("lag") ? -rows : rows;
        String frameName = "ROWS BETWEEN " + offset + " FOLLOWING AND " + offset + " FOLLOWING";
        refuseFrameOtherThan(frameName);
        return new Resolved(
                new WindowCall.Shift(
                        value,
                        offset,
                        Casts.implicitCast(fallback, value.type(), analysis.conf()),
                        skipsNulls(arguments)),
                value.type(),
                analysis.names().call(call.name(), List.of(value, distance, fallback)),
                frameName);
    }

    /** A fourth argument is another way to write IGNORE NULLS. */
    private boolean skipsNulls(List<Expression> arguments) {
        Expression flag = arguments.size() > 3 ? arguments.get(3) : Literal.of(false);
        if (!Constants.isConstant(flag) || !(Constants.evaluate(flag) instanceof Boolean given)) {
            throw AnalysisError.SHIFT_FLAG_TYPE.of("The fourth argument of " + call.name()
                    + " says whether to skip nulls, so it must be true or false.");
        }
        return given || call.modifiers().ignoreNulls();
    }

    private Resolved nthValue(List<Expression> arguments) {
        Arguments.checkCount(call, arguments, 2, 2);
        boolean ignoreNulls = call.modifiers().ignoreNulls();
        return new Resolved(
                new WindowCall.NthValue(arguments.get(0), positive(arguments.get(1)), ignoreNulls, frame.resolve()),
                arguments.get(0).type(),
                analysis.names().call(call.name(), arguments) + (ignoreNulls ? " ignore nulls" : ""),
                frame.name());
    }

    private int positive(Expression argument) {
        int value = integer(argument);
        if (value <= 0) {
            throw AnalysisError.VALUE_OUT_OF_RANGE.of(call.name() + " needs a number above zero, not " + value + ".");
        }
        return value;
    }

    private int integer(Expression argument) {
        if (!Constants.isConstant(argument)) {
            throw ExpressionError.NON_FOLDABLE_INPUT.exception(
                    call.name() + " needs a constant where it has " + argument.sql() + ".");
        }
        if (Coercion.canCastImplicitly(argument.type(), SimpleType.INT, analysis.conf())
                && Constants.evaluate(Casts.implicitCast(argument, SimpleType.INT, analysis.conf()))
                        instanceof Integer value) {
            return value;
        }
        throw Arguments.wrongType(call, "an int that is not null", argument);
    }
}
