package dev.freshet.connectors.text;

import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.text.Utf8;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.LegacyText;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.DocumentDecoder;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.RowBatcher;
import dev.freshet.connectors.document.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts a document into lines. Bytes that are neither UTF-8 nor likely Windows-1252 are kept as they are. */
final class TextDecoder extends DocumentDecoder {
    private final boolean readsColumn;
    private final boolean wholeText;
    private final boolean repairsText;
    /** No bytes for any of the usual line endings. */
    private final byte[] separator;

    TextDecoder(StructType readSchema, DocumentOptions options, boolean wholeText) {
        super(readSchema, options, null);
        this.wholeText = wholeText;
        readsColumn = readSchema.size() > 0;
        repairsText = options.charset() == null;
        separator = Objects.requireNonNullElse(options.lineSeparator(), "").getBytes(StandardCharsets.UTF_8);
    }

    @Override
    protected boolean linesStandAlone(byte[] head, int from, int to) {
        return !wholeText && separator.length == 0;
    }

    @Override
    protected void read(Document document, boolean linesStandAlone, RowBatcher batcher) throws IOException {
        while (document.peek() >= 0) {
            int start = document.position();
            int end = lineEnd(document.bytes(), start, document.limit());
            if (!document.cutsOff(end)) {
                append(document.bytes(), start, end, batcher.rows());
                batcher.rowAdded(end - start);
                document.moveTo(end);
                skipSeparator(document);
            } else if (!document.refill()) {
                Document.Mark mark = document.mark();
                if (wholeText) {
                    document.moveTo(end);
                    batcher.reject(mark.toBadRecord(Document.TOO_LARGE));
                    return;
                }
                document.skipLine(separator);
                batcher.reject(mark.toBadRecord(Document.TOO_LARGE));
                skipSeparator(document);
            }
        }
    }

    @Override
    protected @Nullable String readMessage(byte[] message, int from, int to, StructBuilder rows) {
        append(message, from, to, rows);
        return null;
    }

    private int lineEnd(byte[] bytes, int from, int to) {
        if (wholeText) {
            return to;
        }
        if (separator.length == 0) {
            return Words.lineEnd(bytes, from, to);
        }
        int at = from;
        while (at < to && !(bytes[at] == separator[0] && Words.startsWith(bytes, at, to, separator))) {
            at++;
        }
        return at;
    }

    private void skipSeparator(Document document) throws IOException {
        int next = document.peek();
        if (next >= 0) {
            boolean pair = next == '\r' && document.bytes()[document.position() + 1] == '\n';
            document.skip(separator.length > 0 ? separator.length : pair ? 2 : 1);
        }
    }

    private void append(byte[] bytes, int from, int to, StructBuilder rows) {
        if (readsColumn) {
            boolean clean = !repairsText || Words.isAscii(bytes, from, to) || Utf8.wellFormedEnd(bytes, from, to) == to;
            String repaired = clean ? null : LegacyText.repair(bytes, from, to);
            if (repaired == null) {
                ((BytesBuilder) rows.field(0)).append(bytes, from, to);
            } else {
                rows.field(0).appendValue(repaired);
            }
        }
        rows.endRow();
    }
}
