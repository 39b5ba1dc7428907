package dev.freshet.runtime.sort;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.plan.Sort;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first rows, in an order, of those that one task has seen. Once it has enough, a row that is behind the last of
 * them by its first key is dropped unsorted.
 */
final class Leaders {
    private static final int MIN_ROWS_BETWEEN_SORTS = 2 * Chunk.TARGET_ROWS;

    private final KeyedRows layout;
    private final int wanted;
    private final MemoryAccount memory;
    private final List<Chunk> held = new ArrayList<>();
    private @Nullable Column lastFirstKey;
    private long heldRows;
    private long heldBytes;

    Leaders(KeyedRows layout, int wanted, MemoryAccount memory) {
        this.layout = layout;
        this.wanted = wanted;
        this.memory = memory;
    }

    void add(Chunk keyed) {
        Chunk contenders = lastFirstKey == null ? keyed : notBehind(keyed, lastFirstKey);
        if (contenders.size() > 0) {
            hold(contenders);
        }
        if (heldRows >= (long) wanted + Math.max(wanted, MIN_ROWS_BETWEEN_SORTS)) {
            trim();
        }
    }

    /** The leaders. Of rows with equal keys, the earlier come first. */
    List<Chunk> finish() {
        if (heldRows > wanted) {
            trim();
        }
        return held;
    }

    /** Hands the leaders over to those of a larger part of the input, and lets go of them. */
    void passTo(Leaders overall) {
        finish().forEach(overall::add);
        memory.add(-heldBytes);
    }

    private void hold(Chunk rows) {
        Chunk copy = Chunks.concat(layout.types(), List.of(rows));
        held.add(copy);
        heldRows += copy.size();
        heldBytes += 2 * copy.retainedBytes();
        memory.add(2 * copy.retainedBytes());
    }

    private void trim() {
        Chunk all = Chunks.concat(layout.types(), held);
        int[] order = new RadixSort(layout.keys(), layout.keysOf(all)).sort();
        memory.add(-heldBytes);
        held.clear();
        heldRows = 0;
        heldBytes = 0;
        hold(all.take(order, wanted));
        Column first = layout.keysOf(held.get(0)).column(0);
        lastFirstKey = RowComparator.isOrderable(first.type()) ? first.take(new int[] {wanted - 1}, 1) : null;
    }

    private Chunk notBehind(Chunk keyed, Column last) {
        Sort.Key key = layout.keys().get(0);
        Column first = layout.keysOf(keyed).column(0);
        RowComparator values = RowComparator.of(first, last);
        int[] rows = new int[keyed.size()];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            boolean isBehind;
            if (first.isNull(row) || last.isNull(0)) {
                isBehind = first.isNull(row) != last.isNull(0) && first.isNull(row) != key.nullsFirst();
            } else {
                isBehind = key.ascending() ? values.compare(row, 0) > 0 : values.compare(row, 0) < 0;
            }
            rows[count] = row;
            count += isBehind ? 0 : 1;
        }
        return Chunks.keep(keyed, rows, count);
    }
}
