package dev.freshet.replay.function;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.freshet.replay.function.Answer.Cell;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A statement that runs some calls of one form over some rows of their arguments, and the reading of its result. Values
 * come back as their text in hexadecimal, so that neither JSON nor a bad encoding blurs them.
 *
 * @param catching whether a row that fails gives an error cell and spares the others, which only Spark can do
 */
record Probe(List<FunctionCall> calls, List<Integer> rows, boolean ansi, boolean catching) {
    /** A zone with summer time, in which the pools have a gap and an overlap. */
    private static final String ZONE = "America/New_York";

    /** The first row of each group after the first. They hold one row, ordinary values, and then shuffled ones. */
    private static final int[] GROUP_STARTS = {1, 3, 7, 11, 17};

    /** The statement, as a case file lists it. */
    JsonNode statement() {
        ObjectNode statement = JsonNodeFactory.instance.objectNode().put("sql", sql());
        statement
                .putObject("conf")
                .put("spark.sql.session.timeZone", ZONE)
                .put("spark.sql.ansi.enabled", String.valueOf(ansi));
        return statement;
    }

    private Form form() {
        return calls.get(0).form();
    }

    private String sql() {
        String items = each(i -> calls.get(i).sql() + " AS v" + i);
        String first = calls.get(0).sql();
        String source = switch (form()) {
            case SCALAR, VOLATILE -> table();
            case AGGREGATE -> "(SELECT g AS n, " + items + " FROM " + table() + " GROUP BY g)";
            case WINDOW -> "(SELECT n, " + items + " FROM " + table() + ")";
            case GENERATOR -> "(SELECT n, struct(made.*) AS v0 FROM " + table() + " LATERAL VIEW " + first + " made)";
            case QUERY -> "(WITH t AS (SELECT * FROM " + table() + ") " + first + ")";
        };
        IntFunction<String> value = i ->
                form() == Form.SCALAR || form() == Form.VOLATILE ? calls.get(i).sql() : "v" + i;
        return "SELECT n, " + each(i -> "typeof(" + value.apply(i) + "), " + spelled(value.apply(i))) + " FROM "
                + source;
    }

    private String each(IntFunction<String> item) {
        return IntStream.range(0, calls.size()).mapToObj(item).collect(Collectors.joining(", "));
    }

    /** A leading zero byte tells a value from NULL, which is empty. Spark's try_to_binary catches its argument's errors. */
    private String spelled(String value) {
        String hex = "coalesce(concat('00', hex(CAST(" + value + " AS STRING))), '')";
        return catching ? "hex(try_to_binary(" + hex + ", 'hex'))" : hex;
    }

    private String table() {
        List<Argument> columns = calls.stream()
                .flatMap(call -> call.arguments().stream())
                .distinct()
                .toList();
        String values = rows.stream()
                .map(row -> columns.stream()
                        .map(column -> ", " + column.cell(row))
                        .collect(Collectors.joining("", "(" + row + ", " + groupOf(row), ")")))
                .collect(Collectors.joining(", "));
        return "VALUES " + values
                + columns.stream()
                        .map(column -> ", " + column.name())
                        .collect(Collectors.joining("", " AS t(n, g", ")"));
    }

    private static long groupOf(int row) {
        return IntStream.of(GROUP_STARTS).filter(start -> start <= row).count();
    }

    /** One call's part of the statement's {@code rows}, in the order of their numbers. */
    Answer read(JsonNode result, int call) {
        List<JsonNode> ordered = result.get("rows")
                .valueStream()
                .sorted(Comparator.comparingInt(
                                (JsonNode row) -> Integer.parseInt(row.get(0).toString()))
                        .thenComparing(row -> form() == Form.QUERY ? row.toString() : ""))
                .toList();
        String type = ordered.isEmpty() ? "" : ordered.get(0).get(1 + 2 * call).asText();
        return new Answer(
                type,
                form() == Form.VOLATILE
                        ? List.of()
                        : ordered.stream()
                                .map(row -> cell(row.get(2 + 2 * call)))
                                .toList());
    }

    private static Cell cell(JsonNode hex) {
        if (hex.isNull()) {
            return Cell.SOME_ERROR;
        }
        return new Cell(hex.asText().isEmpty() ? null : text(hex.asText().substring(2)), false);
    }

    private static String text(String hex) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(HexFormat.of().parseHex(hex)))
                    .toString();
        } catch (CharacterCodingException e) {
            return "0x" + hex;
        }
    }
}
