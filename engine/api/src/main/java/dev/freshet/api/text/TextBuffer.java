package dev.freshet.api.text;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A growing run of UTF-8 bytes, for one thread. Clear and reuse it to write without allocating. */
public final class TextBuffer {
    private static final int MAX_BYTES = 1 << 30;
    private static final int MAX_LONG_DIGITS = 19;
    /** Java prints doubles from this magnitude on with an exponent. */
    private static final double EXPONENT_FROM = 1e7;

    /** 00, 01 and so on to 99. */
    private static final byte[] DIGIT_PAIRS = IntStream.range(0, 100)
            .mapToObj(pair -> pair / 10 + "" + pair % 10)
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.US_ASCII);

    private final StringBuilder scratch = new StringBuilder(0);
    private final int maxBytes;
    private byte[] bytes;
    private int size;

    public TextBuffer() {
        this(64);
    }

    public TextBuffer(int capacity) {
        this(capacity, MAX_BYTES);
    }

    /** A buffer that refuses to grow past {@code maxBytes}. */
    public TextBuffer(int capacity, int maxBytes) {
        this.maxBytes = maxBytes;
        bytes = new byte[capacity];
    }

    /** A view of the contents, up to {@link #size()}, that is valid until the next append. */
    public byte[] array() {
        return bytes;
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /** Drops what was appended after the buffer had this size. */
    public void truncate(int newSize) {
        size = Objects.checkIndex(newSize, size + 1);
    }

    /** Appends one byte, given as an ASCII character. */
    public TextBuffer append(char ascii) {
        return appendByte(ascii);
    }

    public TextBuffer append(byte[] source) {
        return append(source, 0, source.length);
    }

    public TextBuffer append(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    public TextBuffer append(CharSequence text) {
        int length = text.length();
        reserve(length);
        for (int i = 0; i < length; i++) {
            char character = text.charAt(i);
            if (character >= 0x80) {
                return append(text.toString().getBytes(StandardCharsets.UTF_8));
            }
            bytes[size + i] = (byte) character;
        }
        size += length;
        return this;
    }

    public TextBuffer append(long value) {
        return appendPadded(value, 1);
    }

    /** Appends the low eight bits of a value. */
    public TextBuffer appendByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    /** Appends a number with leading zeros up to {@code width} digits, after its sign. */
    public TextBuffer appendPadded(long value, int width) {
        if (value < 0) {
            append('-');
        }
        // Negative, because the smallest long has no positive counterpart.
        long rest = value < 0 ? value : -value;
        int digits = Math.max(width, digitCount(value));
        reserve(digits);
        byte[] target = bytes;
        int at = size + digits;
        for (; at - size >= 2; at -= 2) {
            long quotient = rest / 100;
            int pair = 2 * (int) (quotient * 100 - rest);
            target[at - 2] = DIGIT_PAIRS[pair];
            target[at - 1] = DIGIT_PAIRS[pair + 1];
            rest = quotient;
        }
        if (at > size) {
            target[size] = (byte) ('0' - rest);
        }
        size += digits;
        return this;
    }

    /** Appends {@code unscaled} with a point before its last {@code scale} digits, and no exponent. */
    public TextBuffer appendDecimal(long unscaled, int scale) {
        appendPadded(unscaled, scale + 1);
        if (scale > 0) {
            reserve(1);
            System.arraycopy(bytes, size - scale, bytes, size - scale + 1, scale);
            bytes[size - scale] = '.';
            size++;
        }
        return this;
    }

    /** Appends what {@link Double#toString} gives. */
    public TextBuffer appendDouble(double value) {
        long whole = (long) value;
        if (whole != 0 && (double) whole == value && Math.abs(value) < EXPONENT_FROM) {
            return append(whole).append('.').append('0');
        }
        scratch.setLength(0);
        return append(scratch.append(value));
    }

    /** Appends what {@link Float#toString} gives. */
    public TextBuffer appendFloat(float value) {
        scratch.setLength(0);
        return append(scratch.append(value));
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }

    public void writeTo(OutputStream output) throws IOException {
        output.write(bytes, 0, size);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, size, StandardCharsets.UTF_8);
    }

    static int digitCount(long value) {
        long negative = value < 0 ? value : -value;
        int digits = 1;
        for (long bound = -10; digits < MAX_LONG_DIGITS && negative <= bound; bound *= 10) {
            digits++;
        }
        return digits;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            grow((long) size + more);
        }
    }

    private void grow(long needed) {
        if (needed > maxBytes) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED, "The text of one chunk of rows passed " + (maxBytes >> 20) + " MiB.");
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(maxBytes, Math.max(needed, 2L * bytes.length)));
    }
}
