package dev.freshet.connectors.csv;

import dev.freshet.api.option.Options;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.connectors.cell.LegacyText;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts one record into cells, and holds where they are. The bytes must be padded as a {@link Document}'s are. Within
 * quotes, a quote may be doubled or follow the escape character.
 */
final class Cells {
    static final int MAX_CELLS = 20_480;

    private static final byte PLAIN = 0;
    private static final byte QUOTED = 1;
    /** Quoted, and with escapes or line breaks that {@link #resolve} must rewrite. */
    private static final byte ESCAPED = 2;

    private final byte[] separator;
    private final byte[] lineSeparator;
    private final long separatorWord;
    private final long lineSeparatorWord;
    private final int quote;
    private final int declaredEscape;
    private final boolean escapeIsGuess;
    private final int comment;
    private final boolean multiLine;
    private final boolean trimLeading;
    private final boolean trimTrailing;

    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private byte[] kinds = new byte[16];
    private byte[] bytes = {};
    private int limit;
    private int escape;
    private int count;
    private int reach;
    private boolean unclosed;
    private boolean strayQuote;
    private boolean spansLines;

    Cells(Options options, String separator, boolean trimLeading) {
        this.separator = separator.getBytes(StandardCharsets.UTF_8);
        this.trimLeading = trimLeading;
        lineSeparator = DocumentOptions.of(options).unusualLineSeparator();
        separatorWord = Words.repeat(this.separator[0]);
        lineSeparatorWord = Words.repeat(lineSeparator.length == 0 ? '\n' : lineSeparator[0]);
        quote = options.get(CsvOptions.QUOTE);
        declaredEscape = options.get(CsvOptions.ESCAPE);
        escapeIsGuess = options.find(CsvOptions.ESCAPE).isEmpty();
        comment = options.get(CsvOptions.COMMENT);
        multiLine = options.get(CsvOptions.MULTI_LINE);
        trimTrailing = options.find(CsvOptions.TRIM_TRAILING).orElse(false);
    }

    /**
     * Scans the record at {@code from}, and answers the index of its end, before the line separator. A comment has no
     * cells.
     *
     * @param width the expected number of cells, which tells Spark's {@code "a\"b"} from a spreadsheet's {@code "C:\"}
     */
    int scan(byte[] text, int from, int to, int width) {
        bytes = text;
        limit = to;
        reach = from;
        int end = scanWith(declaredEscape, from);
        if (escapeIsGuess && (unclosed || strayQuote || count != width) && holdsEscape(from, end)) {
            end = scanWith(CsvOptions.NONE, from);
            if (unclosed || strayQuote) {
                end = scanWith(declaredEscape, from);
            }
        }
        return end;
    }

    int count() {
        return count;
    }

    /** The furthest index that the scan looked at. */
    int reach() {
        return reach;
    }

    boolean hasUnclosedQuote() {
        return unclosed;
    }

    boolean spansLines() {
        return spansLines;
    }

    byte[] bytes() {
        return bytes;
    }

    int start(int cell) {
        return starts[cell];
    }

    int end(int cell) {
        return ends[cell];
    }

    boolean isQuoted(int cell) {
        return kinds[cell] != PLAIN;
    }

    boolean needsResolving(int cell) {
        return kinds[cell] == ESCAPED;
    }

    /** Whether the record has so many cells, not counting blank ones after them. */
    boolean fits(int width) {
        return count == width || (count > width && blankFrom(width));
    }

    /** Whether nothing but spaces stands in the cells from this one on. */
    private boolean blankFrom(int first) {
        for (int cell = first; cell < count; cell++) {
            if (cell >= MAX_CELLS || skipBlanks(starts[cell]) < ends[cell]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the record is a comment, an empty line, or a spreadsheet's empty row of bare separators. */
    boolean isEmptyRow() {
        return !unclosed && (count == 0 || !isQuoted(0)) && blankFrom(0);
    }

    /** Replaces the buffer's contents with a cell's text, without escapes and with line feeds for CRLF. */
    TextBuffer resolve(int cell, TextBuffer out) {
        out.clear();
        int at = starts[cell];
        while (at < ends[cell]) {
            boolean pair = kinds[cell] == ESCAPED && (isEscapeAt(at) || (bytes[at] == '\r' && bytes[at + 1] == '\n'));
            at += pair ? 2 : 1;
            out.appendByte(bytes[at - 1]);
        }
        return out;
    }

    /** The cells as strings. This allocates, and serves only for the first rows of a document. */
    List<String> texts() {
        TextBuffer text = new TextBuffer();
        return IntStream.range(0, Math.min(count, MAX_CELLS))
                .mapToObj(cell -> LegacyText.decode(resolve(cell, text).array(), 0, text.size()))
                .toList();
    }

    /** The length of the line separator at an index, or 0. */
    int lineSeparatorAt(int at) {
        if (lineSeparator.length > 0) {
            return bytes[at] == lineSeparator[0] && Words.startsWith(bytes, at, limit, lineSeparator)
                    ? lineSeparator.length
                    : 0;
        }
        return Words.isLineEnd(bytes[at]) ? 1 : 0;
    }

    private int scanWith(int escapeCharacter, int from) {
        escape = escapeCharacter;
        count = 0;
        unclosed = false;
        strayQuote = false;
        spansLines = false;
        int at = from;
        if (bytes[at] == comment) {
            while (at < limit && lineSeparatorAt(at) == 0) {
                at++;
            }
        } else {
            at = scanCell(at);
            while (!unclosed && separatorAt(at)) {
                at = scanCell(at + separator.length);
            }
        }
        reach = Math.max(reach, at);
        return at;
    }

    private int scanCell(int from) {
        int start = trimLeading ? skipBlanks(from) : from;
        return bytes[start] == quote ? scanQuoted(start) : scanPlain(start, start);
    }

    private int scanPlain(int start, int from) {
        int at = nextStop(from);
        while (!endsCell(at)) {
            at = nextStop(at + 1);
        }
        int end = at;
        while (trimTrailing && end > start && isBlank(bytes[end - 1])) {
            end--;
        }
        add(start, end, PLAIN);
        return at;
    }

    /** The next byte that may end a cell: the start of either separator, or a control character such as the padding. */
    private int nextStop(int from) {
        byte[] text = bytes;
        for (int at = from; ; at += Long.BYTES) {
            long word = Words.at(text, at);
            long stops = Words.equalTo(word, separatorWord) | Words.below(word, '\r' + 1);
            if (lineSeparator.length > 0) {
                stops |= Words.equalTo(word, lineSeparatorWord);
            }
            if (stops != 0) {
                return at + Words.first(stops);
            }
        }
    }

    private int scanQuoted(int start) {
        byte kind = QUOTED;
        boolean broken = false;
        int at = start + 1;
        while (at < limit) {
            if (isEscapeAt(at)) {
                kind = ESCAPED;
                at++;
            } else if (bytes[at] == quote) {
                int after = skipBlanks(at + 1);
                if (endsCell(after)) {
                    spansLines |= broken;
                    add(start + 1, at, kind);
                    return after;
                }
                if (broken) {
                    break;
                }
                // As in Spark, a cell that only begins with a quoted word is taken as it stands.
                strayQuote = true;
                return scanPlain(start, at);
            } else if (lineSeparatorAt(at) > 0) {
                if (!multiLine) {
                    break;
                }
                broken = true;
                kind = ESCAPED;
            }
            at++;
        }
        unclosed = true;
        add(start + 1, Math.min(at, limit), kind);
        return at;
    }

    private boolean isEscapeAt(int at) {
        byte next = bytes[at + 1];
        return bytes[at] == escape ? next == quote || next == escape : bytes[at] == quote && next == quote;
    }

    private boolean holdsEscape(int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] == declaredEscape && bytes[at + 1] == quote) {
                return true;
            }
        }
        return false;
    }

    private boolean endsCell(int at) {
        return separatorAt(at) || at >= limit || lineSeparatorAt(at) > 0;
    }

    private boolean separatorAt(int at) {
        return bytes[at] == separator[0]
                && at < limit
                && (separator.length == 1 || Words.startsWith(bytes, at, limit, separator));
    }

    private int skipBlanks(int from) {
        int at = from;
        while (isBlank(bytes[at]) && !endsCell(at)) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte character) {
        return character == ' ' || character == '\t';
    }

    private void add(int start, int end, byte kind) {
        if (count < MAX_CELLS) {
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                ends = Arrays.copyOf(ends, 2 * count);
                kinds = Arrays.copyOf(kinds, 2 * count);
            }
            starts[count] = start;
            ends[count] = end;
            kinds[count] = kind;
        }
        count++;
    }
}
