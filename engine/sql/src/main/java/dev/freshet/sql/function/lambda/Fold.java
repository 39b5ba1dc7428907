package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.sql.kernel.Footprint;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Operands;
import dev.freshet.sql.kernel.ResultLimits;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The loop of {@code aggregate}: it merges the first elements of all rows, then the second ones, and so on. */
final class Fold implements Kernel {
    private final Body merge;
    private final Body finish;

    Fold(Body merge, Body finish) {
        this.merge = merge;
        this.finish = finish;
    }

    @Override
    public Column apply(Operands in) {
        ArrayColumn arrays = (ArrayColumn) in.column(0);
        Body.Closure merging = merge.over(in.column(2));
        // The rows that have elements left, and where in totals each has its value so far.
        int[] owners =
                IntStream.range(0, in.size()).filter(row -> !arrays.isNull(row)).toArray();
        int[] places = owners.clone();
        int[] elements = new int[owners.length];
        Column totals = in.column(1);
        ColumnBuilder done = ColumnBuilder.of(totals.type(), owners.length);
        int[] doneOwners = new int[owners.length];
        long doneBytes = 0;
        for (int index = 0, count = owners.length; count > 0; index++) {
            int open = 0;
            for (int i = 0; i < count; i++) {
                int row = owners[i];
                int place = index == 0 ? row : i;
                if (arrays.starts()[row] + index < arrays.ends()[row]) {
                    owners[open] = row;
                    places[open] = place;
                    elements[open++] = arrays.starts()[row] + index;
                } else {
                    doneBytes += Footprint.ofRow(totals, place);
                    ResultLimits.checkChunk(doneBytes);
                    doneOwners[done.size()] = row;
                    done.appendFrom(totals, place);
                }
            }
            count = open;
            totals = merging.apply(
                    owners, count, new Body.Argument(totals, places), new Body.Argument(arrays.elements(), elements));
        }
        return finished(in, doneOwners, done.build());
    }

    private Column finished(Operands in, int[] owners, Column totals) {
        int[] places = new int[in.size()];
        Arrays.fill(places, -1);
        for (int i = 0; i < owners.length; i++) {
            places[owners[i]] = i;
        }
        return finish.over(in.column(3))
                .apply(owners, owners.length, Body.Argument.of(totals))
                .takeOrNull(places, places.length);
    }
}
