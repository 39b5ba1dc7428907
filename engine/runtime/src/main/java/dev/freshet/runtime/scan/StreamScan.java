package dev.freshet.runtime.scan;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.plan.Scan;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** Reads the splits that each batch has for one stream, and notes what came of them. */
public final class StreamScan implements Operator {
    /** Bad records beyond these in one batch are counted and not kept. */
    public static final int MAX_KEPT_BAD_RECORDS = 1000;

    private final String sourceId;
    private final Scan scan;
    private final LongAdder rows = new LongAdder();
    private final AtomicLong badCount = new AtomicLong();
    private final Collection<BadRecord> badRecords = new ConcurrentLinkedQueue<>();

    private List<Split> splits = List.of();
    private List<Integer> positions = List.of();

    public StreamScan(String sourceId, Scan scan) {
        this.sourceId = sourceId;
        this.scan = scan;
    }

    /** The name under which the checkpoint keeps this stream's offsets. */
    public String sourceId() {
        return sourceId;
    }

    public Scan scan() {
        return scan;
    }

    /** Sets the next batch's input. Where a table is scanned twice, its source reads the columns of both scans. */
    public void feed(List<Split> nextSplits, StructType readSchema) {
        splits = nextSplits;
        positions = scan.output().stream()
                .map(column -> readSchema.indexOf(column.name()))
                .toList();
    }

    /** The rows of the last batch. */
    public long rows() {
        return rows.sum();
    }

    /** The number of bad records in the last batch. */
    public long badCount() {
        return badCount.get();
    }

    /** The first of the last batch's bad records. */
    public List<BadRecord> badRecords() {
        return List.copyOf(badRecords);
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        rows.reset();
        badCount.set(0);
        badRecords.clear();

        waves.accept(splits.stream()
                .<Task>map(split -> (lane, output) -> new SplitTask(split, this::keep).run(lane, chunk -> {
                    rows.add(chunk.size());
                    output.accept(new Chunk(
                            chunk.size(), positions.stream().map(chunk::column).toList()));
                }))
                .toList());
        splits = List.of();
    }

    private void keep(BadRecord record) {
        BadRecordPolicy.of(scan.table().options()).checkInStream(record);
        if (badCount.incrementAndGet() <= MAX_KEPT_BAD_RECORDS) {
            badRecords.add(record);
        }
    }
}
