package dev.freshet.connectors.parquet;

import dev.freshet.api.type.Micros;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The old layout of a timestamp: the nanoseconds of the day, then the Julian day. */
final class Int96 {
    static final int BYTES = 12;

    private static final int JULIAN_DAY_OF_EPOCH = 2_440_588;
    private static final int NANOS_PER_MICRO = 1000;

    private Int96() {}

    /** Overflow wraps around, which undoes the same overflow in Spark's writer at the ends of the range. */
    static long toMicros(byte[] bytes, int at) {
        long days = (long) LittleEndian.intAt(bytes, at + Long.BYTES) - JULIAN_DAY_OF_EPOCH;
        return days * Micros.PER_DAY + LittleEndian.longAt(bytes, at) / NANOS_PER_MICRO;
    }

    static byte[] of(long micros) {
        return ByteBuffer.allocate(BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(Math.floorMod(micros, Micros.PER_DAY) * NANOS_PER_MICRO)
                .putInt((int) (Math.floorDiv(micros, Micros.PER_DAY) + JULIAN_DAY_OF_EPOCH))
                .array();
    }
}
