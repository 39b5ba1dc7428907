package dev.freshet.connectors.avro;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.connectors.cell.BadValue;

/** Reads one value and appends it to a column. It throws {@link Malformed} or {@link BadValue}. */
interface ValueReader {
    void read(AvroInput input, ColumnBuilder column);
}
