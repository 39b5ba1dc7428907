package dev.freshet.sql.aggregate;

import dev.freshet.api.column.Column;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.order.RowComparator;

/** The most frequent value, and the least or the greatest of those that tie, if they have an order. */
record Mode(DataType resultType, boolean greatestWins) implements AggregateFunction {
    @Override
    public String name() {
        return "mode";
    }

    @Override
    public DataType stateType() {
        return Frequencies.stateType(resultType);
    }

    @Override
    public boolean keepsValues() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        return new Frequencies(resultType) {
            @Override
            public Column results(int[] groups, int count) {
                ValueLists.Listing listing = sets.list(groups, count);
                Column values = sets.read(listing);
                int[] entries = listing.entries;
                boolean isOrderable = RowComparator.isOrderable(resultType);
                int[] modes = new int[count];
                for (int i = 0; i < count; i++) {
                    int best = -1;
                    for (int at = listing.starts[i]; at < listing.ends[i]; at++) {
                        long lead = best < 0 ? 1 : counts[entries[at]] - counts[entries[best]];
                        if (lead > 0
                                || (lead == 0
                                        && isOrderable
                                        && (sets.values.compare(values, at, entries[best]) > 0) == greatestWins)) {
                            best = at;
                        }
                    }
                    modes[i] = best;
                }
                return values.takeOrNull(modes, count);
            }
        };
    }
}
