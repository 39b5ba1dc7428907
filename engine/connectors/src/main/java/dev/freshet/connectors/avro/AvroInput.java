package dev.freshet.connectors.avro;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.avro.Schema;

/** A cursor over Avro's binary encoding. Every length is checked against the bytes that are there. */
final class AvroInput {
    /** A record's size does not bound its values, since a null or an empty record takes no bytes. */
    static final int MAX_VALUES = 8_000_000;

    private static final int MAX_DEPTH = 500;
    private static final VarHandle FLOATS =
            MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[0];
    private int position;
    private int limit;
    private long values;

    /** Points the cursor at the start of a record. */
    AvroInput reset(byte[] source, int from, int to) {
        bytes = source;
        position = from;
        limit = to;
        values = 0;
        return this;
    }

    byte[] bytes() {
        return bytes;
    }

    int position() {
        return position;
    }

    /** Moves past some bytes, and returns where they start. */
    int take(long length) {
        if (length < 0 || length > limit - position) {
            throw new Malformed(length < 0 ? "a length is negative" : "it ends in the middle of a value");
        }
        int start = position;
        position += (int) length;
        return start;
    }

    boolean readBoolean() {
        byte value = bytes[take(1)];
        if ((value & ~1) != 0) {
            throw new Malformed("a boolean is neither 0 nor 1");
        }
        return value == 1;
    }

    long readLong() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes[take(1)];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new Malformed("a number is longer than 64 bits");
    }

    float readFloat() {
        return (float) FLOATS.get(bytes, take(Float.BYTES));
    }

    double readDouble() {
        return (double) DOUBLES.get(bytes, take(Double.BYTES));
    }

    /** Which of a union's branches or an enum's symbols follows. */
    int readChoice(int choices) {
        long index = readLong();
        if (index < 0 || index >= choices) {
            throw new Malformed("a union or an enum of " + choices + " choices has the index " + index);
        }
        return (int) index;
    }

    /** The number of items in the next block of an array or a map, each of {@code cost} values. The last has none. */
    int readItemCount(int cost) {
        long count = readLong();
        if (count < 0) {
            readLong();
            count = count == Long.MIN_VALUE ? Long.MAX_VALUE : -count;
        }
        spend(Math.min(count, Integer.MAX_VALUE) * cost);
        return (int) count;
    }

    private void spend(long more) {
        values += more;
        if (values > MAX_VALUES) {
            throw new Malformed("a record has more than the limit of " + MAX_VALUES + " values");
        }
    }

    void skip(Schema schema) {
        skip(schema, 0);
    }

    private void skip(Schema schema, int depth) {
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> take(1);
            case INT, LONG, ENUM -> readLong();
            case FLOAT -> take(Float.BYTES);
            case DOUBLE -> take(Double.BYTES);
            case STRING, BYTES -> take(readLong());
            case FIXED -> take(schema.getFixedSize());
            case UNION ->
                skip(schema.getTypes().get(readChoice(schema.getTypes().size())), depth);
            case ARRAY -> skipItems(schema.getElementType(), false, deeper(depth));
            case MAP -> skipItems(schema.getValueType(), true, deeper(depth));
            case RECORD -> skipFields(schema.getFields(), deeper(depth));
        }
    }

    private static int deeper(int depth) {
        if (depth == MAX_DEPTH) {
            throw new Malformed("values are nested more than " + MAX_DEPTH + " deep");
        }
        return depth + 1;
    }

    private void skipFields(List<Schema.Field> fields, int depth) {
        spend(fields.size());
        for (int index = 0; index < fields.size(); index++) {
            skip(fields.get(index).schema(), depth);
        }
    }

    private void skipItems(Schema item, boolean hasKeys, int depth) {
        for (int count = readItemCount(1); count > 0; count = readItemCount(1)) {
            for (int index = 0; index < count; index++) {
                if (hasKeys) {
                    take(readLong());
                }
                skip(item, depth);
            }
        }
    }
}
