package dev.freshet.catalog.command;

import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.util.List;
import java.util.stream.Stream;

/** A statement's result. */
record Answer(StructType schema, List<Row> rows) {
    static final Answer NONE = new Answer(StructType.of(), List.of());

    /** A result whose columns are all strings. */
    static Answer ofText(List<Row> rows, String... columns) {
        return new Answer(
                new StructType(Stream.of(columns)
                        .map(name -> new Field(name, SimpleType.STRING))
                        .toList()),
                rows);
    }

    static Answer ofLines(String column, List<String> lines) {
        return ofText(lines.stream().map(line -> Row.of(line)).toList(), column);
    }
}
