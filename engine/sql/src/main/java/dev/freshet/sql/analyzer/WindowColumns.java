package dev.freshet.sql.analyzer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows which columns are windows, through aliases and subqueries. A struct that only looks like one is not. */
final class WindowColumns {
    /** The function that made a window. */
    enum Kind {
        TIME,
        SESSION
    }

    /** @param size null for a session */
    private record Shape(Kind kind, @Nullable Duration size) {}

    private final Map<Attribute, Shape> shapes = new HashMap<>();

    /** Only a plain copy of an event time is one, and the {@code window_time} of such a copy. */
    static boolean isEventTime(Expression value) {
        Expression source = value instanceof Call call && call.is("window_time")
                ? call.arguments().get(0)
                : value;
        return source instanceof Attribute column && column.isEventTime();
    }

    void addTimeWindow(Attribute column, Duration size) {
        shapes.put(column, new Shape(Kind.TIME, size));
    }

    void addSession(Attribute column) {
        shapes.put(column, new Shape(Kind.SESSION, null));
    }

    /** Makes {@code column} the kind of window that its value is, if any. */
    void copy(Expression value, Attribute column) {
        unite(List.of(value), column);
    }

    /** The same for several values. As in Spark, the first decides on a session; time windows must have one size. */
    void unite(List<? extends Expression> values, Attribute column) {
        Shape shape = shapeOf(values.get(0));
        if (shape != null
                && (shape.kind() == Kind.SESSION || values.stream().allMatch(value -> shape.equals(shapeOf(value))))) {
            shapes.put(column, shape);
        }
    }

    boolean is(Expression value, Kind kind) {
        Shape shape = shapeOf(value);
        return shape != null && shape.kind() == kind;
    }

    private @Nullable Shape shapeOf(Expression value) {
        return value instanceof Attribute column ? shapes.get(column) : null;
    }
}
