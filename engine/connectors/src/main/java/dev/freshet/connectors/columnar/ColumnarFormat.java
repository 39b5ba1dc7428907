package dev.freshet.connectors.columnar;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.option.Sizes;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.Definitions;
import dev.freshet.connectors.document.FormatError;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.List;

/** A format whose files declare their columns, and store each apart. */
public abstract class ColumnarFormat implements Format {
    /** How many structs, arrays and maps may lie inside one another. */
    public static final int MAX_DEPTH = 100;

    static final String FILES_ONLY = "This format holds whole files and not single messages. Use json, csv or avro.";

    /** The option that says how many bytes of rows are gathered before they are written as a section. */
    protected static Option<Long> sectionSize(String name, String section) {
        return Option.of(name, "The size at which " + section + " is ended.", text -> {
                    long bytes = Sizes.parse(text);
                    if (bytes > 1 << 30) {
                        throw new IllegalArgumentException("a size of at most '1g'");
                    }
                    return bytes;
                })
                .withDefault("64m");
    }

    /** The error of an encoder that is asked for a message. */
    public static FreshetException noMessages() {
        return new FreshetException(StandardError.UNSUPPORTED_FEATURE, FILES_ONLY);
    }

    @Override
    public final List<Option<?>> readOptions() {
        return List.of();
    }

    @Override
    public final boolean isSelfDescribing() {
        return true;
    }

    @Override
    public final boolean splittable(Options options) {
        return true;
    }

    @Override
    public final StructType inferSchema(SeekableByteChannel file, String origin, Options options, ZoneId timeZone)
            throws IOException {
        FileBytes bytes = FileBytes.of(file);
        try {
            return bytes.size() == 0 ? StructType.of() : declaredSchema(bytes);
        } catch (IOException | RuntimeException e) {
            bytes.rethrowFailure();
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    origin + ": " + Unreadable.from(e, "The file").getMessage(),
                    e);
        }
    }

    /** The columns that a file declares. */
    protected abstract StructType declaredSchema(FileBytes file) throws IOException;

    /** Whether a column may have the type of a bare NULL. */
    protected abstract boolean holdsVoid();

    @Override
    public final void check(StructType schema) {
        schema.fields().forEach(field -> check(field.name(), field.type(), 0));
    }

    private void check(String column, DataType type, int depth) {
        if (depth > MAX_DEPTH) {
            throw refusal(column, "types nested over " + MAX_DEPTH + " deep", "Flatten it");
        }
        if (type == SimpleType.INTERVAL) {
            throw refusal(column, "calendar intervals", "Use a year-month or day-time interval, or a string");
        }
        if (type == SimpleType.VOID && !holdsVoid()) {
            throw refusal(column, "the type of a bare NULL", "Cast the NULL to a type");
        }
        if (type instanceof ArrayType array) {
            check(column, array.element(), depth + 1);
        } else if (type instanceof MapType map) {
            check(column, map.key(), depth + 1);
            check(column, map.value(), depth + 1);
        } else if (type instanceof StructType struct) {
            if (struct.size() == 0) {
                throw refusal(column, "a struct without fields", "Give the struct a field");
            }
            Definitions.requireDistinctNames(
                    struct.names(), "Give each field of `" + column + "` a name of its own with named_struct.");
            struct.types().forEach(field -> check(column, field, depth + 1));
        }
    }

    private FreshetException refusal(String column, String what, String remedy) {
        return new FreshetException(
                FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                "The " + name() + " format cannot hold " + what + ", as in the column `" + column + "`. " + remedy
                        + ", or leave the column out.");
    }
}
