package dev.freshet.runtime.checkpoint;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Reads back what a {@link ByteWriter} wrote. The bytes have passed their checksum. */
final class ByteReader {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int at;

    ByteReader(byte[] bytes) {
        this.bytes = bytes;
    }

    long number() {
        long zigzag = 0;
        byte next;
        int shift = 0;
        do {
            next = bytes[at++];
            zigzag |= (next & 0x7fL) << shift;
            shift += 7;
        } while (next < 0);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    long[] words(int count) {
        long[] words = new long[Objects.checkIndex(count, 2 * (bytes.length - at) + 1)];
        for (int i = 0; i < count; i += 2) {
            int lengths = bytes[at++];
            words[i] = word(lengths & 0xf);
            if (i + 1 < count) {
                words[i + 1] = word((lengths >> 4) & 0xf);
            }
        }
        return words;
    }

    private long word(int length) {
        long zigzag = 0;
        if (at + Long.BYTES <= bytes.length) {
            // Two shifts, since one by 64 would be one by 0.
            zigzag = (long) WORD.get(bytes, at) & ~(-1L << (4 * length) << (4 * length));
        } else {
            for (int i = 0; i < length; i++) {
                zigzag |= (bytes[at + i] & 0xffL) << (Byte.SIZE * i);
            }
        }
        at += length;
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    /** A number of things that follow, each of at least one byte. */
    int count() {
        return (int) Objects.checkIndex(number(), bytes.length - at + 1L);
    }

    String text() {
        int length = count();
        at += length;
        return new String(bytes, at - length, length, StandardCharsets.UTF_8);
    }

    <T> List<T> list(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            items.add(readItem.get());
        }
        return items;
    }

    <V> Map<String, V> map(Supplier<V> readValue) {
        Map<String, V> entries = new LinkedHashMap<>();
        for (int left = count(); left > 0; left--) {
            entries.put(text(), readValue.get());
        }
        return entries;
    }
}
