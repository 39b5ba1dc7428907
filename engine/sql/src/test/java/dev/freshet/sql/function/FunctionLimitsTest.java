package dev.freshet.sql.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Expressions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionLimitsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "repeat('x', 2000000000)",
                "space(2147483647)",
                "lpad('x', 2000000000, 'ab')",
                "replace(repeat('a', 100000), 'a', repeat('b', 100000))",
                "regexp_replace(repeat('a', 100000), '', repeat('b', 100000))",
                "regexp_replace(repeat('a', 100000), '.+', repeat('$0', 100000))",
                "regexp_replace(repeat('a', 100000), '(?=(.*))a', repeat('$1', 100000))",
                "regexp_extract_all(repeat('a', 1000000), '(?=(?s)(.*))')",
                "array_join(array_repeat('', 1000000), repeat('-', 1000000))",
                "format_string('%2000000000d', 1)",
                "sequence(1, 2000000000)",
                "sequence(-9223372036854775808L, 9223372036854775807L)",
                "sequence(TIMESTAMP '2000-01-01', TIMESTAMP '2100-01-01', INTERVAL 1 SECOND)",
                "array_repeat(1, 2000000000)",
                "array_repeat(repeat('x', 1000000), 1000000)",
                "array_insert(array(1), -2147483648, 1)",
                "levenshtein(repeat('a', 100000), repeat('b', 100000))",
                "concat(repeat('a', 60), '!') RLIKE '^(.*a){30}$'",
                "repeat('ab', 500000) RLIKE '^(a|b|ab)*c'",
                "'' RLIKE concat(repeat('(|)', 60), '(?!)')",
                "'' RLIKE concat(repeat('$?', 60), 'x*(?!)')",
                "'' RLIKE '((){2000000000}){2000000000}x?'",
                "to_json(array_repeat(named_struct(repeat('n', 10000), 1), 100000))",
                "from_json(concat('[', repeat('{},', 100000), '{}]'), concat('ARRAY<STRUCT<', array_join(transform(sequence(1, 1000), i -> concat('f', i, ': INT')), ','), '>>'))",
                "'a' RLIKE repeat('a', 10000000)",
                "repeat('a', 16000000) LIKE concat('%', repeat('a', 1000000), 'b')",
                "instr(repeat('a', 16000000), concat(repeat('a', 1000000), 'b'))",
                "aggregate(sequence(1, 60), 'x', (text, i) -> concat(text, text))",
                "transform(array(sequence(1, 1000000)), a -> transform(a, x -> a))",
                "transform(array(sequence(1, 1000000)), a -> transform(a, x -> array_contains(a, 1)))",
                "transform(array(sequence(1, 100000)), a -> exists(a, x -> exists(a, y -> y < 0)))"
            })
    void aResultThatWouldExplodeIsRefused(String sql) {
        assertThatThrownBy(() -> Scalars.value(sql))
                .isInstanceOfSatisfying(
                        FreshetException.class, e -> assertThat(e.errorCode()).isEqualTo(StandardError.LIMIT_EXCEEDED));
    }

    @Test
    void likeDoesNotBacktrackExponentially() {
        assertThat(Scalars.value("repeat('a', 10000) LIKE concat(repeat('%a', 100), 'b')"))
                .isEqualTo(false);
    }

    @Test
    void aLambdaMayIndexALongArrayThatItCaptures() {
        assertThat(Scalars.value("transform(array(sequence(1, 50000)), a -> size(filter(a, (x, i) -> a[i] = x)))"))
                .isEqualTo(List.of(50_000));
    }

    @Test
    void theLimitOfWorkIsForEachChunk() {
        Attribute text = new Attribute(1, "text", SimpleType.STRING, false);
        Evaluator evaluator = Scalars.evaluator(Scalars.call("octet_length", text), List.of(text), 1);
        Chunk chunk = new Chunk(100, List.of(Column.repeat(SimpleType.STRING, "x".repeat(1_000_000), 100)));

        for (int i = 0; i < 100; i++) {
            assertThat(evaluator.evaluate(chunk).get(0)).isEqualTo(1_000_000);
        }
    }

    @Test
    void hugeExponentsAreJudgedWithoutBeingExpanded() {
        assertThat(Scalars.value("try_cast('1e999999999' AS DECIMAL(10, 2))")).isNull();
        assertThat(Scalars.value("round(1.5D, -2000000000)")).isEqualTo(0.0);
    }

    @Test
    void nestingAFunctionThatUsesItsArgumentTwiceGrowsLinearly() {
        Expression nested = Literal.of(1);
        for (int depth = 0; depth < 50; depth++) {
            nested = Scalars.call("nullif", nested, Literal.of(0));
        }
        assertThat(Expressions.size(nested)).isEqualTo(101);
        assertThat(Constants.evaluate(nested)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "format_string('%d', 'x') | INVALID_PARAMETER_VALUE",
                "sequence(1, 2, -1) | INVALID_PARAMETER_VALUE",
                "map_from_arrays(array(1), array(1, 2)) | INVALID_PARAMETER_VALUE",
                "unbase64('a') | CONVERSION_INVALID_INPUT",
                "from_json('{}', 'a INT', map('timestampFormt', 'yyyy')) | UNKNOWN_OPTION"
            })
    void badArgumentsForWhichSparkHasNoErrorClassGetOne(String sql, String code) {
        assertThatThrownBy(() -> Scalars.value(sql))
                .isInstanceOfSatisfying(
                        FreshetException.class,
                        e -> assertThat(e.errorCode().code()).isEqualTo(code));
    }
}
