package dev.freshet.connectors.json;

import dev.freshet.api.column.StructBuilder;

/** What becomes of each record that a document or a message holds. */
interface RecordReader {
    /** As {@link ValueReader#read}, for a record that starts with a brace. */
    int readObject(byte[] bytes, int start, StructBuilder rows);
}
