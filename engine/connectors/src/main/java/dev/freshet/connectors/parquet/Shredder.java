package dev.freshet.connectors.parquet;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.column.MapColumn;
import dev.freshet.api.column.ObjectColumn;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;

/** Writes one chunk to the physical columns of a row group, a whole column at a time. */
final class Shredder {
    private final ColumnWriteStore store;
    private final Iterator<ColumnDescriptor> leaves;
    private final TimestampLayout timestamps;

    Shredder(ColumnWriteStore store, List<ColumnDescriptor> leaves, TimestampLayout timestamps) {
        this.store = store;
        this.leaves = leaves.iterator();
        this.timestamps = timestamps;
    }

    void write(Chunk chunk) {
        writeOptional(chunk.columns(), Entries.ofRows(chunk.size()));
        // Pages end only here, so each begins with a row.
        for (int row = 0; row < chunk.size(); row++) {
            store.endRecord();
        }
    }

    private void writeOptional(List<Column> columns, Entries entries) {
        columns.forEach(column -> write(column, entries.present(column)));
    }

    private void write(Column column, Entries entries) {
        if (column instanceof StructColumn struct) {
            writeOptional(struct.fields(), entries);
        } else if (column instanceof ArrayColumn array) {
            writeOptional(List.of(array.elements()), entries.elements(array.starts(), array.ends()));
        } else if (column instanceof MapColumn map) {
            Entries pairs = entries.elements(map.starts(), map.ends());
            write(map.keys(), pairs);
            writeOptional(List.of(map.values()), pairs);
        } else {
            ColumnDescriptor leaf = leaves.next();
            ColumnWriter writer = store.getColumnWriter(leaf);
            RowWriter values = rowWriter(column, leaf.getPrimitiveType(), writer, entries.definition);
            for (int i = 0; i < entries.rows.length; i++) {
                if (entries.rows[i] < 0) {
                    writer.writeNull(entries.repetitions[i], ~entries.rows[i]);
                } else {
                    values.write(entries.rows[i], entries.repetitions[i]);
                }
            }
        }
    }

    private RowWriter rowWriter(Column column, PrimitiveType physical, ColumnWriter writer, int level) {
        if (column instanceof LongColumn longs) {
            long[] values = longs.values();
            boolean inMillis = column.type() == SimpleType.TIMESTAMP && timestamps == TimestampLayout.TIMESTAMP_MILLIS;
            return switch (physical.getPrimitiveTypeName()) {
                case INT32 -> (row, repetition) -> writer.write((int) values[row], repetition, level);
                case INT96 ->
                    (row, repetition) ->
                            writer.write(Binary.fromConstantByteArray(Int96.of(values[row])), repetition, level);
                default ->
                    (row, repetition) -> writer.write(
                            inMillis ? Math.floorDiv(values[row], Micros.PER_MILLI) : values[row], repetition, level);
            };
        }
        if (column instanceof DoubleColumn doubles) {
            double[] values = doubles.values();
            return column.type() == SimpleType.FLOAT
                    ? (row, repetition) -> writer.write((float) values[row], repetition, level)
                    : (row, repetition) -> writer.write(values[row], repetition, level);
        }
        if (column instanceof BytesColumn bytes) {
            int[] starts = bytes.starts();
            int[] ends = bytes.ends();
            // Marked as reused, so that a dictionary copies the value and does not keep the chunk alive.
            return (row, repetition) -> writer.write(
                    Binary.fromReusedByteArray(bytes.data(), starts[row], ends[row] - starts[row]), repetition, level);
        }
        if (column instanceof BooleanColumn booleans) {
            return (row, repetition) -> writer.write(booleans.values()[row], repetition, level);
        }
        Object[] decimals = ((ObjectColumn) column).values();
        return (row, repetition) ->
                writer.write(unscaled((BigDecimal) decimals[row], physical.getTypeLength()), repetition, level);
    }

    private static Binary unscaled(BigDecimal decimal, int length) {
        byte[] shortest = decimal.unscaledValue().toByteArray();
        byte[] padded = new byte[length];
        Arrays.fill(padded, (byte) (decimal.signum() < 0 ? -1 : 0));
        System.arraycopy(shortest, 0, padded, length - shortest.length, shortest.length);
        return Binary.fromConstantByteArray(padded);
    }

    private interface RowWriter {
        void write(int row, int repetition);
    }
}
