package dev.freshet.connectors.file.source;

import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Cuts large files and packs small ones, so that the splits of a batch are about the same work.
 *
 * @param bytesPerOpening opening a file costs about as much as decoding this many bytes
 */
record Packing(long minSplitBytes, long maxSplitBytes, long bytesPerOpening) {
    private static final Packing LOCAL = new Packing(1 << 20, 16 << 20, 16 << 10);
    private static final Packing REMOTE = new Packing(4 << 20, 64 << 20, 1 << 20);

    static Packing of(TableFiles files) {
        return files.isRemote() ? REMOTE : LOCAL;
    }

    /** The ranges of each split, in the order of the files. */
    List<List<FileRange>> pack(List<InputFile> files, Predicate<InputFile> canCut) {
        long target = targetBytes(files);
        List<List<FileRange>> splits = new ArrayList<>();
        List<FileRange> packed = new ArrayList<>();
        long packedBytes = 0;
        for (InputFile file : files) {
            long pieces = file.size() > target && canCut.test(file) ? (file.size() + target - 1) / target : 1;
            long step = (file.size() + pieces - 1) / pieces;
            for (long from = 0; from < file.size(); from += step) {
                FileRange range = new FileRange(file, from, Math.min(from + step, file.size()));
                long weight = range.to() - from + bytesPerOpening;
                if (packedBytes + weight > target && !packed.isEmpty()) {
                    splits.add(packed);
                    packed = new ArrayList<>();
                    packedBytes = 0;
                }
                packed.add(range);
                packedBytes += weight;
            }
        }
        if (!packed.isEmpty()) {
            splits.add(packed);
        }
        return splits;
    }

    /** Small enough that every core gets a few splits, so that they all finish at about the same time. */
    private long targetBytes(List<InputFile> files) {
        long total = files.stream().mapToLong(InputFile::size).sum() + files.size() * bytesPerOpening;
        long share = total / (4L * Runtime.getRuntime().availableProcessors());
        return Math.max(minSplitBytes, Math.min(share, maxSplitBytes));
    }
}
