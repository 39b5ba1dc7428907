package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.StructType;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Puts a struct together from its fields. */
final class StructReader implements FieldReader {
    private final Stored.Struct stored;
    private final StructType type;
    private final List<@Nullable FieldReader> fields;
    private final @Nullable FieldReader witness;
    private final Levels levels;

    /**
     * Takes a reader for each declared field, or null where the file does not have it.
     *
     * @param witness is read for its levels alone, if there is no other reader
     */
    StructReader(
            Stored.Struct stored, StructType type, List<@Nullable FieldReader> fields, @Nullable FieldReader witness) {
        this.stored = stored;
        this.type = type;
        this.fields = fields;
        this.witness = witness;
        levels = witness != null
                ? witness.levels()
                : fields.stream()
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()
                        .levels();
    }

    /** Reads the fields that the file has. Once that is done, {@code count} tells how long to make the others. */
    static List<Column> readFields(StructType type, List<@Nullable FieldReader> fields, int rows, IntSupplier count) {
        Column[] columns = new Column[fields.size()];
        for (int i = 0; i < columns.length; i++) {
            FieldReader field = fields.get(i);
            if (field != null) {
                columns[i] = field.read(rows);
            }
        }
        int size = count.getAsInt();
        for (int i = 0; i < columns.length; i++) {
            if (fields.get(i) == null) {
                columns[i] = Column.repeat(type.field(i).type(), null, size);
            } else if (columns[i].size() != size) {
                throw new IllegalStateException(
                        "the field `" + type.field(i).name() + "` has more or fewer values than those beside it");
            }
        }
        return List.of(columns);
    }

    @Override
    public Column read(int rows) {
        if (witness != null) {
            witness.read(rows);
        }
        List<Column> columns = readFields(type, fields, rows, () -> levels.count(stored.nesting()));
        int size = columns.isEmpty()
                ? levels.count(stored.nesting())
                : columns.get(0).size();
        return new StructColumn(type, size, columns, levels.nulls(stored.nesting(), stored.definition(), size));
    }

    @Override
    public Levels levels() {
        return levels;
    }
}
