package dev.freshet.connectors.document;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of a decoder that brings a document, a range of one or a message into view as padded UTF-8. */
public abstract class DocumentDecoder implements Decoder {
    /** The bytes that decide a document's layout: the same ones for every range of a file. */
    private static final int HEAD_BYTES = 8 << 10;

    private final StructType readSchema;
    private final DocumentOptions options;
    private byte[] spare = new byte[0];

    protected DocumentDecoder(StructType readSchema, DocumentOptions options) {
        this.readSchema = readSchema;
        this.options = options;
    }

    /** Whether every line of a document that starts with these bytes can be read without the lines before it. */
    protected abstract boolean linesStandAlone(byte[] head, int from, int to);

    /** Reads from the document's position to its end. */
    protected abstract void read(Document document, boolean linesStandAlone, RowBatcher batcher) throws IOException;

    /** As {@link #decodeMessage}, for bytes that are followed by {@link Document#PADDING} zeros. */
    protected abstract @Nullable String readMessage(byte[] message, int from, int to, StructBuilder rows);

    @Override
    public final void decode(InputStream input, String origin, RowOutput output) throws IOException {
        readWhole(input, null, origin, output);
    }

    @Override
    public final void decodeRange(SeekableByteChannel file, long from, long to, String origin, RowOutput output)
            throws IOException {
        long size = file.size();
        if ((from == 0 && to >= size) || !allowsRanges(new FileRange(file, 0, size).readNBytes(HEAD_BYTES))) {
            if (from == 0) {
                readWhole(new FileRange(file, 0, size), file, origin, output);
            }
            return;
        }
        long start = FileRange.lineStart(file, from, Math.min(to, size));
        if (start < Math.min(to, size)) {
            InputStream lines = new FileRange(file, start, FileRange.lineStart(file, to, size));
            Document document = new Document(lines, origin, spare, file, start);
            document.skip(start == 0 ? Encodings.markLength(document.bytes(), 0, document.limit()) : 0);
            readAll(document, true, output);
        }
    }

    @Override
    public final @Nullable String decodeMessage(byte[] message, int from, int to, StructBuilder rows) {
        if (to - from > Document.MAX_RECORD_BYTES) {
            return Document.TOO_LARGE;
        }
        Charset charset = Encodings.of(message, from, to, options.charset());
        if (charset.equals(StandardCharsets.UTF_8)) {
            return padAndRead(message, from, to, rows);
        }
        byte[] utf8 = new String(message, from, to - from, charset).getBytes(StandardCharsets.UTF_8);
        return padAndRead(utf8, 0, utf8.length, rows);
    }

    private @Nullable String padAndRead(byte[] message, int from, int to, StructBuilder rows) {
        int length = to - from;
        byte[] padded = spare;
        if (padded.length < length + Document.PADDING) {
            padded = new byte[length + length / 4 + Document.PADDING];
            keep(padded);
        }
        System.arraycopy(message, from, padded, 0, length);
        Arrays.fill(padded, length, length + Document.PADDING, (byte) 0);
        return readMessage(padded, Encodings.markLength(padded, 0, length), length, rows);
    }

    private boolean allowsRanges(byte[] head) {
        return options.allowsRanges()
                && Encodings.of(head, 0, head.length, options.charset()).equals(StandardCharsets.UTF_8)
                && Encodings.binaryProblem(head, 0, head.length).isEmpty()
                && linesStandAlone(head, Encodings.markLength(head, 0, head.length), head.length);
    }

    private void readWhole(InputStream input, @Nullable SeekableByteChannel file, String origin, RowOutput output)
            throws IOException {
        Document document = new Document(input, origin, spare, file, 0);
        Optional<String> problem = Encodings.binaryProblem(document.bytes(), 0, document.limit());
        if (problem.isPresent()) {
            output.reject(new BadRecord("", origin, problem.get()));
            return;
        }
        Charset charset = Encodings.of(document.bytes(), 0, document.limit(), options.charset());
        if (!charset.equals(StandardCharsets.UTF_8)) {
            PushbackInputStream whole = new PushbackInputStream(input, document.limit() + 1);
            whole.unread(document.bytes(), 0, document.limit());
            document = new Document(new Utf8Stream(whole, charset), origin, document.bytes(), null, 0);
        }
        document.skip(Encodings.markLength(document.bytes(), 0, document.limit()));
        int headEnd = Math.min(document.limit(), HEAD_BYTES);
        readAll(document, linesStandAlone(document.bytes(), document.position(), headEnd), output);
    }

    private void readAll(Document document, boolean linesStandAlone, RowOutput output) throws IOException {
        keep(document.bytes());
        RowBatcher batcher = new RowBatcher(readSchema, document.limit(), output);
        read(document, linesStandAlone, batcher);
        batcher.flush();
    }

    private void keep(byte[] buffer) {
        if (buffer.length <= Document.WINDOW_BYTES + Document.PADDING) {
            spare = buffer;
        }
    }
}
