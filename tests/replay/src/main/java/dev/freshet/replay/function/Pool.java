package dev.freshet.replay.function;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The values that one kind of argument takes, as SQL. The last is NULL. */
record Pool(String name, String type, List<String> values) {
    static final int ROWS = 32;
    private static final int ROWS_IN_ORDER = 7;

    static Pool parse(String entry) {
        String[] head = Entries.head(entry).split(" ", 2);
        return new Pool(
                head[0],
                head[1],
                Stream.concat(Entries.items(entry).stream(), Stream.of("NULL")).toList());
    }

    /** Some values in order, and then all of them shuffled. Two uses of a pool in one call get different columns. */
    Argument column(int use, long seed) {
        Random random = new Random(31 * (31 * seed + name.hashCode()) + use);
        List<String> cells = new ArrayList<>(values.subList(0, Math.min(ROWS_IN_ORDER, values.size())));
        while (cells.size() < ROWS) {
            List<String> round = new ArrayList<>(values);
            Collections.shuffle(round, random);
            cells.addAll(round);
        }
        return new Argument(name + use, type, List.copyOf(cells.subList(0, ROWS)));
    }
}
