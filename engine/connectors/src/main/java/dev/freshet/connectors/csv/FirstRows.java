package dev.freshet.connectors.csv;

import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.Words;
import java.util.ArrayList;
import java.util.List;

/** The rows at the start of a document that are not empty, as strings. It leaves the document where it is. */
final class FirstRows {
    /** So many rows show a document's layout. */
    static final int USUAL_ROWS = 100;

    static final int MAX_TITLE_ROWS = 20;

    private final Document document;
    private final Cells cells;
    private final int width;
    private final List<List<String>> rows = new ArrayList<>();
    private final List<Integer> rowEnds = new ArrayList<>();
    private final int start;
    private int next;

    /** Reads {@link #USUAL_ROWS} rows, which are expected to have {@code width} cells. */
    FirstRows(Document document, Cells cells, int width) {
        this.document = document;
        this.cells = cells;
        this.width = width;
        start = document.position();
        next = start;
        readUpTo(USUAL_ROWS);
    }

    /** A view, which grows when more are read. */
    List<List<String>> rows() {
        return rows;
    }

    /** The index in the document's window after the rows that come before this one. */
    int startOf(int row) {
        return row == 0 ? start : rowEnds.get(row - 1);
    }

    /** Reads on until there are so many rows, or the document's window ends. */
    void readUpTo(int count) {
        while (next < document.limit() && rows.size() < count) {
            int end = cells.scan(document.bytes(), next, document.limit(), width);
            if (cells.hasUnclosedQuote()) {
                end = Words.lineEnd(document.bytes(), next, document.limit());
                cells.scan(document.bytes(), next, end, width);
            }
            if (document.cutsOff(end)) {
                return;
            }
            if (!cells.isEmptyRow()) {
                rows.add(cells.texts());
                rowEnds.add(end);
            }
            next = end + Math.max(1, cells.lineSeparatorAt(end));
        }
    }
}
