package dev.freshet.connectors.json;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.document.Words;
import org.jspecify.annotations.Nullable;

/** Reads one record as a row: at full speed if it is clean, and a second time, with care, if it is not. */
final class RecordParser {
    static final String NOT_AN_OBJECT =
            "The record is not a JSON object. Write each record as {\"column\": value, ...}.";

    /**
     * The result of the careful reading.
     *
     * @param problem what is wrong, or null if a row was appended
     * @param delimited whether the record's end was found
     * @param reach the index after the record, or else the furthest that was looked at
     */
    record Outcome(@Nullable String problem, boolean delimited, int reach) {}

    private final Syntax syntax;
    private final ValueBudget budget;
    private final RecordReader reader;
    private final LenientJson lenient;

    RecordParser(RecordReader reader, Syntax syntax, ValueBudget budget, LenientJson lenient) {
        this.reader = reader;
        this.syntax = syntax;
        this.budget = budget;
        this.lenient = lenient;
    }

    Syntax syntax() {
        return syntax;
    }

    /** As {@link ValueReader#read}, for a record that starts with a brace. */
    int read(byte[] bytes, int start, StructBuilder rows) {
        budget.reset();
        return reader.readObject(bytes, start, rows);
    }

    /** The values in the arrays and maps of the last record. */
    int nestedValues() {
        return budget.spent();
    }

    /** Appends a whole row or nothing, and throws nothing. */
    Outcome readWithCare(byte[] bytes, int start, int limit, StructBuilder rows) {
        try {
            int end = syntax.skipValue(bytes, start);
            return new Outcome(problemOf(bytes, start, end, rows), true, end);
        } catch (SyntaxError error) {
            int to = syntax.spansLines() ? limit : Words.lineEnd(bytes, error.position(), limit);
            LenientJson.Rewritten rewritten = lenient.rewrite(bytes, start, to);
            TextBuffer strict = rewritten.strict();
            if (strict == null) {
                return new Outcome(error.describe(bytes, limit), false, Math.max(error.position(), rewritten.reach()));
            }
            return new Outcome(problemOf(strict.array(), 0, strict.size(), rows), true, rewritten.reach());
        }
    }

    private @Nullable String problemOf(byte[] bytes, int start, int end, StructBuilder rows) {
        int size = rows.size();
        try {
            read(bytes, start, rows);
            return null;
        } catch (BadValue e) {
            rows.truncate(size);
            return e.getMessage();
        } catch (SyntaxError e) {
            rows.truncate(size);
            return e.describe(bytes, end);
        }
    }
}
