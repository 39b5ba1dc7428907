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
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** Reads the splits that each batch has for one stream, and notes what came of them. */
public final class StreamScan implements Operator {

    private final String sourceId;
    private final Scan scan;
    private final BadRecordPolicy policy;
    private final LongAdder rows = new LongAdder();
    private final AtomicLong badCount = new AtomicLong();
    private Consumer<BadRecord> badRecords = record -> {};

    private List<Split> splits = List.of();
    private List<Integer> positions = List.of();

    public StreamScan(String sourceId, Scan scan) {
        this.sourceId = sourceId;
        this.scan = scan;
        this.policy = BadRecordPolicy.of(scan.table().options());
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

    /** Has every bad record go to {@code receiver}, from any thread. */
    public void onBadRecord(Consumer<BadRecord> receiver) {
        badRecords = receiver;
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        rows.reset();
        badCount.set(0);

        waves.accept(splits.stream()
                .<Task>map(split -> (lane, output) -> new SplitTask(split, this::reject).run(lane, chunk -> {
                    rows.add(chunk.size());
                    output.accept(new Chunk(
                            chunk.size(), positions.stream().map(chunk::column).toList()));
                }))
                .toList());
        splits = List.of();
    }

    private void reject(BadRecord record) {
        policy.checkInStream(record);
        badCount.incrementAndGet();
        badRecords.accept(record);
    }
}
