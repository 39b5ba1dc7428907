package dev.freshet.runtime.checkpoint;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that together hold a checkpoint: perhaps a snapshot, then log segments, oldest first. Each segment names
 * the one before it, so whatever a deposed run wrote on the side is never reached.
 */
record Chain(@Nullable String snapshot, List<Link> links) {
    /** A segment, and how many of its bytes count. */
    record Link(Segment segment, long length) {}

    /** Receives records, in order. */
    interface Visitor {
        void visit(LogRecord record) throws IOException;
    }

    static Chain find(Storage storage) throws IOException {
        Set<String> files = Set.copyOf(storage.list());
        Segment segment = files.stream()
                .filter(file -> !file.endsWith(Storage.UNPUBLISHED))
                .flatMap(file -> Segment.owning(file).stream())
                .max(Comparator.naturalOrder())
                .orElse(null);
        Deque<Link> links = new ArrayDeque<>();
        long length = RecordReader.UNSEALED;
        while (segment != null) {
            if (!files.contains(segment.logName())) {
                throw CheckpointError.damaged(storage.locate(segment.logName()), "is missing");
            }
            links.addFirst(new Link(segment, length));
            if (files.contains(segment.snapshotName())) {
                return new Chain(segment.snapshotName(), List.copyOf(links));
            }
            try (RecordReader reader = new RecordReader(storage, segment.logName(), length)) {
                LogRecord.Header header = reader.header();
                segment = header.previous();
                length = header.previousLength();
            }
        }
        return new Chain(null, List.copyOf(links));
    }

    Chain with(Link link) {
        return new Chain(
                snapshot, Stream.concat(links.stream(), Stream.of(link)).toList());
    }

    long logBytes() {
        return links.stream().mapToLong(Link::length).sum();
    }

    void readSnapshot(Storage storage, Visitor visitor) throws IOException {
        if (snapshot == null) {
            return;
        }
        try (RecordReader reader = new RecordReader(storage, snapshot, storage.size(snapshot))) {
            LogRecord record = reader.header();
            while (!(record instanceof LogRecord.Synced)) {
                visitor.visit(record);
                record = reader.next();
                if (record == null) {
                    throw reader.damaged();
                }
            }
        }
    }

    /**
     * Reads the log, leaving out state changes whose commit mark never came.
     *
     * @return this chain, with its last segment cut off after the last record that counts
     */
    Chain readLog(Storage storage, Visitor visitor) throws IOException {
        List<Link> sealed = new ArrayList<>();
        for (Link link : links) {
            sealed.add(new Link(link.segment(), readSegment(storage, link, visitor)));
        }
        return new Chain(snapshot, sealed);
    }

    private static long readSegment(Storage storage, Link link, Visitor visitor) throws IOException {
        long length = link.length() == RecordReader.UNSEALED ? countedLength(storage, link.segment()) : link.length();
        try (RecordReader reader = new RecordReader(storage, link.segment().logName(), length)) {
            for (LogRecord record = reader.header(); record != null; record = reader.next()) {
                visitor.visit(record);
            }
        }
        return length;
    }

    /** Where the last record that counts ends. It takes a pass of its own, as one batch's changes may not fit in memory. */
    private static long countedLength(Storage storage, Segment segment) throws IOException {
        try (RecordReader reader = new RecordReader(storage, segment.logName(), RecordReader.UNSEALED)) {
            long counted = 0;
            for (LogRecord record = reader.header(); record != null; record = reader.next()) {
                if (!(record instanceof LogRecord.State)) {
                    counted = reader.position();
                }
            }
            return counted;
        }
    }
}
