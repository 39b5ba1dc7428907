package dev.freshet.connectors.file.source;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.Split;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Reads the files that appear in a folder, each once, and reports those that it cannot read so. */
final class FileSource implements Source {
    private static final long REVIEW_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final TableFiles files;
    private final SeenFiles seen;
    private final Notices notices;
    private final Arrivals arrivals;
    private final BatchLimit batchLimit;
    private final InputFileReader reader;
    private final Cleaner cleaner;
    private final PollPace pace;
    private final boolean newFilesOvertake;
    private final boolean latestFirst;
    private final boolean rejectsNotices;
    private long lastReviewNanos = System.nanoTime() - REVIEW_INTERVAL_NANOS;
    private List<Notice> noticesOfBatch = List.of();

    /** Takes over {@code files}, and closes them when it is closed. */
    FileSource(SourceContext context, TableFiles files, FileContents contents) {
        Options options = context.table().options();
        this.files = files;
        seen = new SeenFiles(context.ledger(), options.get(SourceOptions.FILE_NAME_ONLY));
        notices = new Notices(context.ledger());
        arrivals = new Arrivals(context, files, seen, notices);
        batchLimit = new BatchLimit(options);
        reader = new InputFileReader(context, files, contents);
        cleaner = new Cleaner(options, files, reader, seen, notices);
        pace = new PollPace(files.isRemote());
        newFilesOvertake = SourceOptions.newFilesOvertake(options);
        latestFirst = options.get(SourceOptions.LATEST_FIRST);
        // A notice that failed its batch would fail every replay too, whatever the user did about the file.
        rejectsNotices = BadRecordPolicy.of(options) != BadRecordPolicy.FAIL;
    }

    @Override
    public String description() {
        return "FileStreamSource[" + files.uriOf("") + "]";
    }

    @Override
    public Offset initialOffset() {
        return Offset.of(0);
    }

    @Override
    public Offset availableOffset(Offset start) {
        return look(FileOffset.of(start), true);
    }

    @Override
    public Offset knownOffset(Offset start) {
        FileOffset from = FileOffset.of(start);
        if (files.isRemote() && !newFilesOvertake && seen.count() > from.files()) {
            return end(from);
        }
        return look(from, System.nanoTime() - lastReviewNanos >= REVIEW_INTERVAL_NANOS);
    }

    private Offset look(FileOffset start, boolean reviews) {
        seen.countFrom(start.files());
        notices.countFrom(start.notices());
        long began = System.nanoTime();
        boolean found = arrivals.takeNew();
        pace.looked(System.nanoTime() - began, found);
        if (reviews) {
            arrivals.review(start.files());
            lastReviewNanos = System.nanoTime();
        }
        return end(start);
    }

    private Offset end(FileOffset start) {
        long caughtUp = newFilesOvertake && seen.count() > start.files() ? seen.count() : start.caughtUp();
        return new FileOffset(seen.count(), Math.max(notices.count(), start.notices()), caughtUp).toOffset();
    }

    @Override
    public Offset limit(Offset start, Offset available) {
        FileOffset from = FileOffset.of(start);
        FileOffset all = FileOffset.of(available);
        long end = batchLimit.end(seen, from.files(), all.files());
        return end == all.files() ? available : new FileOffset(end, all.notices(), from.caughtUp()).toOffset();
    }

    @Override
    public List<Split> splits(Offset start, Offset end) {
        FileOffset from = FileOffset.of(start);
        FileOffset to = FileOffset.of(end);
        List<InputFile> batch = seen.between(from.files(), to.files()).stream()
                .map(SeenFile::file)
                .filter(reader::mayMatch)
                .collect(Collectors.toCollection(ArrayList::new));
        if (latestFirst) {
            batch.sort(InputFile.OLDEST_FIRST.reversed());
        }
        List<Split> splits = new ArrayList<>();
        Packing.of(files).pack(batch, reader::canCut).forEach(ranges -> splits.add(output -> read(ranges, output)));
        noticesOfBatch = notices.between(from.notices(), to.notices());
        if (rejectsNotices && !noticesOfBatch.isEmpty()) {
            List<BadRecord> rejects =
                    noticesOfBatch.stream().map(Notice::toReject).toList();
            splits.add(output -> rejects.forEach(output::reject));
        }
        return splits;
    }

    @Override
    public OptionalLong estimateBytes(Offset start, Offset end) {
        return OptionalLong.of(
                seen.between(FileOffset.of(start).files(), FileOffset.of(end).files()).stream()
                        .mapToLong(found -> found.file().size())
                        .sum());
    }

    private void read(List<FileRange> ranges, RowOutput output) throws IOException {
        for (FileRange range : ranges) {
            reader.read(range, cleaner.observe(range.file(), output));
        }
    }

    @Override
    public boolean actsOnCommit() {
        return cleaner.isOn();
    }

    @Override
    public void commit(Offset end) {
        FileOffset to = FileOffset.of(end);
        notices.countFrom(to.notices());
        notices.release(to.notices());
        cleaner.clean(seen.release(to.files()));
    }

    @Override
    public Optional<Duration> pollInterval() {
        return Optional.of(pace.interval());
    }

    @Override
    public Object describe(Offset offset) {
        return Map.of("logOffset", offset.position() - 1);
    }

    @Override
    public Map<String, String> metrics(Offset end, Offset available) {
        Map<String, String> metrics = new TreeMap<>(Notice.metrics(noticesOfBatch));
        // The next batch may take nothing from this source, and then asks for no splits.
        noticesOfBatch = List.of();
        metrics.put("numFilesOutstanding", String.valueOf(available.position() - end.position()));
        return metrics;
    }

    @Override
    public void close() {
        cleaner.close();
        files.close();
    }
}
