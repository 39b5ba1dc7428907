package dev.freshet.connectors.json;

import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.Encodings;
import dev.freshet.connectors.document.PartialRows;
import dev.freshet.connectors.document.RowBatcher;
import dev.freshet.connectors.document.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/**
 * Reads the records of one document. Between them it passes over white space, commas, the brackets of an array of
 * records, comment lines and code fences. After a record that is not JSON, it looks for the start of the next.
 */
final class RecordSequence {
    /** Reading on before fewer bytes than this are left means that a usual record never meets the window's end. */
    private static final int LOOKAHEAD_BYTES = 4096;

    private static final byte[] USUAL_LINE_END = {};
    private static final byte[] FENCE = "```".getBytes(StandardCharsets.UTF_8);
    private static final byte[] COMMENT = "//".getBytes(StandardCharsets.UTF_8);
    private static final byte[] NULL = "null".getBytes(StandardCharsets.UTF_8);
    private static final int RECORD_SEPARATOR = 0x1E;

    private final Document document;
    private final RecordParser parser;
    private final byte[] lineSeparator;
    private final RowBatcher batcher;
    private final PartialRows.Salvage salvage;
    private boolean inArray;
    /** The spaces before the next record on its line. */
    private int indent;

    RecordSequence(
            Document document,
            RecordParser parser,
            byte[] lineSeparator,
            RowBatcher batcher,
            PartialRows.Salvage salvage) {
        this.salvage = salvage;
        this.document = document;
        this.parser = parser;
        this.lineSeparator = lineSeparator;
        this.batcher = batcher;
    }

    void readAll() throws IOException {
        for (int next = document.peek(); next >= 0; next = document.peek()) {
            if (next != '{') {
                passOver(next);
            } else if (!document.ended() && document.limit() - document.position() < LOOKAHEAD_BYTES) {
                document.refill();
            } else if (!readCleanRecords()) {
                batcher.rollBack();
                readWithCare();
            }
        }
        endArray();
    }

    /** Reads records for as long as one follows another directly, and answers false at one that is not clean. */
    private boolean readCleanRecords() {
        byte[] bytes = document.bytes();
        int stop = document.ended() ? document.limit() : document.limit() - LOOKAHEAD_BYTES;
        int at = document.position();
        try {
            do {
                int end = parser.read(bytes, at, batcher.rows());
                batcher.rowAdded(end - at + parser.nestedValues());
                at = end;
                if (bytes[at] == '\n' && !inArray) {
                    at++;
                    indent = 0;
                }
            } while (bytes[at] == '{' && at < stop);
            return true;
        } catch (BadValue | SyntaxError e) {
            return false;
        } finally {
            document.moveTo(at);
        }
    }

    private void readWithCare() throws IOException {
        int start = document.position();
        RecordParser.Outcome outcome = parser.readWithCare(document.bytes(), start, document.limit(), batcher.rows());
        String problem = outcome.problem();
        if (problem == null) {
            batcher.rowAdded(outcome.reach() - start + parser.nestedValues());
            document.moveTo(outcome.reach());
            return;
        }
        if (!outcome.delimited() && document.cutsOff(outcome.reach())) {
            if (document.refill()) {
                return;
            }
            problem = Document.TOO_LARGE;
        }
        Document.Mark mark = document.mark();
        if (outcome.delimited()) {
            document.moveTo(outcome.reach());
        } else {
            skipBrokenRecord();
        }
        batcher.rejectOrSalvage(mark, problem, salvage);
    }

    private void passOver(int next) throws IOException {
        int markLength = Encodings.markLength(document.bytes(), document.position(), document.limit());
        if (document.startsWith(lineSeparator)) {
            document.skip(lineSeparator.length);
        } else if (Words.isLineEnd(next)) {
            if (!parser.syntax().spansLines()) {
                endArray();
            }
            indent = 0;
            document.skip(1);
        } else if (next == ' ' || next == '\t') {
            indent++;
            document.skip(1);
        } else if (next == ',' || next == RECORD_SEPARATOR || markLength > 0) {
            document.skip(Math.max(1, markLength));
        } else if (inArray ? next == ']' : opensArray()) {
            inArray = !inArray;
            document.skip(1);
        } else if (document.startsWith(FENCE) || document.startsWith(COMMENT)) {
            document.skipLine(USUAL_LINE_END);
        } else {
            Document.Mark mark = document.mark();
            skipNonObject();
            batcher.rejectOrSalvage(mark, RecordParser.NOT_AN_OBJECT, salvage);
        }
    }

    /** Tells an array from a line of a log, such as {@code [INFO] ...}, or a row of plain values. */
    private boolean opensArray() {
        byte[] bytes = document.bytes();
        if (bytes[document.position()] != '[') {
            return false;
        }
        int first = parser.syntax().skipSpace(bytes, document.position() + 1);
        return first >= document.limit()
                || "{]/".indexOf(bytes[first]) >= 0
                || Words.startsWith(bytes, first, document.limit(), NULL);
    }

    private void endArray() throws IOException {
        if (inArray) {
            inArray = false;
            batcher.rejectOrSalvage(
                    document.mark(),
                    "The array of records is not closed, so its end may have been lost. End it with ].",
                    salvage);
        }
    }

    private void skipNonObject() throws IOException {
        if (inArray) {
            try {
                int end = parser.syntax().skipValue(document.bytes(), document.position());
                document.moveTo(end);
                return;
            } catch (SyntaxError e) {
                skipBrokenRecord();
                return;
            }
        }
        document.skipLine(lineSeparator);
    }

    /**
     * Moves to where the next record most likely starts: the next line; or if records span lines, the next line that
     * is indented no deeper than this record and does not look like a part of it; or in an array, the comma at which
     * brackets balance.
     */
    private void skipBrokenRecord() throws IOException {
        BracketBalance balance = new BracketBalance();
        int column = -1;
        for (int next = document.peek(); next >= 0; next = document.peek()) {
            if (document.startsWith(lineSeparator)
                    || (Words.isLineEnd(next) && !parser.syntax().spansLines())) {
                break;
            }
            if (column >= 0 && column <= indent && startsRecord(next)) {
                indent = column;
                return;
            }
            if (inArray && balance.endsElement(next)) {
                return;
            }
            boolean indenting = column >= 0 && (next == ' ' || next == '\t');
            column = Words.isLineEnd(next) ? 0 : indenting ? column + 1 : -1;
            document.skip(1);
        }
        // If the array's end was swallowed, the bad record already tells of it.
        inArray = false;
    }

    /** Among lines, one that is no JSON at all is a bad record of its own. */
    private boolean startsRecord(int first) {
        return first == '{' || (!inArray && first > ' ' && "}]\",".indexOf(first) < 0);
    }
}
