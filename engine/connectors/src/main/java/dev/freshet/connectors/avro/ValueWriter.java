package dev.freshet.connectors.avro;

import dev.freshet.api.column.Column;

/** Writes one row of a column. */
interface ValueWriter {
    void write(Column column, int row, AvroOutput output);
}
