package dev.freshet.runtime.over;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.plan.WindowCall.Ranking;
import java.util.Arrays;

/** The functions of a row's place in its partition. */
final class Ranks {
    private Ranks() {}

    static Column of(Ranking ranking, Block block) {
        if (ranking == Ranking.ROW_NUMBER) {
            return buckets(Integer.MAX_VALUE, block);
        }
        boolean isFraction = ranking == Ranking.PERCENT_RANK || ranking == Ranking.CUME_DIST;
        long[] ranks = new long[isFraction ? 0 : block.size()];
        double[] fractions = new double[isFraction ? block.size() : 0];
        int[] peers = block.peers();
        int run = 0;
        for (int partition = 1; partition < block.partitions.length; partition++) {
            int first = block.partitions[partition - 1];
            int size = block.partitions[partition] - first;
            for (int dense = 1; peers[run] < first + size; dense++, run++) {
                int from = peers[run];
                int to = peers[run + 1];
                switch (ranking) {
                    case PERCENT_RANK ->
                        Arrays.fill(fractions, from, to, (double) (from - first) / Math.max(1, size - 1));
                    case CUME_DIST -> Arrays.fill(fractions, from, to, (double) (to - first) / size);
                    case DENSE_RANK -> Arrays.fill(ranks, from, to, dense);
                    default -> Arrays.fill(ranks, from, to, from - first + 1L);
                }
            }
        }
        return isFraction
                ? new DoubleColumn(SimpleType.DOUBLE, block.size(), fractions, null)
                : new LongColumn(SimpleType.INT, block.size(), ranks, null);
    }

    /** With more buckets than rows, each row has its own, which is its number. */
    static Column buckets(int count, Block block) {
        long[] buckets = new long[block.size()];
        for (int partition = 1; partition < block.partitions.length; partition++) {
            int row = block.partitions[partition - 1];
            int size = block.partitions[partition] - row;
            int least = size / count;
            int larger = size % count;
            for (int bucket = 1; row < block.partitions[partition]; bucket++) {
                for (int left = bucket <= larger ? least + 1 : least; left > 0; left--) {
                    buckets[row++] = bucket;
                }
            }
        }
        return new LongColumn(SimpleType.INT, block.size(), buckets, null);
    }
}
