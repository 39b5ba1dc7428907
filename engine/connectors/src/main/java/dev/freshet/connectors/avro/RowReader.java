package dev.freshet.connectors.avro;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.connectors.cell.BadValue;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of one written schema as rows of the read schema, on one thread.
 *
 * @param misfit why no record of this schema suits the table, if that is so
 */
record RowReader(
        Schema written, ValueReader reader, @Nullable String misfit) {
    /**
     * Appends the record at the cursor and moves past it.
     *
     * @return null, or else why the record does not suit the table, in which case nothing was appended
     * @throws Malformed after which nothing was appended, and the end of the record is unknown
     */
    @Nullable
    String read(AvroInput input, int limit, StructBuilder rows) {
        int from = input.position();
        if (misfit != null) {
            input.reset(input.bytes(), from, limit).skip(written);
            return misfit;
        }
        int size = rows.size();
        try {
            reader.read(input.reset(input.bytes(), from, limit), rows);
            return null;
        } catch (BadValue e) {
            rows.truncate(size);
            input.reset(input.bytes(), from, limit).skip(written);
            return e.getMessage();
        } catch (Malformed e) {
            rows.truncate(size);
            throw e;
        }
    }
}
