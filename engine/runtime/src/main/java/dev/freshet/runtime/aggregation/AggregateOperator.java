package dev.freshet.runtime.aggregation;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Exchange;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.StateContext;
import dev.freshet.runtime.operator.StatefulOperator;
import dev.freshet.runtime.state.KeyTable;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.expression.Expression;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A GROUP BY whose groups last from batch to batch. Over bounded input it runs once, in complete mode. */
public final class AggregateOperator extends StatefulOperator {
    private final Grouping grouping;
    private final Timeline timeline;
    private final OutputMode mode;
    private final Operator input;
    private final GroupRecords records;
    private final PartialAggregator aggregator;
    private final Results results;
    private final List<Partition> partitions;
    private long watermark = Long.MIN_VALUE;

    public AggregateOperator(StateContext context, Grouping grouping, OutputMode mode, Operator input) {
        super("stateStoreSave", context);
        RowCodec keyCodec =
                RowCodec.forKeys(grouping.keys().stream().map(Expression::type).toList());

        this.grouping = grouping;
        this.timeline = grouping.timeline();
        this.mode = mode;
        this.input = input;
        this.records = new GroupRecords(grouping.functions());
        this.aggregator = new PartialAggregator(grouping, keyCodec, context.partitions(), context.memory());
        this.results = new Results(grouping, keyCodec, mode);
        this.partitions = Stream.generate(() -> new Partition(grouping.functions(), timeline))
                .limit(context.partitions())
                .toList();
    }

    @Override
    protected void update(Batch batch, Consumer<List<Task>> waves) {
        if (grouping.isGlobal()) {
            merge(List.of(aggregator.emptyGlobalGroup()), batch);
        }
        Exchange.inRounds(input, batch, aggregator::aggregate, partials -> merge(partials, batch));
    }

    @Override
    protected void emit(Batch batch, Consumer<List<Task>> waves) {
        long late = context.watermark().late(batch);
        watermark = context.watermark().current(batch);
        long rows = partitions.stream()
                .mapToLong(partition -> results.estimate(partition, watermark))
                .sum();
        waves.accept(Exchange.outputOf(
                partitions.size(),
                rows,
                (lane, index, output) -> results.emit(partitions.get(index), late, watermark, output)));
    }

    /** Merges in the order of the tasks, so that a replay rounds its sums the same way on any number of threads. */
    private void merge(List<Partial> partials, Batch batch) {
        long groups =
                partials.stream().mapToLong(partial -> partial.table().size()).sum();
        long late = context.watermark().late(batch);
        Exchange.forEachPartition(batch, partitions.size(), groups, (lane, index) -> {
            Partition partition = partitions.get(index);
            for (Partial partial : partials) {
                for (Partial.Run run : partial.runs()) {
                    if (run.partition == index) {
                        long lateResults = timeline.route(run.bucket, late, bucket -> {
                            // At once, since one slice may go to a great many windows.
                            long before = partition.bytes();
                            partition.merge(bucket, partial.table(), run.groups);
                            context.memory().add(partition.bytes() - before);
                        });
                        dropped.add(lateResults * run.groups.length);
                    }
                }
            }
        });
        accountMemory();
    }

    @Override
    public void restore(StateChange change) {
        if (change instanceof StateChange.Expire expire) {
            partitions.forEach(partition -> partition.removeUpTo(expire.lastBucket()));
            return;
        }
        StateChange.Put put = (StateChange.Put) change;
        WordRows keys = records.groupKeys(put);
        int[][] rows = new int[partitions.size()][keys.size()];
        int[] counts = new int[partitions.size()];
        for (int row = 0; row < keys.size(); row++) {
            int partition = KeyTable.partitionOf(keys.words(), keys.start(row), keys.end(row), partitions.size());
            rows[partition][counts[partition]++] = row;
        }
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                partitions
                        .get(i)
                        .restore(put.bucket(), keys.take(rows[i], counts[i]), records.states(put, rows[i], counts[i]));
            }
        }
    }

    @Override
    protected void saveChanges(Consumer<StateChange> changes) {
        long groupsBefore = rows();
        OptionalLong lastExpired = partitions.stream()
                .flatMap(partition -> partition.expired(watermark).stream())
                .mapToLong(Bucket::id)
                .max();
        lastExpired.ifPresent(last -> {
            partitions.forEach(partition -> partition.removeUpTo(last));
            changes.accept(new StateChange.Expire(last));
        });
        removed.add(groupsBefore - rows());

        for (Partition partition : partitions) {
            for (Bucket bucket : partition.changed()) {
                updated.add(bucket.changedCount());
                if (lastExpired.isEmpty() || bucket.id() > lastExpired.getAsLong()) {
                    Chunks.inPieces(
                            bucket.changedGroups(),
                            bucket.changedCount(),
                            groups -> records.save(bucket, groups, changes));
                }
            }
            partition.forgetChanges();
        }
    }

    @Override
    public boolean followsWatermark() {
        return mode != OutputMode.COMPLETE && super.followsWatermark();
    }

    @Override
    protected OptionalLong lastDueTime() {
        return partitions.stream()
                .filter(partition -> timeline.expires())
                .flatMap(partition -> Stream.ofNullable(partition.buckets().lowerKey(Timeline.NEVER)))
                .mapToLong(timeline::expiry)
                .max();
    }

    @Override
    protected long bytes() {
        return partitions.stream().mapToLong(Partition::bytes).sum();
    }

    @Override
    protected long rows() {
        return partitions.stream().mapToLong(Partition::groups).sum();
    }
}
