package dev.freshet.connectors.parquet;

import java.util.Arrays;

/** Decodes Parquet's hybrid of repeated and bit-packed runs, which holds levels and dictionary ids. */
final class Runs {
    /** How many bytes an array must have after the runs, since bits are read a word at a time. */
    static final int PADDING = Long.BYTES;

    private final byte[] data;
    private final int end;
    private final int width;
    private int nextRun;
    private int leftInRun;
    private boolean isPacked;
    private int repeated;
    private long bit;

    Runs(byte[] data, int from, int to, int width) {
        if (width > Integer.SIZE || width < 0) {
            throw new IllegalStateException("a page packs its numbers in " + width + " bits");
        }
        this.data = data;
        this.nextRun = from;
        this.end = to;
        this.width = width;
    }

    /** Passes over the next numbers if one run shows that all of them are {@code value}. */
    boolean skipIfAll(int value, int count) {
        fill();
        if (isPacked || repeated != value || leftInRun < count) {
            return false;
        }
        leftInRun -= count;
        return true;
    }

    int peek() {
        fill();
        return isPacked ? (int) (wordAt(bit) & mask()) : repeated;
    }

    /** Passes over the number that {@link #peek} gave. */
    void advance() {
        leftInRun--;
        bit += width;
    }

    void read(int[] target, int from, int count) {
        int at = from;
        while (at < from + count) {
            fill();
            int taken = Math.min(leftInRun, from + count - at);
            if (isPacked) {
                unpack(target, at, at + taken);
            } else {
                Arrays.fill(target, at, at + taken, repeated);
            }
            leftInRun -= taken;
            at += taken;
        }
    }

    private void unpack(int[] target, int from, int to) {
        long mask = mask();
        int step = width;
        long position = bit;
        int at = from;
        // A word read at any bit has 57 bits that can be used.
        if (4 * step <= 57) {
            for (; at + 4 <= to; at += 4, position += 4L * step) {
                long word = wordAt(position);
                target[at] = (int) (word & mask);
                target[at + 1] = (int) ((word >>> step) & mask);
                target[at + 2] = (int) ((word >>> (2 * step)) & mask);
                target[at + 3] = (int) ((word >>> (3 * step)) & mask);
            }
        }
        for (; at < to; at++, position += step) {
            target[at] = (int) (wordAt(position) & mask);
        }
        bit = position;
    }

    private long wordAt(long position) {
        return LittleEndian.longAt(data, (int) (position >>> 3)) >>> (position & 7);
    }

    private long mask() {
        return (1L << width) - 1;
    }

    private void fill() {
        while (leftInRun == 0) {
            long header = readHeader();
            isPacked = (header & 1) == 1 && width > 0;
            long count = (header & 1) == 1 ? (header >>> 1) * Byte.SIZE : header >>> 1;
            if (isPacked) {
                // Some writers leave out the filler that would complete the last group of eight.
                int bytes = (int) Math.min(count / Byte.SIZE * width, end - nextRun);
                count = (long) bytes * Byte.SIZE / width;
                bit = (long) nextRun * Byte.SIZE;
                nextRun += bytes;
            } else {
                repeated = 0;
                for (int shift = 0; shift < width; shift += Byte.SIZE) {
                    repeated |= nextByte() << shift;
                }
            }
            leftInRun = (int) Math.min(count, Integer.MAX_VALUE);
        }
    }

    private long readHeader() {
        long header = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            int next = nextByte();
            header |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return header;
            }
        }
        throw new IllegalStateException("a run has no valid length");
    }

    private int nextByte() {
        if (nextRun >= end) {
            throw new IllegalStateException("a page ends before its values do");
        }
        return data[nextRun++] & 0xFF;
    }
}
