package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import java.util.Arrays;

/**
 * Exact percentiles of doubles or intervals.
 *
 * @param discrete whether a percentile is one of the values, rather than interpolated between the two nearest
 * @param descending whether percentages count from the greatest value
 */
record Percentile(String name, DataType input, Percentages percentages, boolean discrete, boolean descending)
        implements AggregateFunction {
    private static final int FREQUENCY = 2;

    Percentile(String name, DataType input, Percentages percentages) {
        this(name, input, percentages, false, false);
    }

    @Override
    public DataType resultType() {
        return percentages.resultType(new Average(input).resultType());
    }

    @Override
    public DataType stateType() {
        return Frequencies.stateType(input);
    }

    @Override
    public boolean keepsValues() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        return new Frequencies(input) {
            @Override
            public void add(int[] groups, Chunk arguments) {
                if (arguments.columns().size() <= FREQUENCY) {
                    super.add(groups, arguments);
                    return;
                }
                Column values = arguments.column(0);
                LongColumn times = (LongColumn) arguments.column(FREQUENCY);
                for (int row = 0; row < values.size(); row++) {
                    if (!values.isNull(row) && !times.isNull(row) && isPositive(times.values()[row])) {
                        count(groups[row], values, row, times.values()[row]);
                    }
                }
            }

            @Override
            public Column results(int[] groups, int count) {
                ValueLists.Listing listing = sets.list(groups, count);
                Column values = sets.read(listing);
                ColumnBuilder results = ColumnBuilder.of(resultType(), count);
                for (int i = 0; i < count; i++) {
                    int from = listing.starts[i];
                    double[] numbers = new double[listing.ends[i] - from];
                    long[] times = new long[numbers.length];
                    Arrays.setAll(numbers, at -> Percentages.number(values, from + at));
                    Arrays.setAll(times, at -> counts[listing.entries[from + at]]);
                    append(numbers, times, results);
                }
                return results.build();
            }
        };
    }

    private static boolean isPositive(long frequency) {
        if (frequency < 0) {
            throw new FreshetException(
                    AggregateError.NEGATIVE_FREQUENCY,
                    "A frequency of `percentile` is " + frequency + ". Filter out the rows in which it is negative.");
        }
        return frequency > 0;
    }

    private void append(double[] numbers, long[] times, ColumnBuilder results) {
        if (numbers.length == 0) {
            results.appendNull();
            return;
        }
        double[] sorted = numbers.clone();
        Arrays.sort(sorted);
        long[] ranks = new long[sorted.length];
        for (int i = 0; i < numbers.length; i++) {
            ranks[Arrays.binarySearch(sorted, numbers[i])] += times[i];
        }
        for (int i = 1; i < ranks.length; i++) {
            ranks[i] += ranks[i - 1];
            if (ranks[i] < 0) {
                throw Frequencies.overflow();
            }
        }
        percentages.append(fraction -> percentile(sorted, ranks, fraction), results);
    }

    /** @param ranks how many rows have each of the sorted values or a lesser one */
    private double percentile(double[] sorted, long[] ranks, double fraction) {
        long last = ranks[ranks.length - 1] - 1;
        double position =
                discrete ? Math.max(0, Math.ceil((double) (last + 1) * fraction) - 1) : (double) last * fraction;
        long below = (long) Math.floor(position);
        long above = (long) Math.ceil(position);
        double low = sorted[indexAt(ranks, descending ? last - below : below)];
        double high = sorted[indexAt(ranks, descending ? last - above : above)];
        return low == high ? low : low + (position - (double) below) * (high - low);
    }

    /** The first index whose rank is greater than a position. */
    private static int indexAt(long[] ranks, long position) {
        int low = 0;
        for (int high = ranks.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ranks[middle] > position) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
