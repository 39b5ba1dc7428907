package dev.freshet.runtime.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * One partition's map from key to value, in which each key is due at a time of its own. One thread uses it at a time.
 * A key keeps its number, even when it is removed, until {@link #compacted} leaves the dead ones behind.
 */
public final class KeyedState {
    private static final long[] NO_WORDS = {};
    private static final int MIN_GARBAGE = 4096;
    private static final byte LIVE = 1;
    private static final byte CHANGED = 2;
    private static final byte SAVED = 4;

    private final KeyTable keys;
    private final LongArrayList values = new LongArrayList();
    private final DueQueue queue = new DueQueue();
    private IntArrayList changed = new IntArrayList();
    private byte[] flags = {};
    private long[] dueTimes = {};
    private int[] valueStarts = {};
    private int[] valueLengths = {};
    private int size;
    private long liveWords;

    KeyedState(int expectedKeys) {
        keys = new KeyTable(expectedKeys);
    }

    /** The number of a key, whether or not it has a value. */
    public int entry(WordRows source, int row) {
        int entry = keys.findOrAdd(source.words(), source.start(row), source.end(row));
        makeRoom();
        return entry;
    }

    /** As {@link #entry}, for some rows at once. */
    public int[] entries(WordRows source, IntArrayList rows) {
        int[] entries = keys.findOrAddAll(source, rows.elements(), rows.size());
        makeRoom();
        return entries;
    }

    /** The number of a key that has a value, or else {@link KeyTable#ABSENT}. */
    public int findLive(WordRows source, int row) {
        int entry = keys.find(source.words(), source.start(row), source.end(row));
        return entry != KeyTable.ABSENT && isLive(entry) ? entry : KeyTable.ABSENT;
    }

    private void makeRoom() {
        if (keys.size() > flags.length) {
            int length = Math.max(keys.size(), Math.max(8, flags.length * 2));
            flags = Arrays.copyOf(flags, length);
            dueTimes = Arrays.copyOf(dueTimes, length);
            valueStarts = Arrays.copyOf(valueStarts, length);
            valueLengths = Arrays.copyOf(valueLengths, length);
        }
    }

    public boolean isLive(int entry) {
        return (flags[entry] & LIVE) != 0;
    }

    /** The entries that have values. It visits all, so it is for output that is as large as the state. */
    public int[] liveEntries() {
        return IntStream.range(0, keys.size()).filter(this::isLive).toArray();
    }

    public WordRows keys() {
        return keys.keys();
    }

    /** The array in which all values lie, which is good until the next put. */
    public long[] valueWords() {
        return values.elements();
    }

    public int valueStart(int entry) {
        return valueStarts[entry];
    }

    /** The same as the start, for an entry without a value. */
    public int valueEnd(int entry) {
        return valueStarts[entry] + valueLengths[entry];
    }

    public long dueTime(int entry) {
        return dueTimes[entry];
    }

    /** A time before which no entry is due. */
    public long nextDueTime() {
        return queue.firstTime();
    }

    /** Gives a key the empty value. */
    public void put(int entry, long dueTime) {
        put(entry, dueTime, NO_WORDS, 0, 0);
    }

    public void put(int entry, long dueTime, long[] value, int from, int to) {
        store(entry, dueTime, value, from, to);
        markChanged(entry);
    }

    public void remove(int entry) {
        erase(entry);
        markChanged(entry);
    }

    /** The entries that are due at or before a time. The caller removes each, or puts it with a later time. */
    public int[] takeDue(long time) {
        IntArrayList due = new IntArrayList();
        queue.takeDue(time, (entry, queuedFor) -> {
            // The queue also holds the times that an entry had before.
            if (isLive(entry) && dueTimes[entry] == queuedFor) {
                dueTimes[entry] = DueQueue.NEVER;
                due.add(entry);
            }
        });
        return due.toIntArray();
    }

    int size() {
        return size;
    }

    /** Exact, and so it visits all entries. */
    OptionalLong lastDueTime() {
        return Arrays.stream(liveEntries())
                .mapToLong(this::dueTime)
                .filter(time -> time != DueQueue.NEVER)
                .max();
    }

    long retainedBytes() {
        return keys.retainedBytes()
                + queue.retainedBytes()
                + (long) Long.BYTES * values.elements().length
                + (1L + Long.BYTES + 2 * Integer.BYTES) * flags.length;
    }

    /** A saved value is the due time, then the value's words. */
    void save(ChangeWriter writer) {
        WordRows all = keys();
        for (int i = 0; i < changed.size(); i++) {
            int entry = changed.getInt(i);
            if (isLive(entry)) {
                writer.put(
                        all.words(),
                        all.start(entry),
                        all.end(entry),
                        dueTimes[entry],
                        valueWords(),
                        valueStart(entry),
                        valueEnd(entry));
            } else if ((flags[entry] & SAVED) != 0) {
                writer.remove(all.words(), all.start(entry), all.end(entry));
            }
            flags[entry] = isLive(entry) ? (byte) (LIVE | SAVED) : 0;
        }
        changed = new IntArrayList();
    }

    void restore(WordRows savedKeys, WordRows savedValues, int row) {
        int start = savedValues.start(row);
        restore(
                entry(savedKeys, row),
                savedValues.words()[start],
                savedValues.words(),
                start + 1,
                savedValues.end(row));
    }

    void restoreRemoval(WordRows removedKeys, int row) {
        int entry = entry(removedKeys, row);
        erase(entry);
        flags[entry] = 0;
    }

    /**
     * This state once it is saved, or a copy without its garbage if that outweighs what is live. A copy costs no more
     * than the changes that made the garbage did.
     */
    KeyedState compacted() {
        long garbage = keys.size() - size + (values.size() - liveWords) + Math.max(0, queue.size() - size);
        if (garbage < MIN_GARBAGE + size + liveWords) {
            return this;
        }
        KeyedState copy = new KeyedState(size);
        WordRows all = keys();
        for (int entry : liveEntries()) {
            copy.restore(copy.entry(all, entry), dueTimes[entry], valueWords(), valueStart(entry), valueEnd(entry));
        }
        return copy;
    }

    private void restore(int entry, long dueTime, long[] value, int from, int to) {
        store(entry, dueTime, value, from, to);
        flags[entry] |= SAVED;
    }

    private void store(int entry, long dueTime, long[] value, int from, int to) {
        int length = to - from;
        if (length > valueLengths[entry]) {
            valueStarts[entry] = values.size();
            values.addElements(values.size(), value, from, length);
        } else {
            System.arraycopy(value, from, values.elements(), valueStarts[entry], length);
        }
        liveWords += length - valueLengths[entry];
        valueLengths[entry] = length;
        if (!isLive(entry) || dueTimes[entry] != dueTime) {
            queue.add(entry, dueTime);
        }
        dueTimes[entry] = dueTime;
        size += isLive(entry) ? 0 : 1;
        flags[entry] |= LIVE;
    }

    private void erase(int entry) {
        size -= isLive(entry) ? 1 : 0;
        liveWords -= valueLengths[entry];
        valueLengths[entry] = 0;
        flags[entry] = (byte) (flags[entry] & ~LIVE);
    }

    private void markChanged(int entry) {
        if ((flags[entry] & CHANGED) == 0) {
            flags[entry] |= CHANGED;
            changed.add(entry);
        }
    }
}
