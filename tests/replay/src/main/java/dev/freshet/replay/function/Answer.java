package dev.freshet.replay.function;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a call gave. A cell is a value cast to a string, null, or an error class.
 *
 * @param type null if the call failed as a whole, and then the one cell holds its error
 */
record Answer(@Nullable String type, List<Cell> cells) {
    /** A value, or with {@code isError} an error class. The class is empty where only the failure was recorded. */
    record Cell(@Nullable String text, boolean isError) {
        static final Cell SOME_ERROR = error("");

        static Cell error(String errorClass) {
            return new Cell(errorClass, true);
        }

        @Override
        public String toString() {
            if (isError) {
                return ("error " + text).strip();
            }
            return text == null ? "NULL" : "'" + text + "'";
        }
    }

    static Answer refused(String errorClass) {
        return new Answer(null, List.of(Cell.error(errorClass)));
    }

    /** Reads an array of the type and the cells, in which an error class is an array of its own. */
    static Answer of(JsonNode json) {
        return new Answer(
                json.get(0).textValue(),
                json.valueStream()
                        .skip(1)
                        .map(cell ->
                                cell.isArray() ? Cell.error(cell.path(0).asText()) : new Cell(cell.textValue(), false))
                        .toList());
    }

    JsonNode json() {
        ArrayNode json = JsonNodeFactory.instance.arrayNode().add(type);
        for (Cell cell : cells) {
            if (cell.equals(Cell.SOME_ERROR)) {
                json.addArray();
            } else {
                (cell.isError() ? json.addArray() : json).add(cell.text());
            }
        }
        return json;
    }

    boolean isRefused() {
        return type == null;
    }
}
