package dev.freshet.runtime.join;

import dev.freshet.api.column.Column;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Pairs;
import dev.freshet.runtime.state.ChangeWriter;
import dev.freshet.runtime.state.DueQueue;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The stored rows of one input in one partition, numbered in the order of their arrival and chained by key. If the join
 * has a band, a chain covers one span of the band's width, so that a probe meets only the rows near its own time.
 */
final class JoinSide {
    static final int NO_ROW = -1;

    private static final int MIN_GARBAGE = 1024;

    /** How many rows' chains are looked up together. */
    private static final int BLOCK_ROWS = 1024;

    private final long spanMicros;
    private final WordRowsBuilder records = new WordRowsBuilder();
    private final LongArrayList ids = new LongArrayList();
    private final KeyTable chains = new KeyTable(0);
    private final IntArrayList newestOfChain = new IntArrayList();
    private final IntArrayList olderInChain = new IntArrayList();
    private final DueQueue queue = new DueQueue();
    private IntArrayList changed = new IntArrayList();
    private boolean[] isRemoved = {};
    private WordRows view = records.rows();
    private int chainedRows;
    private int savedRows;
    private int size;

    JoinSide(long spanMicros) {
        this.spanMicros = spanMicros;
    }

    int size() {
        return size;
    }

    /** The rows from this number on came in the current batch. */
    int firstNewRow() {
        return savedRows;
    }

    int endRow() {
        return ids.size();
    }

    /** Adds records. Their ids in the checkpoint are {@code firstId} and those that follow it. */
    void addAll(WordRows source, long firstId) {
        for (int row = 0; row < source.size(); row++) {
            add(firstId + row, source, row);
        }
        view = records.rows();
    }

    /** Adds a record that the checkpoint already has. */
    void restore(long id, WordRows source, int row) {
        add(id, source, row);
        view = records.rows();
        savedRows = endRow();
    }

    private void add(long id, WordRows source, int sourceRow) {
        int row = ids.size();
        long[] words = source.words();
        int start = source.start(sourceRow);
        ids.add(id);
        records.add(source, sourceRow).endRow();
        queue.add(row, words[start + JoinRecords.DUE]);
        if (row == isRemoved.length) {
            isRemoved = Arrays.copyOf(isRemoved, Math.max(16, row * 2));
        }
        size++;
    }

    /**
     * Pairs each new row of the other side with each row here, below {@code endRow}, that has its key and whose time
     * is from {@code minMicros} to {@code maxMicros} after its own. Both come in the order of arrival.
     */
    void probe(JoinSide other, long minMicros, long maxMicros, int endRow, Pairs pairs) {
        if (endRow == 0 || other.firstNewRow() == other.endRow()) {
            return;
        }
        chainUpTo(endRow);
        WordRowsBuilder keys = new WordRowsBuilder();
        IntArrayList askers = new IntArrayList();
        IntArrayList matches = new IntArrayList();
        for (int row = other.firstNewRow(); row < other.endRow(); row++) {
            if (!other.has(row, JoinRecords.HOPELESS)) {
                long last = spanOf(other.time(row) + maxMicros);
                for (long span = spanOf(other.time(row) + minMicros); span <= last; span++) {
                    other.addChainKey(row, span, keys);
                    askers.add(row);
                }
            }
            if (askers.size() >= BLOCK_ROWS || row == other.endRow() - 1) {
                int[] found = chains.findAll(keys.rows(), Chunks.range(0, keys.size()), keys.size());
                for (int i = 0; i < found.length; i++) {
                    int asker = askers.getInt(i);
                    if (found[i] != KeyTable.ABSENT) {
                        long time = other.time(asker);
                        walk(found[i], time + minMicros, time + maxMicros, endRow, matches);
                    }
                    if (!matches.isEmpty() && (i + 1 == found.length || askers.getInt(i + 1) != asker)) {
                        handOver(asker, matches, pairs);
                    }
                }
                keys.clear();
                askers.clear();
            }
        }
    }

    private static void handOver(int otherRow, IntArrayList matches, Pairs pairs) {
        Arrays.sort(matches.elements(), 0, matches.size());
        for (int i = 0; i < matches.size(); i++) {
            pairs.add(otherRow, matches.getInt(i));
        }
        matches.clear();
    }

    /** Gathers the rows of a chain that are in a range of time, and unlinks the removed rows that it passes. */
    private void walk(int chain, long earliest, long latest, int endRow, IntArrayList matches) {
        int newer = NO_ROW;
        for (int row = newestOfChain.getInt(chain); row != NO_ROW; row = olderInChain.getInt(row)) {
            if (isRemoved[row]) {
                (newer == NO_ROW ? newestOfChain : olderInChain)
                        .set(newer == NO_ROW ? chain : newer, olderInChain.getInt(row));
                continue;
            }
            newer = row;
            if (row < endRow && time(row) >= earliest && time(row) <= latest) {
                matches.add(row);
            }
        }
    }

    /** Rows are chained when a probe first needs them, so one that is evicted before then never is. */
    private void chainUpTo(int endRow) {
        WordRowsBuilder keys = new WordRowsBuilder();
        IntArrayList rows = new IntArrayList();
        while (chainedRows < endRow) {
            for (; chainedRows < endRow && rows.size() < BLOCK_ROWS; chainedRows++) {
                olderInChain.add(NO_ROW);
                if (!isRemoved[chainedRows] && !has(chainedRows, JoinRecords.HOPELESS)) {
                    addChainKey(chainedRows, spanOf(time(chainedRows)), keys);
                    rows.add(chainedRows);
                }
            }
            int[] found = chains.findOrAddAll(keys.rows(), Chunks.range(0, keys.size()), keys.size());
            for (int i = 0; i < found.length; i++) {
                if (found[i] == newestOfChain.size()) {
                    newestOfChain.add(NO_ROW);
                }
                olderInChain.set(rows.getInt(i), newestOfChain.set(found[i], rows.getInt(i)));
            }
            keys.clear();
            rows.clear();
        }
    }

    long time(int row) {
        return view.words()[view.start(row) + JoinRecords.TIME];
    }

    boolean has(int row, long flag) {
        return (view.words()[view.start(row) + JoinRecords.FLAGS] & flag) != 0;
    }

    boolean isRemoved(int row) {
        return isRemoved[row];
    }

    void markMatched(int row) {
        if (!has(row, JoinRecords.MATCHED)) {
            view.words()[view.start(row) + JoinRecords.FLAGS] |= JoinRecords.MATCHED;
            noteChange(row);
        }
    }

    /** The row can still be read until the side is saved. */
    void remove(int row) {
        isRemoved[row] = true;
        size--;
        noteChange(row);
    }

    /** Removes the rows that are due at or before a time, and returns them. */
    IntArrayList removeDue(long time) {
        IntArrayList due = new IntArrayList();
        queue.takeDue(time, (row, dueTime) -> {
            if (!isRemoved[row]) {
                remove(row);
                due.add(row);
            }
        });
        return due;
    }

    List<Column> read(RowCodec codec, int[] rows, int count) {
        int[] positions = new int[count];
        for (int i = 0; i < count; i++) {
            positions[i] = JoinRecords.keyEnd(view.words(), view.start(rows[i]));
        }
        return codec.decode(view.words(), positions, count);
    }

    OptionalLong lastDueTime() {
        return queue.lastTime();
    }

    long retainedBytes() {
        long perRow = Long.BYTES + 2 * Integer.BYTES + 1;
        return records.retainedBytes() + chains.retainedBytes() + queue.retainedBytes() + perRow * isRemoved.length;
    }

    /** Saves the changes, each under its side and id. Returns this side, or a copy if most of it is removed rows. */
    JoinSide save(int side, ChangeWriter writer) {
        long[] key = {side, 0};
        IntConsumer write = row -> {
            key[1] = ids.getLong(row);
            if (!isRemoved[row]) {
                writer.put(
                        key,
                        0,
                        key.length,
                        view.words()[view.start(row)],
                        view.words(),
                        view.start(row) + 1,
                        view.end(row));
            } else if (row < savedRows) {
                writer.remove(key, 0, key.length);
            }
        };
        changed.intStream().sorted().distinct().forEach(write);
        IntStream.range(savedRows, endRow()).forEach(write);
        changed = new IntArrayList();
        savedRows = endRow();
        if (endRow() - size < MIN_GARBAGE + size) {
            return this;
        }
        JoinSide copy = new JoinSide(spanMicros);
        IntStream.range(0, endRow())
                .filter(row -> !isRemoved[row])
                .forEach(row -> copy.restore(ids.getLong(row), view, row));
        return copy;
    }

    private void noteChange(int row) {
        if (row < savedRows) {
            changed.add(row);
        }
    }

    private long spanOf(long time) {
        return Math.floorDiv(time, spanMicros);
    }

    /** A chain's key is a span, then the key of its rows. */
    private void addChainKey(int row, long span, WordRowsBuilder keys) {
        long[] words = view.words();
        int start = view.start(row);
        keys.add(span)
                .add(words, start + JoinRecords.KEY, JoinRecords.keyEnd(words, start))
                .endRow();
    }
}
