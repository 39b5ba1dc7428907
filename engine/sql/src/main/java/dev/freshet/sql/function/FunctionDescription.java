package dev.freshet.sql.function;

import java.util.List;

/**
 * What the manual says of one function, of any kind.
 *
 * @param names its name in lower case, and then any other names
 * @param family the section of the manual that lists it
 * @param parameterLists what stands between the parentheses, for each way of calling it
 * @param example a call; or a whole query, for a function that is neither scalar nor aggregate
 * @param result the example's value as text. A query's columns are parted by commas, and its rows by semicolons
 */
public record FunctionDescription(
        List<String> names,
        Kind kind,
        String family,
        List<String> parameterLists,
        String description,
        String example,
        String result) {

    /** Where a function can stand. One for {@code GROUPING} makes or inspects the keys of a GROUP BY. */
    public enum Kind {
        SCALAR,
        AGGREGATE,
        WINDOW,
        GENERATOR,
        GROUPING
    }

    public String name() {
        return names.get(0);
    }

    /** Each way of calling it by its first name, such as {@code lpad(text, length)}. An operator is its symbol. */
    public List<String> signatures() {
        return Character.isLetter(name().charAt(0))
                ? parameterLists.stream().map(list -> name() + "(" + list + ")").toList()
                : List.of(name());
    }
}
