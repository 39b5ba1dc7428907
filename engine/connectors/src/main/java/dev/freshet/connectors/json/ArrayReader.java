package dev.freshet.connectors.json;

import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.ArrayType;
import dev.freshet.connectors.cell.BadValue;

/** Reads an array column. */
final class ArrayReader extends ValueReader {
    private final ValueReader elements;
    private final ValueBudget budget;
    private final int cost;

    ArrayReader(ArrayType type, Reading reading) {
        super(type, reading.syntax());
        budget = reading.budget();
        cost = ValueBudget.cost(type.element());
        elements = ValueReader.of(type.element(), reading);
    }

    @Override
    int read(byte[] bytes, int start, ColumnBuilder out) {
        if (bytes[start] != '[') {
            return readMismatch(bytes, start, "an array", out);
        }
        ArrayBuilder array = (ArrayBuilder) out;
        int at = syntax.skipSpace(bytes, start + 1);
        for (boolean first = true; bytes[at] != ']'; first = false) {
            int element = first ? at : syntax.skipComma(bytes, at, ']');
            budget.spend(cost, type);
            try {
                at = syntax.skipSpace(bytes, elements.read(bytes, element, array.elements()));
            } catch (BadValue e) {
                throw e.within("element");
            }
        }
        array.endRow();
        return at + 1;
    }
}
