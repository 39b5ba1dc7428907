package dev.freshet.api.column;

import dev.freshet.api.type.MapType;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column of maps, laid out as an {@link ArrayColumn} is, with keys and values side by side. */
public final class MapColumn extends Column {
    private final Column keys;
    private final Column values;
    private final int[] starts;
    private final int[] ends;

    public MapColumn(
            MapType type, int size, Column keys, Column values, int[] starts, int[] ends, boolean @Nullable [] nulls) {
        super(type, size, nulls);
        this.keys = keys;
        this.values = values;
        this.starts = starts;
        this.ends = ends;
    }

    public Column keys() {
        return keys;
    }

    public Column values() {
        return values;
    }

    public int[] starts() {
        return starts;
    }

    public int[] ends() {
        return ends;
    }

    @Override
    public long retainedBytes() {
        return keys.retainedBytes() + values.retainedBytes() + 2L * Integer.BYTES * starts.length;
    }

    @Override
    Object valueAt(int row) {
        PlainLimit.check(ends[row] - starts[row]);
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = starts[row]; i < ends[row]; i++) {
            map.put(keys.get(i), values.get(i));
        }
        return map;
    }

    @Override
    Column take(int[] rows, int count, boolean @Nullable [] takenNulls) {
        return new MapColumn(
                (MapType) type(),
                count,
                keys,
                values,
                gather(starts, rows, count),
                gather(ends, rows, count),
                takenNulls);
    }
}
