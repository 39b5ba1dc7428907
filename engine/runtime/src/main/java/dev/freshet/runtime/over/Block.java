package dev.freshet.runtime.over;

import dev.freshet.api.column.Chunk;
import dev.freshet.runtime.operator.RowOrder;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Projection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import org.jspecify.annotations.Nullable;

/** Whole partitions of sorted rows, and what one task computes over them with. */
final class Block {
    final Chunk rows;
    final Lane lane;
    final Allowance allowance;

    /** The first row of each partition, and then the number of rows. */
    final int[] partitions;

    private final RowOrder order;
    private int @Nullable [] peers;

    Block(Chunk rows, Lane lane, RowOrder partitioning, RowOrder order, Allowance allowance) {
        this.rows = rows;
        this.lane = lane;
        this.allowance = allowance;
        this.order = order;
        this.partitions = split(new int[] {0, rows.size()}, partitioning.of(lane, rows));
    }

    int size() {
        return rows.size();
    }

    /** The first row of each run of rows that tie within a partition, and then the number of rows. */
    int[] peers() {
        if (peers == null) {
            peers = split(partitions, order.of(lane, rows));
        }
        return peers;
    }

    Chunk evaluate(Projection expressions) {
        return expressions.apply(lane, rows);
    }

    /** Cuts each run wherever a row differs from the one before. */
    private static int[] split(int[] runs, IntComparator comparator) {
        IntArrayList starts = IntArrayList.of(0);
        for (int run = 1; run < runs.length; run++) {
            for (int row = runs[run - 1] + 1; row < runs[run]; row++) {
                if (comparator.compare(row - 1, row) != 0) {
                    starts.add(row);
                }
            }
            starts.add(runs[run]);
        }
        return starts.toIntArray();
    }
}
