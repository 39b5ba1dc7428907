package dev.freshet.connectors.file.source;

import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.Decoders;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipException;

/** Reads files that hold records in some {@link Format}. */
final class RecordContents implements FileContents {
    private final SourceContext context;
    private final TableFiles files;
    private final Format format;

    /** By the columns that records hold, which depend on the folders above a file. */
    private final Map<StructType, Decoders> decoders = new ConcurrentHashMap<>();

    RecordContents(SourceContext context, TableFiles files, Format format) {
        this.context = context;
        this.files = files;
        this.format = format;
    }

    @Override
    public boolean canCut(InputFile file) {
        return Compression.of(files.nameOf(file.path()), format) == Compression.NONE
                && format.splittable(context.table().options());
    }

    @Override
    public boolean read(FileRange range, PartitionValues partition, RowOutput output) throws IOException {
        String name = files.nameOf(range.file().path());
        Compression compression = Compression.of(name, format);
        if (compression == Compression.UNSUPPORTED) {
            output.reject(
                    new BadRecord("", name, "Of the compressed formats only gzip can be read. Unpack the file first."));
            return true;
        }
        try (SeekableByteChannel file = files.open(range.file()).orElse(null)) {
            if (file == null) {
                return false;
            }
            Decoders pool = decodersFor(partition);
            Decoder decoder = pool.borrow();
            if (compression == Compression.NONE) {
                decoder.decodeRange(file, range.from(), range.to(), name, output);
            } else if (!decodeGzip(decoder, file, name, output)) {
                return true;
            }
            pool.giveBack(decoder);
            return true;
        }
    }

    private Decoders decodersFor(PartitionValues partition) {
        return decoders.computeIfAbsent(partition.remainderOf(context.table().schema()), records -> {
            format.check(records);
            StructType read = partition.remainderOf(context.readSchema());
            return new Decoders(() ->
                    format.decoder(records, read, context.table().options(), context.timeZone(), context.filter()));
        });
    }

    /** Says whether the decoder got to the end. */
    private static boolean decodeGzip(Decoder decoder, SeekableByteChannel file, String name, RowOutput output)
            throws IOException {
        try (InputStream unpacked = Compression.gunzip(file)) {
            decoder.decode(unpacked, name, output);
            return true;
        } catch (ZipException | EOFException e) {
            output.reject(new BadRecord(
                    "",
                    name,
                    "The gzip data is damaged or cut short, so the rest of the file was not read. "
                            + "Put a whole copy there under a new name."));
            return false;
        }
    }
}
