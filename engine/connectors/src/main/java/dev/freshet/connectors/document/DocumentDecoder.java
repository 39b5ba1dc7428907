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
    private final @Nullable PartialRows partialRows;
    private byte[] spare = new byte[0];

    /** Opens a file at its start. */
    protected interface FileStart {
        Document open() throws IOException;
    }

    /** Takes null for {@code partialRows} to reject bad records. */
    protected DocumentDecoder(StructType readSchema, DocumentOptions options, @Nullable PartialRows partialRows) {
        this.partialRows = partialRows;
        this.readSchema = readSchema;
        this.options = options;
    }

    /** Whether every line of a document that starts with these bytes can be read without the lines before it. */
    protected abstract boolean linesStandAlone(byte[] head, int from, int to);

    /** Reads from the document's position to its end. */
    protected abstract void read(Document document, boolean linesStandAlone, RowBatcher batcher) throws IOException;

    /** Reads some of a file's lines, which stand alone. A format whose lines depend on a header looks at the start. */
    protected void readLines(Document lines, FileStart start, RowBatcher batcher) throws IOException {
        read(lines, true, batcher);
    }

    /** As {@link PartialRows.Salvage}, for a message that {@link #readMessage} has refused. */
    protected void salvageMessage(byte[] message, int from, int to, StructBuilder rows) {}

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
            Document lines = openLines(file, start, FileRange.lineStart(file, to, size), origin, spare);
            RowBatcher batcher = batcher(lines, output);
            readLines(lines, () -> openLines(file, 0, size, origin, new byte[0]), batcher);
            batcher.flush();
        }
    }

    private static Document openLines(SeekableByteChannel file, long from, long to, String origin, byte[] buffer)
            throws IOException {
        Document document = new Document(new FileRange(file, from, to), origin, buffer, file, from);
        document.skip(from == 0 ? Encodings.markLength(document.bytes(), 0, document.limit()) : 0);
        return document;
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
        int start = Encodings.markLength(padded, 0, length);
        String problem = readMessage(padded, start, length, rows);
        if (problem == null || partialRows == null) {
            return problem;
        }
        partialRows.append(padded, start, length, this::salvageMessage, rows);
        return null;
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
        RowBatcher batcher = batcher(document, output);
        read(document, linesStandAlone(document.bytes(), document.position(), headEnd), batcher);
        batcher.flush();
    }

    private RowBatcher batcher(Document document, RowOutput output) {
        keep(document.bytes());
        return new RowBatcher(readSchema, document.limit(), partialRows, output);
    }

    private void keep(byte[] buffer) {
        if (buffer.length <= Document.WINDOW_BYTES + Document.PADDING) {
            spare = buffer;
        }
    }
}
