package dev.freshet.sql.kernel;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.LongColumn;
import dev.freshet.api.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** Assembles a column from pieces, each of which covers some rows. A later piece wins; an uncovered row is null. */
public final class Patchwork {
    private final DataType type;
    private final int size;
    private final List<Column> pieces = new ArrayList<>();
    /** For each row, the number of its piece counting from 1, or 0. */
    private final int[] pieceOf;

    private final int[] positionOf;

    public Patchwork(DataType type, int size) {
        this.type = type;
        this.size = size;
        pieceOf = new int[size];
        positionOf = new int[size];
    }

    /** Gives the selected rows the values of {@code piece}, in order. */
    public void put(Selection selection, Column piece) {
        pieces.add(piece);
        int number = pieces.size();
        for (int i = 0; i < selection.count(); i++) {
            pieceOf[selection.row(i)] = number;
            positionOf[selection.row(i)] = i;
        }
    }

    public Column build() {
        if (pieces.size() == 1 && pieces.get(0).size() == size) {
            return pieces.get(0);
        }
        Column[] sources = pieces.toArray(Column[]::new);
        if (sources.length > 0 && sources[0] instanceof LongColumn) {
            return buildLongs(sources);
        }
        ResultLimits.checkChunk(pieces.stream().mapToLong(Footprint::of).sum());
        ColumnBuilder out = ColumnBuilder.of(type, size);
        for (int row = 0; row < size; row++) {
            if (pieceOf[row] == 0) {
                out.appendNull();
            } else {
                out.appendFrom(sources[pieceOf[row] - 1], positionOf[row]);
            }
        }
        return out.build();
    }

    private Column buildLongs(Column[] sources) {
        long[] values = new long[size];
        boolean[] nulls = null;
        for (int row = 0; row < size; row++) {
            if (pieceOf[row] == 0 || sources[pieceOf[row] - 1].isNull(positionOf[row])) {
                nulls = NullMasks.set(nulls, row, size);
            } else {
                values[row] = ((LongColumn) sources[pieceOf[row] - 1]).values()[positionOf[row]];
            }
        }
        return new LongColumn(type, size, values, nulls);
    }
}
