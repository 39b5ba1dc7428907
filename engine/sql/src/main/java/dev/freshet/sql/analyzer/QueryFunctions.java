package dev.freshet.sql.analyzer;

import dev.freshet.sql.function.FunctionDescription;
import dev.freshet.sql.function.FunctionDescription.Kind;
import java.util.List;

/** Describes the functions that the analyzer itself resolves, since they shape the query that they stand in. */
public final class QueryFunctions {
    private static final String TIES = " OVER (ORDER BY x) FROM VALUES 10, 20, 20, 30 t(x)";
    private static final String STEPS = " OVER (ORDER BY x) FROM VALUES 10, 20, 30 t(x)";
    private static final String TIMES = " FROM VALUES '2026-03-02 12:01', '2026-03-02 12:04', '2026-03-02 12:12' t(ts)";

    private static final Section WINDOW = new Section(Kind.WINDOW, "Window functions");
    private static final Section GENERATOR = new Section(Kind.GENERATOR, "Generators");
    private static final Section GROUPING = new Section(Kind.GROUPING, "Grouping");

    public static final List<FunctionDescription> ALL = List.of(
            WINDOW.function(
                    "row_number", "", "The row's place in its partition, from 1.", "row_number()" + TIES, "1; 2; 3; 4"),
            WINDOW.function(
                    "rank",
                    "",
                    "One more than the number of rows before the row and its peers.",
                    "rank()" + TIES,
                    "1; 2; 2; 4"),
            WINDOW.function(
                    "dense_rank", "", "As `rank`, without gaps after ties.", "dense_rank()" + TIES, "1; 2; 2; 3"),
            WINDOW.function(
                    "percent_rank",
                    "",
                    "The rank, scaled to run from 0 to 1.",
                    "percent_rank()" + STEPS,
                    "0.0; 0.5; 1.0"),
            WINDOW.function(
                    "cume_dist",
                    "",
                    "The share of the partition that is before the row or ties with it.",
                    "cume_dist()" + TIES,
                    "0.25; 0.75; 0.75; 1.0"),
            WINDOW.function(
                    "ntile",
                    "[n]",
                    "Which of `n` buckets the row is in, from 1. The first buckets take the rows left over.",
                    "ntile(2)" + STEPS,
                    "1; 1; 2"),
            WINDOW.function(
                    "lag",
                    "x[, offset[, default[, ignoreNulls]]]",
                    "`x` of the row that is `offset` rows earlier, 1 by default; or `default` if there is none.",
                    "lag(x)" + STEPS,
                    "NULL; 10; 20"),
            WINDOW.function(
                    "lead",
                    "x[, offset[, default[, ignoreNulls]]]",
                    "As `lag`, for a later row.",
                    "lead(x, 1, 0)" + STEPS,
                    "20; 30; 0"),
            WINDOW.function(
                    "nth_value",
                    "x, n",
                    "`x` of the frame's row `n`, from 1; or null if the frame is shorter.",
                    "nth_value(x, 2)" + STEPS,
                    "NULL; 20; 20"),
            GENERATOR.function(
                    "explode",
                    "collection",
                    "A row for each element of an array, as `col`, or each entry of a map, as `key` and `value`.",
                    "explode(array(7, 8))",
                    "7; 8"),
            GENERATOR.function(
                    "explode_outer",
                    "collection",
                    "As `explode`, with a row of nulls for a null or empty collection.",
                    "explode_outer(array())",
                    "NULL"),
            GENERATOR.function(
                    "posexplode",
                    "collection",
                    "As `explode`, after a column `pos` that counts from 0.",
                    "posexplode(array(7, 8))",
                    "0, 7; 1, 8"),
            GENERATOR.function(
                    "posexplode_outer",
                    "collection",
                    "As `posexplode`, with a row of nulls for a null or empty collection.",
                    "posexplode_outer(array())",
                    "NULL, NULL"),
            GENERATOR.function(
                    "inline",
                    "structs",
                    "A row for each struct of an array, with a column for each field.",
                    "inline(array((1, 'a'), (2, 'b')))",
                    "1, a; 2, b"),
            GENERATOR.function(
                    "inline_outer",
                    "structs",
                    "As `inline`, with a row of nulls for a null or empty array.",
                    "inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>))",
                    "NULL"),
            GENERATOR.function(
                    "stack",
                    "n, value, ...",
                    "The values dealt into `n` rows, from left to right.",
                    "stack(2, 1, 2, 3)",
                    "1, 2; 3, NULL"),
            GENERATOR.function(
                    "json_tuple",
                    "json, key, ...",
                    "One row, with the text of each key's value in a JSON object.",
                    "json_tuple('{\"a\": 1}', 'a', 'b')",
                    "1, NULL"),
            GROUPING.function(
                    "grouping",
                    "key",
                    "1 where the row's grouping set lacks the key, and otherwise 0.",
                    "k, grouping(k) FROM VALUES 'a' t(k) GROUP BY ROLLUP(k) ORDER BY 2",
                    "a, 0; NULL, 1"),
            GROUPING.function(
                    "grouping_id",
                    "[key, ...]",
                    "The bits of `grouping` for all the keys, with the first key's highest.",
                    "grouping_id() FROM VALUES (1, 2) t(a, b) GROUP BY ROLLUP(a, b) ORDER BY 1",
                    "0; 1; 3"),
            GROUPING.function(
                    "window",
                    "time, size[, slide[, offset]]",
                    "Each span of time that a row falls in, as a struct of `start` and `end`.",
                    "minute(window.start), count(*)" + TIMES + " GROUP BY window(ts, '10 minutes') ORDER BY 1",
                    "0, 2; 10, 1"),
            GROUPING.function(
                    "session_window",
                    "time, gap",
                    "The span of a run of rows in which each follows the last within the gap.",
                    "minute(session_window.end), count(*)" + TIMES
                            + " GROUP BY session_window(ts, '5 minutes') ORDER BY 1",
                    "9, 2; 17, 1"));

    private record Section(Kind kind, String title) {
        FunctionDescription function(String name, String parameters, String text, String selected, String result) {
            return new FunctionDescription(
                    List.of(name), kind, title, List.of(parameters), text, "SELECT " + selected, result);
        }
    }

    private QueryFunctions() {}
}
