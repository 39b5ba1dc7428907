package dev.freshet.runtime.over;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.task.Projection;
import dev.freshet.sql.order.RowComparator;
import dev.freshet.sql.plan.Frame;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Sort;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Finds the frame of every row of a block, in one pass for each of its two bounds. */
final class FrameFinder {
    private final Function<Block, int[]> starts;
    private final Function<Block, int[]> ends;
    private final boolean grows;

    FrameFinder(Frame frame, OverWindow plan) {
        starts = finder(frame.start(), false, plan);
        ends = finder(frame.end(), true, plan);
        grows = frame.start() instanceof Frame.Unbounded;
    }

    /** Whether the frames of a partition all start at its first row. */
    boolean grows() {
        return grows;
    }

    Frames find(Block block) {
        return new Frames(starts.apply(block), ends.apply(block));
    }

    private static Function<Block, int[]> finder(Frame.Bound bound, boolean isEnd, OverWindow plan) {
        if (bound instanceof Frame.Rows rows) {
            return block -> shifted(block, rows.offset() + (isEnd ? 1L : 0L));
        }
        if (bound instanceof Frame.Range range) {
            Projection values = new Projection(
                    List.of(range.key(), range.limit()), plan.input().output());
            return block -> byValue(block, block.evaluate(values), plan.order().get(0), isEnd);
        }
        return block -> edges(bound instanceof Frame.Peers ? block.peers() : block.partitions, isEnd);
    }

    private static int[] edges(int[] runs, boolean isEnd) {
        int[] bounds = new int[runs[runs.length - 1]];
        for (int run = 1; run < runs.length; run++) {
            Arrays.fill(bounds, runs[run - 1], runs[run], runs[isEnd ? run : run - 1]);
        }
        return bounds;
    }

    private static int[] shifted(Block block, long offset) {
        int[] bounds = new int[block.size()];
        for (int partition = 1; partition < block.partitions.length; partition++) {
            int from = block.partitions[partition - 1];
            int to = block.partitions[partition];
            for (int row = from; row < to; row++) {
                bounds[row] = (int) Math.max(from, Math.min(to, row + offset));
            }
        }
        return bounds;
    }

    /** A null key has a null limit, so the nulls make a frame of their own. */
    private static int[] byValue(Block block, Chunk values, Sort.Key order, boolean isEnd) {
        Column keys = values.column(0);
        Column limits = values.column(1);
        RowComparator comparator = RowComparator.nullsFirst(keys, limits);
        int[] bounds = new int[block.size()];
        for (int partition = 1; partition < block.partitions.length; partition++) {
            int to = block.partitions[partition];
            int bound = block.partitions[partition - 1];
            for (int row = bound; row < to; row++) {
                while (bound < to) {
                    boolean hasNull = keys.isNull(bound) || limits.isNull(row);
                    boolean forwards = hasNull ? order.nullsFirst() : order.ascending();
                    int sign = comparator.compare(bound, row);
                    boolean isBeyond = (sign > 0) == forwards;
                    if (sign == 0 ? !isEnd : isBeyond) {
                        break;
                    }
                    bound++;
                }
                bounds[row] = bound;
            }
        }
        return bounds;
    }
}
