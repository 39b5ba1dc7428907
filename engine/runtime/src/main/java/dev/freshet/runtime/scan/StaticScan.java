package dev.freshet.runtime.scan;

import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.source.Source;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Scan;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a table as it stands. By default a bad record is an error, since every result would silently lack it. */
public final class StaticScan implements Operator {
    private final Scan scan;
    private final Sources sources;
    private final @Nullable Expression condition;

    /** Takes the condition, if any, that the rows will have to pass. The source may use it to read less. */
    public StaticScan(Scan scan, Sources sources, @Nullable Expression condition) {
        this.condition = condition;
        this.scan = scan;
        this.sources = sources;
    }

    @Override
    public void run(Batch batch, Consumer<List<Task>> waves) {
        RowFilter filter = condition == null
                ? RowFilter.ALL
                : new BoundsFilter(condition, batch.workers().batchTime());
        try (Source source = sources.openBounded(scan.table(), scan.schema(), filter)) {
            Offset start = source.initialOffset();
            Offset end = source.availableOffset(start);
            if (!start.covers(end)) {
                waves.accept(source.splits(start, end).stream()
                        .<Task>map(split -> new SplitTask(
                                split,
                                record -> BadRecordPolicy.of(scan.table().options())
                                        .checkInBoundedRead(record)))
                        .toList());
            }
        }
    }
}
