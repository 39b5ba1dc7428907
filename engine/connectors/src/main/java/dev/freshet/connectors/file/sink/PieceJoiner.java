package dev.freshet.connectors.file.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.RecordFormats;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/**
 * Makes one staged file of several, under the first one's target. It goes by what the pieces say of themselves, since
 * the query may have been edited since they were written.
 */
final class PieceJoiner {
    private final OutputFolder folder;
    private final FileLayout layout;

    PieceJoiner(OutputFolder folder, FileLayout layout) {
        this.folder = folder;
        this.layout = layout;
    }

    /** Joins pieces, and leaves them in place. With {@code isFinal} the result is compressed as its name says. */
    Piece join(List<Piece> pieces, boolean isFinal) throws IOException {
        Piece first = pieces.get(0);
        Format format = RecordFormats.named(first.format());
        boolean isGzipped =
                isFinal && !format.isSelfDescribing() && first.target().endsWith(FileLayout.GZIP_EXTENSION);
        if (pieces.size() == 1 && !isGzipped) {
            return first;
        }
        try (StagedFile joined = new StagedFile(folder, folder.newName(), isGzipped)) {
            if (format.isSelfDescribing()) {
                encodeAgain(pieces, format, joined);
            } else {
                for (int i = 0; i < pieces.size(); i++) {
                    try (SeekableByteChannel piece = folder.open(pieces.get(i).staged())) {
                        Channels.newInputStream(piece.position(
                                        i == 0 ? 0 : pieces.get(i).headerBytes()))
                                .transferTo(joined);
                    }
                }
            }
            return joined.finish(first.target(), first.format(), first.headerBytes());
        }
    }

    /** Copying their blocks as they are would give a large file of tiny row groups. */
    private void encodeAgain(List<Piece> pieces, Format format, OutputStream joined) throws IOException {
        StructType schema;
        try (SeekableByteChannel first = folder.open(pieces.get(0).staged())) {
            schema = format.inferSchema(first, pieces.get(0).staged(), Options.NONE, layout.timeZone());
        }
        Options options = format.name().equals(layout.format().name()) ? layout.options() : Options.NONE;
        Encoder encoder = format.encoder(schema, options, layout.timeZone());
        Decoder decoder = format.decoder(schema, schema, Options.NONE, layout.timeZone());
        RowOutput rows = new RowOutput() {
            @Override
            public void accept(Chunk chunk) {
                try {
                    encoder.encode(chunk, joined);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void reject(BadRecord record) {
                throw new FreshetException(
                        ConnectorError.UNREADABLE_BOOKKEEPING,
                        "The sink's staged file " + record.origin() + " is damaged. " + record.detail());
            }
        };
        encoder.begin(joined);
        for (Piece piece : pieces) {
            try (SeekableByteChannel file = folder.open(piece.staged())) {
                decoder.decodeRange(file, 0, file.size(), piece.staged(), rows);
            }
        }
        encoder.end(joined);
    }
}
