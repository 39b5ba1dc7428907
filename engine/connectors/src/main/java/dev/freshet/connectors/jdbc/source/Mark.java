package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.source.Offset;
import java.util.Map;
import java.util.Objects;

/**
 * A stream's offset: a value of the growing column.
 *
 * @param revision grows whenever further rows turn up at a value that was reached before
 */
record Mark(long value, long revision) {
    private static final String VALUE = "value";
    private static final String REVISION = "revision";

    static Mark of(Offset offset) {
        return new Mark(
                Objects.requireNonNull(offset.positions().get(VALUE)),
                Objects.requireNonNull(offset.positions().get(REVISION)));
    }

    Offset offset() {
        return new Offset(Map.of(VALUE, value, REVISION, revision));
    }

    boolean isBefore(Mark other) {
        return value < other.value || (value == other.value && revision < other.revision);
    }
}
