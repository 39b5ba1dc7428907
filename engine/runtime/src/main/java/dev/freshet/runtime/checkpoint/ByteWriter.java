package dev.freshet.runtime.checkpoint;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;

/** A growing buffer that a record's fields are written to. Numbers are zigzag varints. */
final class ByteWriter {
    private static final int MAX_NUMBER_BYTES = 10;

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[512];
    private int size;

    byte[] bytes() {
        return bytes;
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    /** Lets go of an empty buffer that has grown large, since an idle query keeps its writer. */
    void shrink() {
        if (size == 0 && bytes.length > 1 << 16) {
            bytes = new byte[512];
        }
    }

    /** Leaves room for bytes that are filled in later. */
    void skip(int length) {
        reserve(length);
        size += length;
    }

    void number(long value) {
        reserve(MAX_NUMBER_BYTES);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    /**
     * Writes words in pairs: a byte with the two lengths, then each word, zigzagged, without its high zero bytes. Unlike
     * a varint this takes no branch, and a word of text does not grow.
     */
    void words(long[] words, int count) {
        reserve(Math.toIntExact(count * (Long.BYTES + 1L) + Long.BYTES));
        byte[] target = bytes;
        int at = size;
        for (int i = 0; i < count; i += 2) {
            int lengths = at++;
            int first = putWord(target, at, words[i]);
            int second = i + 1 < count ? putWord(target, at + first, words[i + 1]) : 0;
            target[lengths] = (byte) (first | (second << 4));
            at += first + second;
        }
        size = at;
    }

    /** Stores all eight bytes, and returns how many of them count. */
    private static int putWord(byte[] target, int at, long word) {
        long zigzag = (word << 1) ^ (word >> 63);
        WORD.set(target, at, zigzag);
        return (Long.SIZE + 7 - Long.numberOfLeadingZeros(zigzag)) >>> 3;
    }

    void text(String value) {
        byte[] encoded = value.getBytes(StandardCharsets.UTF_8);
        number(encoded.length);
        raw(encoded);
    }

    void raw(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    <T> void each(Collection<T> items, Consumer<T> writeItem) {
        number(items.size());
        items.forEach(writeItem);
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), bytes.length * 2));
        }
    }
}
