package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.Field;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.EvaluationContext;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.ScalarFunction;
import java.util.List;
import java.util.regex.Pattern;

/** Passes on a number that has been cast for a table's column, and names that column if the cast overflows. */
record StoredNumber(Field column) implements ScalarFunction {
    private static final Pattern OVERFLOW = Pattern.compile("CAST_OVERFLOW|NUMERIC_VALUE_OUT_OF_RANGE.*");

    @Override
    public String name() {
        return "store";
    }

    @Override
    public Evaluator evaluator(Call call, List<Evaluator> arguments, EvaluationContext context) {
        Evaluator cast = arguments.get(0);
        return chunk -> {
            try {
                return cast.evaluate(chunk);
            } catch (FreshetException e) {
                if (!OVERFLOW.matcher(e.errorCode().code()).matches()) {
                    throw e;
                }
                throw AnalysisError.CAST_OVERFLOW_IN_TABLE_INSERT.of("A value for the column `" + column.name()
                        + "`, which is " + column.type().sql() + ", does not fit. " + e.getMessage());
            }
        };
    }
}
