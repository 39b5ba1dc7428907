package dev.freshet.connectors.kafka.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The raw columns that stand beside those of a decoded value, each under its name with an underscore before it. */
public final class MetadataColumns {
    static final Option<Boolean> INCLUDE_HEADERS = Option.flag(
                    "includeHeaders", "Whether the columns include `headers`, or with a `valueFormat` `_headers`.")
            .withDefault("false");
    static final Option<Boolean> INCLUDE_METADATA = Option.flag(
                    "includeMetadata",
                    "With a `valueFormat`, whether the columns include `_key`, `_offset`, `_timestamp` and the like.")
            .withDefault("false");

    private final List<RawColumn> columns;

    public MetadataColumns(Options options) {
        columns = Stream.of(RawColumn.values())
                .filter(column -> column != RawColumn.VALUE)
                .filter(column -> options.get(column == RawColumn.HEADERS ? INCLUDE_HEADERS : INCLUDE_METADATA))
                .toList();
    }

    private static String nameOf(RawColumn column) {
        return "_" + column.field().name();
    }

    Optional<RawColumn> named(String name) {
        return columns.stream()
                .filter(column -> nameOf(column).equalsIgnoreCase(name))
                .findFirst();
    }

    /** The columns that come from the value. */
    public StructType remainderOf(StructType schema) {
        return new StructType(schema.fields().stream()
                .filter(field -> named(field.name()).isEmpty())
                .toList());
    }

    /** The schema with those that it does not declare at its end. The key may be declared as a string. */
    StructType addTo(StructType declared) {
        List<Field> fields = new ArrayList<>(declared.fields());
        for (RawColumn column : columns) {
            DataType type = column.field().type();
            int index = declared.indexOf(nameOf(column));
            if (index < 0) {
                fields.add(new Field(nameOf(column), type));
            } else if (!fields.get(index).type().equals(type)
                    && (column != RawColumn.KEY || fields.get(index).type() != SimpleType.STRING)) {
                throw new FreshetException(
                        ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                        "The column `" + nameOf(column) + "` comes from Kafka, and is " + type.sql()
                                + ". Leave it out of the `schema`.");
            }
        }
        return new StructType(fields);
    }
}
