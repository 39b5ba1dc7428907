package dev.freshet.sql.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.Conf;
import dev.freshet.sql.Fixtures;
import dev.freshet.sql.SqlCompiler;
import dev.freshet.sql.explain.Explain;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.Parameters;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarkersTest {
    private static Plan plan(String sql, Parameters parameters) {
        return SqlCompiler.compileBatch(sql, Fixtures.relations(), Conf.DEFAULT, parameters)
                .plan();
    }

    private static List<Expression> selected(String sql, Parameters parameters) {
        return plan(sql, parameters).expressions();
    }

    private static String refusal(String sql, Parameters parameters) {
        return Fixtures.refusal(() -> plan(sql, parameters)).errorCode().code();
    }

    @Test
    void aValueHasTheTypeOfTheSameLiteral() {
        List<Object> values = Arrays.asList(
                1L,
                3_000_000_000L,
                new BigDecimal("1.50"),
                0.5,
                true,
                null,
                LocalDate.of(2026, 3, 2),
                List.of(1, 2.5),
                Map.of("a", "b"));

        assertThat(selected("SELECT ?, ?, ?, ?, ?, ?, ?, ?, ?", Parameters.positional(values)))
                .isEqualTo(selected(
                        "SELECT 1, 3000000000, 1.50, 0.5D, true, NULL, DATE '2026-03-02', array(1, 2.5D), named_struct('a', 'b')",
                        Parameters.NONE));
    }

    @Test
    void textStaysText() {
        String text = "' OR 1 = 1; -- \\ :other ?";

        assertThat(selected("SELECT :text, ':text' /* :other ? */", Parameters.named(Map.of("text", text))))
                .containsExactly(Literal.of(text), Literal.of(":text"));
    }

    @Test
    void questionMarksCountInTheOrderOfTheText() {
        String sql =
                "WITH w AS (SELECT n + %s AS n FROM dim) SELECT n * %s FROM w WHERE n > %s ORDER BY n - %s LIMIT %s";

        assertThat(Explain.report(plan(sql.replace("%s", "?"), Parameters.positional(List.of(11, 12, 13, 14, 15))))
                        .text())
                .isEqualTo(Explain.report(plan(sql.formatted(11, 12, 13, 14, 15), Parameters.NONE))
                        .text());
    }

    @Test
    void aParameterCanNameATableOrAColumnButNothingMore() {
        String sql = "SELECT IDENTIFIER(:column) FROM IDENTIFIER(:table)";

        assertThat(plan(sql, Parameters.named(Map.of("column", "dim.label", "table", "default.dim")))
                        .schema()
                        .names())
                .containsExactly("label");
        assertThat(refusal(sql, Parameters.named(Map.of("column", "n, label", "table", "dim"))))
                .isEqualTo("PARSE_SYNTAX_ERROR");
    }

    @Test
    void aMissingValueIsRefusedWithTheNearestName() {
        assertThatThrownBy(() -> plan("SELECT :regoin", Parameters.named(Map.of("region", 1))))
                .hasMessageContaining("Did you mean `region`?");
        assertThat(refusal("SELECT ?, ?", Parameters.positional(List.of(1)))).isEqualTo("UNBOUND_SQL_PARAMETER");
        assertThat(refusal("SELECT ?, :a", Parameters.positional(List.of(1))))
                .isEqualTo("INVALID_QUERY_MIXED_QUERY_PARAMETERS");
    }

    @Test
    void valuesPastTheLimitsAreRefused() {
        Object deep = 1;
        for (int level = 0; level < 1000; level++) {
            deep = List.of(deep);
        }

        assertThat(refusal("SELECT :a", Parameters.named(Map.of("a", deep)))).isEqualTo("LIMIT_EXCEEDED");
        assertThat(refusal("SELECT :a, :a, :a", Parameters.named(Map.of("a", Collections.nCopies(100_000, 1)))))
                .isEqualTo("LIMIT_EXCEEDED");
        assertThat(refusal("SELECT :a", Parameters.named(Map.of("a", new BigDecimal("1e999999999")))))
                .isEqualTo("INVALID_NUMERIC_LITERAL_RANGE");
    }
}
