package dev.freshet.runtime.checkpoint;

import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.file.NoSuchFileException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint folder on HDFS or an object store, where a file cannot be appended to cheaply or at all. A file is kept
 * as pieces, {@code NAME}, {@code NAME.1} and so on, each written whole. A sync replaces the last piece with a longer
 * one, so it is one write however small the batch, and a thousand batches do not leave a thousand objects.
 */
public final class RemoteStorage implements Storage {
    /** A piece of this size is not written again. */
    private static final int SYNCED_PIECE_BYTES = 64 << 10;

    /** Bytes that nobody syncs are written once there are this many. */
    private static final int MAX_PIECE_BYTES = 4 << 20;

    /** A piece, or what a write that was cut short left of one. */
    private static final Pattern PIECE = Pattern.compile("\\.?([a-z]+[\\d-]+)(?:\\.(\\d{1,9}))?(\\.draft)?");

    private final FileStore store;

    /** Takes over the store. */
    public RemoteStorage(FileStore store) {
        this.store = store;
    }

    @Override
    public List<String> list() throws IOException {
        Set<String> found = store.list("").stream().map(StoredFile::name).collect(Collectors.toSet());
        return found.stream()
                .map(PIECE::matcher)
                .filter(Matcher::matches)
                .map(piece -> piece.group(1))
                .distinct()
                .map(name -> found.contains(name) ? name : name + UNPUBLISHED)
                .toList();
    }

    @Override
    public boolean exists(String name) throws IOException {
        return store.stat(name).isPresent();
    }

    @Override
    public long size(String name) throws IOException {
        return piecesOf(name).stream().mapToLong(StoredFile::size).sum();
    }

    @Override
    public InputStream read(String name) throws IOException {
        Stream<Piece> pieces = piecesOf(name).stream().map(Piece::new);
        return new SequenceInputStream(Collections.enumeration(pieces.toList()));
    }

    @Override
    public Appender create(String name) {
        return new PieceWriter(name);
    }

    /** What an earlier run wrote is durable, or else absent. */
    @Override
    public void sync(String name) {}

    @Override
    public void delete(String listed) throws IOException {
        String name = listed.replace(UNPUBLISHED, "");
        // First, so that what a crash leaves is no longer a published file.
        store.delete(name);
        for (StoredFile file : store.list("")) {
            Matcher piece = PIECE.matcher(file.name());
            if (piece.matches() && piece.group(1).equals(name)) {
                store.delete(file.name());
            }
        }
    }

    @Override
    public String locate(String name) {
        return store.locate(name);
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    private List<StoredFile> piecesOf(String name) throws IOException {
        SortedMap<Integer, StoredFile> pieces = new TreeMap<>();
        for (StoredFile file : store.list("")) {
            Matcher piece = PIECE.matcher(file.name());
            if (piece.matches() && piece.group(1).equals(name) && piece.group(3) == null) {
                pieces.put(piece.group(2) == null ? 0 : Integer.parseInt(piece.group(2)), file);
            }
        }
        if (!pieces.containsKey(0)) {
            throw new NoSuchFileException(locate(name));
        }
        for (int number = 1; number < pieces.size(); number++) {
            if (!pieces.containsKey(number)) {
                throw CheckpointError.damaged(locate(name + "." + number), "is missing");
            }
        }
        return List.copyOf(pieces.values());
    }

    /** Fetched at its first read, and cut to the size that was listed, since a deposed run may be making it longer. */
    private final class Piece extends InputStream {
        private final StoredFile file;
        private @Nullable InputStream bytes;

        Piece(StoredFile file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            return bytes().read();
        }

        @Override
        public int read(byte[] target, int from, int length) throws IOException {
            return bytes().read(target, from, length);
        }

        /** The stream of all pieces closes each at its end, and so holds one in memory. */
        @Override
        public void close() {
            bytes = InputStream.nullInputStream();
        }

        private InputStream bytes() throws IOException {
            if (bytes == null) {
                try (InputStream in = Channels.newInputStream(store.open(file.name()))) {
                    bytes = new ByteArrayInputStream(in.readNBytes(Math.toIntExact(file.size())));
                }
            }
            return bytes;
        }
    }

    /** The first piece is what publishes a file, so until then it waits in memory while the others are written. */
    private final class PieceWriter implements Appender {
        private final String name;
        private ByteArrayOutputStream tail = new ByteArrayOutputStream();
        private byte @Nullable [] unpublishedHead;
        private int number;
        private int storedBytes;
        private boolean isPublished;
        private boolean hasFailed;

        PieceWriter(String name) {
            this.name = name;
        }

        @Override
        public void append(byte[] bytes, int length) throws IOException {
            tail.write(bytes, 0, length);
            if (tail.size() >= MAX_PIECE_BYTES) {
                sync();
            }
        }

        @Override
        public void sync() throws IOException {
            if (tail.size() == storedBytes) {
                return;
            }
            if (number == 0 && !isPublished) {
                unpublishedHead = tail.toByteArray();
            } else {
                hasFailed = true;
                store.put(number == 0 ? name : name + "." + number, tail.toByteArray());
                hasFailed = false;
            }
            storedBytes = tail.size();
            if (storedBytes >= SYNCED_PIECE_BYTES) {
                tail = new ByteArrayOutputStream();
                storedBytes = 0;
                number++;
            }
        }

        @Override
        public void publish() throws IOException {
            sync();
            store.put(name, Objects.requireNonNull(unpublishedHead));
            unpublishedHead = null;
            isPublished = true;
        }

        @Override
        public void close() throws IOException {
            if (isPublished && !hasFailed) {
                sync();
            }
        }
    }
}
