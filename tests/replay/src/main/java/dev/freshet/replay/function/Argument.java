package dev.freshet.replay.function;

import java.util.List;

/** A column of generated values, as SQL. */
record Argument(String name, String type, List<String> cells) {
    String cell(int row) {
        return "CAST(" + cells.get(row) + " AS " + type + ")";
    }
}
