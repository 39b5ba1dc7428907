package dev.freshet.connectors.csv;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SchemaMerge;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.CellParser;
import dev.freshet.connectors.cell.CellTypes;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.DecimalMark;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The type that one column's cells show so far, under each decimal mark. */
final class ColumnGuess {
    private final String name;
    private final CellTypes types;
    private DataType withPoint = SimpleType.VOID;
    private DataType withComma = SimpleType.VOID;
    private @Nullable String ambiguousCell;

    ColumnGuess(String name, CellTypes types) {
        this.name = name;
        this.types = types;
    }

    void add(String cell) {
        if (withPoint == SimpleType.STRING && withComma == SimpleType.STRING) {
            return;
        }
        boolean markIsMoot = withPoint.equals(withComma) && cell.indexOf('.') < 0 && cell.indexOf(',') < 0;
        withPoint = widen(withPoint, cell, DecimalMark.POINT);
        withComma = markIsMoot ? withPoint : widen(withComma, cell, DecimalMark.COMMA);
        if (ambiguousCell == null && CellTypes.isAmbiguous(cell.strip())) {
            ambiguousCell = cell;
        }
    }

    /** The column under a document's decimal mark. Where that is open, under the one that makes numbers of its cells. */
    Field field(DecimalMark mark) {
        boolean comma = mark == DecimalMark.COMMA
                ? withComma != SimpleType.STRING
                : mark != DecimalMark.POINT && withPoint == SimpleType.STRING;
        return new Field(name, comma ? withComma : withPoint);
    }

    /** The column, as a double if its cells may hold a decimal mark, so that they count as evidence of that mark. */
    Field provisionalField() {
        return withPoint.equals(withComma) ? new Field(name, withPoint) : new Field(name, SimpleType.DOUBLE);
    }

    /** Throws {@link BadValue} if these conventions leave it open what one of the cells means. */
    void requireSettled(DataType type, Conventions conventions) {
        if (ambiguousCell != null && type != SimpleType.STRING) {
            byte[] text = ambiguousCell.getBytes(StandardCharsets.UTF_8);
            try {
                CellParser.of(type, conventions).parse(text, 0, text.length, ColumnBuilder.of(type, 1));
            } catch (BadValue e) {
                throw e.within(name);
            }
        }
    }

    private DataType widen(DataType known, String cell, DecimalMark mark) {
        return known == SimpleType.STRING ? known : SchemaMerge.widen(known, types.of(cell, mark));
    }
}
