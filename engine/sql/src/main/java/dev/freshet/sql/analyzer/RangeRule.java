package dev.freshet.sql.analyzer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Range;
import dev.freshet.sql.syntax.Term;
import java.math.BigInteger;
import java.util.List;

/** Plans {@code range([start,] end[, step[, partitions]])}. The engine chooses the partitions itself. */
final class RangeRule {
    private RangeRule() {}

    static Plan plan(Term.Invocation call, Analysis analysis) {
        List<Expression> arguments = Resolver.ofConstants("range", analysis).arguments(call);
        Arguments.checkCount(call, arguments, 1, 4);
        List<Long> numbers =
                arguments.stream().map(argument -> number(argument, analysis)).toList();
        long start = numbers.size() == 1 ? 0 : numbers.get(0);
        long end = numbers.get(numbers.size() == 1 ? 0 : 1);
        long step = numbers.size() > 2 ? numbers.get(2) : 1;
        if (step == 0) {
            throw AnalysisError.FAILED_FUNCTION_CALL.of("The step of range cannot be 0.");
        }
        Attribute id = analysis.attribute("id", SimpleType.BIGINT, false);
        return analysis.add(new Range(id, start, step, count(start, end, step)), call.position());
    }

    /** No query gets to the end of more rows than a long can count. */
    private static long count(long start, long end, long step) {
        BigInteger stride = BigInteger.valueOf(step);
        return BigInteger.valueOf(end)
                .subtract(BigInteger.valueOf(start))
                .add(stride)
                .subtract(BigInteger.valueOf(Long.signum(step)))
                .divide(stride)
                .max(BigInteger.ZERO)
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    private static long number(Expression argument, Analysis analysis) {
        if (!Constants.isConstant(argument)) {
            throw AnalysisError.NON_FOLDABLE_ARGUMENT.of(
                    "range takes constants. For a range of each row, use explode(sequence(first, last)).");
        }
        Object value = Constants.evaluate(argument);
        if ((value instanceof Number || value instanceof String)
                && Constants.evaluate(Casts.cast(argument, SimpleType.BIGINT, analysis.conf()))
                        instanceof Long number) {
            return number;
        }
        throw AnalysisError.ARGUMENT_TYPE.of("range takes whole numbers, and " + argument.sql() + " is not one.");
    }
}
