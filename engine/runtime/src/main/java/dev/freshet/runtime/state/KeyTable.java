package dev.freshet.runtime.state;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.util.Arrays;

/**
 * Numbers distinct keys from 0 in the order of their arrival: an open-addressing table over primitive arrays. A key
 * is a range of words. One thread adds at a time; while none does, any number may look up.
 */
public final class KeyTable {
    public static final int ABSENT = -1;

    private static final int MAX_ARRAY_LENGTH = 1 << 30;
    private static final int LOOK_AHEAD = 256;

    /** The low half of a key's hash, then its number plus one; 0 where free. At most half are taken. */
    private long[] slots;

    private long[] words;
    private int[] offsets;
    private int size;

    public KeyTable(int expectedKeys) {
        int capacity = Integer.highestOneBit(Math.max(2, expectedKeys) * 2 - 1);
        slots = new long[capacity * 2];
        words = new long[capacity * 2];
        offsets = new int[capacity + 1];
    }

    /** Which of {@code partitions} a key belongs to. It uses other bits of the hash than the table does. */
    public static int partitionOf(long[] key, int from, int to, int partitions) {
        return (int) (((hash(key, from, to) >>> Integer.SIZE) * partitions) >>> Integer.SIZE);
    }

    public int size() {
        return size;
    }

    /** A view of the keys by their numbers, which is good until the next key is added. */
    public WordRows keys() {
        return new WordRows(size, words, offsets);
    }

    /** The number of a key, or {@link #ABSENT}. */
    public int find(long[] key, int from, int to) {
        return (int) slots[slotOf((int) hash(key, from, to), key, from, to)] - 1;
    }

    /** The number of a key, which is added if it is new. */
    public int findOrAdd(long[] key, int from, int to) {
        int hash = (int) hash(key, from, to);
        int slot = slotOf(hash, key, from, to);
        return slots[slot] != 0 ? (int) slots[slot] - 1 : add(slot, hash, key, from, to);
    }

    /** The numbers of the first {@code count} of the given rows, or {@link #ABSENT}. Faster than one by one. */
    public int[] findAll(WordRows keys, int[] rows, int count) {
        return numbersOf(keys, rows, count, false);
    }

    /** The numbers of the first {@code count} of the given rows, added where new. Faster than one by one. */
    public int[] findOrAddAll(WordRows keys, int[] rows, int count) {
        return numbersOf(keys, rows, count, true);
    }

    public long retainedBytes() {
        return (long) Long.BYTES * (slots.length + (long) words.length) + (long) Integer.BYTES * offsets.length;
    }

    /**
     * In a large table nearly every first look at a slot misses the cache. A loop that does nothing else lets the
     * processor wait for many of those at once.
     */
    private int[] numbersOf(WordRows keys, int[] rows, int count, boolean adds) {
        long[] key = keys.words();
        int[] numbers = new int[count];
        int[] hashes = new int[Math.min(count, LOOK_AHEAD)];
        long[] firstEntries = new long[hashes.length];
        for (int first = 0; first < count; first += LOOK_AHEAD) {
            int length = Math.min(LOOK_AHEAD, count - first);
            for (int i = 0; i < length; i++) {
                hashes[i] = (int) hash(key, keys.start(rows[first + i]), keys.end(rows[first + i]));
            }
            for (int i = 0; i < length; i++) {
                firstEntries[i] = slots[hashes[i] & (slots.length - 1)];
            }
            for (int i = 0; i < length; i++) {
                int from = keys.start(rows[first + i]);
                int to = keys.end(rows[first + i]);
                long entry = firstEntries[i];
                if (entry == 0 || !holds(entry, hashes[i], key, from, to)) {
                    int slot = slotOf(hashes[i], key, from, to);
                    entry = slots[slot] == 0 && adds ? add(slot, hashes[i], key, from, to) + 1 : slots[slot];
                }
                numbers[first + i] = (int) entry - 1;
            }
        }
        return numbers;
    }

    /** The slot that holds the key, or else the free one where it would go. */
    private int slotOf(int hash, long[] key, int from, int to) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (long entry; (entry = slots[slot]) != 0; slot = (slot + 1) & mask) {
            if (holds(entry, hash, key, from, to)) {
                break;
            }
        }
        return slot;
    }

    private boolean holds(long entry, int hash, long[] key, int from, int to) {
        return (int) (entry >>> Integer.SIZE) == hash && matches((int) entry - 1, key, from, to);
    }

    private boolean matches(int number, long[] key, int from, int to) {
        int start = offsets[number];
        if (offsets[number + 1] - start != to - from) {
            return false;
        }
        long difference = 0;
        for (int i = from; i < to; i++) {
            difference |= key[i] ^ words[start++];
        }
        return difference == 0;
    }

    private int add(int slot, int hash, long[] key, int from, int to) {
        int start = offsets[size];
        int length = to - from;
        if (length > words.length - start) {
            words = Arrays.copyOf(words, doubled((long) start + length));
        }
        System.arraycopy(key, from, words, start, length);
        offsets[++size] = start + length;
        slots[slot] = ((long) hash << Integer.SIZE) | size;
        if (size == offsets.length - 1) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        long[] grown = new long[doubled(slots.length)];
        int mask = grown.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & mask;
                while (grown[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                grown[slot] = entry;
            }
        }
        slots = grown;
        offsets = Arrays.copyOf(offsets, grown.length / 2 + 1);
    }

    private static int doubled(long length) {
        if (length * 2 > MAX_ARRAY_LENGTH) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "The keys of one window passed 4 GiB. Group by fewer or shorter keys, or use a shorter window.");
        }
        return (int) length * 2;
    }

    public static long hash(long[] key, int from, int to) {
        long hash = 0x2545F4914F6CDD1DL;
        for (int i = from; i < to; i++) {
            hash = (hash ^ key[i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> Integer.SIZE;
        }
        hash *= 0xBF58476D1CE4E5B9L;
        return hash ^ (hash >>> Integer.SIZE);
    }
}
