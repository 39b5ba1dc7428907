package dev.freshet.connectors.file.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.sink.PartWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Encodes one part into staged files. The first few partitions are written as their rows come. The rows of any others
 * are held and written together, so that any number of partitions needs few open files and bounded memory.
 */
final class StagedPart implements PartWriter {
    private static final int MAX_OPEN_FILES = 8;
    private static final long MAX_HELD_BYTES = 32 << 20;

    /** What the encoders of several open files may hold back together. */
    private static final long MAX_ENCODER_BYTES = 128 << 20;

    private final String namePrefix;
    private final String nameSuffix;
    private final FileLayout layout;
    private final long maxRows;
    private final long maxBytes;
    private final Function<Chunk, Map<String, Chunk>> byPartition;
    private final Staging folder;
    private final Map<String, OpenFile> open = new LinkedHashMap<>();
    private final Map<String, List<Chunk>> held = new LinkedHashMap<>();
    private final Map<String, Integer> fileCounts = new HashMap<>();
    private final List<String> stagedNames = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>();
    private long heldBytes;

    StagedPart(
            String namePrefix,
            String nameSuffix,
            FileLayout layout,
            Function<Chunk, Map<String, Chunk>> byPartition,
            Staging folder) {
        this.namePrefix = namePrefix;
        this.nameSuffix = nameSuffix;
        this.layout = layout;
        this.maxRows = layout.maxRows();
        this.maxBytes = layout.maxBytes();
        this.byPartition = byPartition;
        this.folder = folder;
    }

    @Override
    public void write(Chunk chunk) throws IOException {
        boolean holds = false;
        for (Map.Entry<String, Chunk> rows : byPartition.apply(chunk).entrySet()) {
            String partition = rows.getKey();
            if (open.containsKey(partition) || (open.size() < MAX_OPEN_FILES && !held.containsKey(partition))) {
                append(partition, rows.getValue());
            } else {
                held.computeIfAbsent(partition, unused -> new ArrayList<>()).add(rows.getValue());
                holds = true;
            }
        }
        heldBytes += holds ? chunk.retainedBytes() : 0;
        if (heldBytes > MAX_HELD_BYTES || (open.size() > 1 && encoderBytes() > MAX_ENCODER_BYTES)) {
            finish();
        }
    }

    /** Closes every file. More rows may follow, in new files. */
    @Override
    public void finish() throws IOException {
        closeOpenFiles();
        for (Map.Entry<String, List<Chunk>> rows : held.entrySet()) {
            for (Chunk chunk : rows.getValue()) {
                append(rows.getKey(), chunk);
            }
            closeOpenFiles();
        }
        held.clear();
        heldBytes = 0;
    }

    List<Piece> pieces() {
        return pieces;
    }

    void discard() throws IOException {
        for (OpenFile file : open.values()) {
            file.bytes.abandon();
        }
        for (String name : stagedNames) {
            folder.discard(name);
        }
    }

    private void append(String partition, Chunk chunk) throws IOException {
        for (int from = 0; from < chunk.size(); ) {
            OpenFile file = open.get(partition);
            if (file == null) {
                file = new OpenFile(partition);
                open.put(partition, file);
            }
            int count = (int) Math.min(chunk.size() - from, maxRows - file.rows);
            file.encoder.encode(
                    count == chunk.size()
                            ? chunk
                            : chunk.take(IntStream.range(from, from + count).toArray(), count),
                    file.bytes);
            file.rows += count;
            from += count;
            if (file.rows == maxRows || file.bytes.size() >= maxBytes) {
                file.close();
                open.remove(partition);
            }
        }
    }

    private long encoderBytes() {
        return open.values().stream()
                .mapToLong(file -> file.encoder.retainedBytes())
                .sum();
    }

    private void closeOpenFiles() throws IOException {
        for (OpenFile file : open.values()) {
            file.close();
        }
        open.clear();
    }

    private final class OpenFile {
        final Encoder encoder = layout.encoder();
        final StagedFile bytes;
        final String target;
        final int headerBytes;
        long rows;

        OpenFile(String partition) throws IOException {
            int number = fileCounts.merge(partition, 1, Integer::sum) - 1;
            target = partition + namePrefix + String.format(Locale.ROOT, "-%04d", number) + nameSuffix;
            String name = folder.newName();
            stagedNames.add(name);
            // Pieces that will be rolled are joined as they are, and compressed then.
            bytes = new StagedFile(folder, name, layout.isGzipped() && !layout.rolls());
            encoder.begin(bytes);
            headerBytes = (int) bytes.size();
        }

        void close() throws IOException {
            encoder.end(bytes);
            pieces.add(bytes.finish(target, layout.format().name(), headerBytes));
        }
    }
}
