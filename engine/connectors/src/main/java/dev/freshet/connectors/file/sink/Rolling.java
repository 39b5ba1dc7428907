package dev.freshet.connectors.file.sink;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers the files of many batches into large ones. Each batch is committed as hidden pieces; when a partition's pieces
 * are large or old enough they are joined, and one record swaps them for the whole, which is then shown.
 */
final class Rolling {
    /** Past this many pieces in one partition the smaller ones are joined, since every record lists them all. */
    private static final int MAX_PIECES = 16;

    private final OutputFolder folder;
    private final PieceJoiner joiner;
    private final long maxBytes;
    private final Duration maxAge;
    private final Map<String, Instant> dueTimes = new HashMap<>();

    Rolling(OutputFolder folder, FileLayout layout) {
        this.folder = folder;
        this.joiner = new PieceJoiner(folder, layout);
        this.maxBytes = layout.maxBytes();
        this.maxAge = layout.options().get(FileLayout.ROLL_INTERVAL);
    }

    /** Commits a batch's pieces, and shows the files that they fill. */
    void commit(long batchId, List<Piece> added) throws IOException {
        roll(batchId, added, partition -> false);
    }

    /** Shows the files that are old enough, and says when the next will be. A file's age counts from the first call that sees it. */
    Optional<Instant> rollDue(Instant now) throws IOException {
        folder.last().waiting().forEach(piece -> dueTimes.putIfAbsent(piece.partition(), now.plus(maxAge)));
        if (dueTimes.values().stream().anyMatch(due -> !due.isAfter(now))) {
            roll(
                    folder.last().batchId(),
                    List.of(),
                    partition -> !dueTimes.getOrDefault(partition, now).isAfter(now));
        }
        return dueTimes.values().stream().min(Comparator.naturalOrder());
    }

    void rollAll() throws IOException {
        if (!folder.last().waiting().isEmpty()) {
            roll(folder.last().batchId(), List.of(), partition -> true);
        }
    }

    private void roll(long batchId, List<Piece> added, Predicate<String> isDue) throws IOException {
        List<Piece> all =
                Stream.concat(folder.last().waiting().stream(), added.stream()).toList();
        List<Piece> shown = new ArrayList<>();
        List<Piece> waiting = new ArrayList<>();
        for (List<Piece> pieces : all.stream()
                .collect(Collectors.groupingBy(Piece::partition, TreeMap::new, Collectors.toList()))
                .values()) {
            int first = 0;
            long bytes = 0;
            for (int end = 1; end <= pieces.size(); end++) {
                bytes += pieces.get(end - 1).size();
                if (bytes >= maxBytes
                        || (end == pieces.size() && isDue.test(pieces.get(0).partition()))) {
                    shown.add(joiner.join(pieces.subList(first, end), true));
                    first = end;
                    bytes = 0;
                }
            }
            waiting.addAll(thinned(pieces.subList(first, pieces.size())));
        }
        folder.commit(new CommitRecord(batchId, shown, waiting));
        shown.forEach(piece -> dueTimes.remove(piece.partition()));
        Set<Piece> kept = Stream.concat(shown.stream(), waiting.stream()).collect(Collectors.toSet());
        for (Piece piece : all) {
            if (!kept.contains(piece)) {
                folder.discard(piece.staged());
            }
        }
    }

    /** A piece is copied only into one of at least twice its size, where there is one, so each row is copied few times. */
    private List<Piece> thinned(List<Piece> pieces) throws IOException {
        if (pieces.size() <= MAX_PIECES) {
            return pieces;
        }
        int first = 0;
        long rest = pieces.stream().mapToLong(Piece::size).sum();
        for (; first < MAX_PIECES - 1 && 2 * pieces.get(first).size() > rest; first++) {
            rest -= pieces.get(first).size();
        }
        List<Piece> fewer = new ArrayList<>(pieces.subList(0, first));
        fewer.add(joiner.join(pieces.subList(first, pieces.size()), false));
        return fewer;
    }
}
