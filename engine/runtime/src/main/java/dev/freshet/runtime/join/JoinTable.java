package dev.freshet.runtime.join;

import dev.freshet.api.column.Chunk;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.task.Projection;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.plan.Join;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a join's right input, chained by key. It never changes, and any number of threads may probe it. */
final class JoinTable {
    static final int NO_ROW = -1;

    /** The least that indexing a row by its key costs. */
    private static final int INDEX_BYTES_PER_ROW = 48;

    private final Chunk rows;
    private final RowCodec codec;
    private final KeyTable keys;
    private final int[] firstRowOfKey;
    private final int[] nextRow;

    /** Hashes the rows of a join's right input. The index is counted before it is made. */
    static JoinTable of(Join join, List<Chunk> chunks, Workers workers, MemoryAccount memory) {
        Chunk rows = Chunks.concat(join.right().schema().types(), chunks, workers);
        memory.add((long) INDEX_BYTES_PER_ROW * rows.size());
        Projection keys = new Projection(
                join.keys().stream().map(Join.Key::right).toList(), join.right().output());
        JoinTable[] table = new JoinTable[1];
        workers.forEach(1, (lane, index) -> table[0] = new JoinTable(rows, keys.apply(lane, rows), join.keys()));
        return table[0];
    }

    /** Rows with a null in a key that is not null-safe are left out, so no probe has to look for nulls. */
    private JoinTable(Chunk rows, Chunk keyColumns, List<Join.Key> joinKeys) {
        this.rows = rows;
        codec = RowCodec.forKeys(
                joinKeys.stream().map(key -> key.right().type()).toList());
        keys = new KeyTable(rows.size());
        firstRowOfKey = new int[rows.size()];
        nextRow = new int[rows.size()];
        Arrays.fill(firstRowOfKey, NO_ROW);
        WordRows encoded = codec.encode(keyColumns);
        int[] matchable = IntStream.range(0, rows.size())
                .filter(row -> canMatch(keyColumns, joinKeys, row))
                .toArray();
        int[] numbers = keys.findOrAddAll(encoded, matchable, matchable.length);
        for (int i = matchable.length - 1; i >= 0; i--) {
            nextRow[matchable[i]] = firstRowOfKey[numbers[i]];
            firstRowOfKey[numbers[i]] = matchable[i];
        }
    }

    Chunk rows() {
        return rows;
    }

    /** For each of the given keys, the first row that has it, or {@link #NO_ROW}. */
    int[] firstMatches(Chunk keyColumns) {
        WordRows encoded = codec.encode(keyColumns);
        int[] matches = keys.findAll(encoded, Chunks.range(0, encoded.size()), encoded.size());
        for (int row = 0; row < matches.length; row++) {
            matches[row] = matches[row] == KeyTable.ABSENT ? NO_ROW : firstRowOfKey[matches[row]];
        }
        return matches;
    }

    /** The next row with the same key, or {@link #NO_ROW}. */
    int nextMatch(int row) {
        return nextRow[row];
    }

    long retainedBytes() {
        return rows.retainedBytes() + keys.retainedBytes() + 2L * Integer.BYTES * nextRow.length;
    }

    /** Whether a row has no null in a key that is not null-safe. */
    static boolean canMatch(Chunk keyColumns, List<Join.Key> joinKeys, int row) {
        for (int i = 0; i < joinKeys.size(); i++) {
            if (keyColumns.column(i).isNull(row) && !joinKeys.get(i).nullSafe()) {
                return false;
            }
        }
        return true;
    }
}
