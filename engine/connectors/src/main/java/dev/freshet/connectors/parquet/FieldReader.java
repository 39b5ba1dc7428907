package dev.freshet.connectors.parquet;

import dev.freshet.api.column.Column;

/** Reads one field of a row group, at any depth. */
interface FieldReader {
    /** The field's values in the next rows. Inside a list, there may be more or fewer of them than rows. */
    Column read(int rows);

    /** The levels that the last read met, in any one physical column of the field. */
    Levels levels();
}
