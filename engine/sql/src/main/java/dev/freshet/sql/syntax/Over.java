package dev.freshet.sql.syntax;

import dev.freshet.api.error.Position;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows OVER. */
public sealed interface Over {
    /** The name of a window that the WINDOW clause defines. */
    record Reference(Position position, String name) implements Over {}

    /** PARTITION BY and ORDER BY, either of which may be empty, and the frame if one is written. */
    record Ordering(
            List<Term> partition,
            List<Query.SortItem> order,
            @Nullable Extent frame) implements Over {
        public List<Term> terms() {
            return Stream.concat(partition.stream(), order.stream().map(Query.SortItem::term))
                    .toList();
        }
    }

    /** A frame as written: one of ROWS, or else of RANGE. */
    record Extent(Position position, boolean countsRows, Edge start, Edge end) {}

    /** One end of a frame. Without an offset, one that precedes or follows is UNBOUNDED. */
    record Edge(Side side, @Nullable Term offset) {
        public static final Edge FIRST = new Edge(Side.PRECEDING, null);
        public static final Edge CURRENT = new Edge(Side.CURRENT, null);
        public static final Edge LAST = new Edge(Side.FOLLOWING, null);
    }

    enum Side {
        PRECEDING,
        CURRENT,
        FOLLOWING
    }

    /** One window of a WINDOW clause. */
    record Definition(String name, Ordering ordering) {}
}
