package dev.freshet.replay.function;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One call of a function, over its columns of arguments. */
public final class FunctionCall {
    private static final Pattern POOL = Pattern.compile("#([a-z]\\w*)");

    private final String function;
    private final String text;
    private final Form form;
    private final List<Argument> arguments = new ArrayList<>();
    private final String sql;

    FunctionCall(String function, String text, Form form, Map<String, Pool> pools, long seed) {
        this.function = function;
        this.text = text;
        this.form = form;
        Map<String, Integer> uses = new HashMap<>();
        sql = POOL.matcher(text).replaceAll(match -> {
            Pool pool = Objects.requireNonNull(pools.get(match.group(1)), () -> text + " names an unknown pool");
            Argument argument = pool.column(uses.merge(pool.name(), 1, Integer::sum), seed);
            arguments.add(argument);
            return argument.name();
        });
    }

    public String function() {
        return function;
    }

    /** The call with the names of its pools, such as {@code left(#text, #index)}. */
    public String text() {
        return text;
    }

    Form form() {
        return form;
    }

    String sql() {
        return sql;
    }

    List<Argument> arguments() {
        return arguments;
    }

    /** The rows that the answer covers. For a scalar function, a row that repeats an earlier one is left out. */
    List<Integer> rows() {
        Set<String> seen = new HashSet<>();
        return IntStream.range(0, Pool.ROWS)
                .filter(row -> form != Form.SCALAR || seen.add(describe(row)))
                .boxed()
                .toList();
    }

    String describe(int row) {
        return arguments.stream()
                .map(argument -> argument.cells().get(row))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Changes with the arguments, which are not recorded. */
    String fingerprint() {
        return Integer.toHexString(arguments.stream()
                .flatMap(argument -> IntStream.range(0, Pool.ROWS).mapToObj(argument::cell))
                .toList()
                .hashCode());
    }
}
