package dev.freshet.api.column;

import dev.freshet.api.type.ArrayType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of arrays: row {@code i} is {@code elements[starts[i]..ends[i])}. After a filter the elements include
 * some that no row refers to, so a computation that can fail must not run over all of them.
 */
public final class ArrayColumn extends Column {
    private final Column elements;
    private final int[] starts;
    private final int[] ends;

    public ArrayColumn(
            ArrayType type, int size, Column elements, int[] starts, int[] ends, boolean @Nullable [] nulls) {
        super(type, size, nulls);
        this.elements = elements;
        this.starts = starts;
        this.ends = ends;
    }

    public Column elements() {
        return elements;
    }

    public int[] starts() {
        return starts;
    }

    public int[] ends() {
        return ends;
    }

    @Override
    public long retainedBytes() {
        return elements.retainedBytes() + 2L * Integer.BYTES * starts.length;
    }

    @Override
    Object valueAt(int row) {
        List<@Nullable Object> list = new ArrayList<>(PlainLimit.check(ends[row] - starts[row]));
        for (int i = starts[row]; i < ends[row]; i++) {
            list.add(elements.get(i));
        }
        return list;
    }

    @Override
    Column take(int[] rows, int count, boolean @Nullable [] takenNulls) {
        return new ArrayColumn(
                (ArrayType) type(),
                count,
                elements,
                gather(starts, rows, count),
                gather(ends, rows, count),
                takenNulls);
    }
}
