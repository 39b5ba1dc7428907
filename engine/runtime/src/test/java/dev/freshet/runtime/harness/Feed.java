package dev.freshet.runtime.harness;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.WatermarkDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.StructType;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** A table, with a format of its own, whose rows a test adds. Each addition is one split. */
public final class Feed implements SourceProvider {
    private final String name;
    private final StructType schema;
    private final List<List<Row>> additions = new CopyOnWriteArrayList<>();
    private final List<Runnable> signals = new CopyOnWriteArrayList<>();
    private final AtomicInteger polls = new AtomicInteger();
    private volatile long maxAdditionsPerBatch = Integer.MAX_VALUE;
    private volatile LongConsumer commitListener;

    public Feed(StructType schema) {
        this("t", schema);
    }

    public Feed(String name, StructType schema) {
        this.name = name;
        this.schema = schema;
    }

    public void add(Row... rows) {
        add(List.of(rows));
    }

    public void add(List<Row> rows) {
        additions.add(rows);
        signals.forEach(Runnable::run);
    }

    public void replaceWith(Row... rows) {
        additions.clear();
        add(rows);
    }

    public void limitBatchesTo(long additionCount) {
        maxAdditionsPerBatch = additionCount;
    }

    /** Makes the sources act on commits, by handing their positions to {@code listener}. */
    public void onCommit(LongConsumer listener) {
        commitListener = listener;
    }

    public int polls() {
        return polls.get();
    }

    public int openSources() {
        return signals.size();
    }

    /** The table as a stream, with a watermark on {@code ts} unless the delay is null. */
    public TableDefinition table(Duration delay) {
        return new TableDefinition(
                name,
                format(),
                Options.NONE,
                schema,
                false,
                delay == null ? null : new WatermarkDefinition("ts", delay),
                null,
                null);
    }

    public TableDefinition staticTable(Duration refreshInterval) {
        return new TableDefinition(name, format(), Options.NONE, schema, true, null, null, refreshInterval);
    }

    @Override
    public String format() {
        return "feed_" + name;
    }

    @Override
    public List<Option<?>> options() {
        return List.of();
    }

    @Override
    public StructType check(Options options, StructType declared) {
        return schema;
    }

    @Override
    public Source open(SourceContext context) {
        signals.add(context.signal());
        return new Source() {
            @Override
            public String description() {
                return "Feed";
            }

            @Override
            public Offset initialOffset() {
                return Offset.of(0);
            }

            @Override
            public Offset availableOffset(Offset start) {
                polls.incrementAndGet();
                return Offset.of(additions.size());
            }

            @Override
            public Offset limit(Offset start, Offset available) {
                return Offset.of(Math.min(available.position(), start.position() + maxAdditionsPerBatch));
            }

            @Override
            public List<Split> splits(Offset start, Offset end) {
                return LongStream.range(start.position(), end.position())
                        .mapToObj(index -> split(additions.get((int) index), context.readSchema()))
                        .toList();
            }

            @Override
            public boolean actsOnCommit() {
                return commitListener != null;
            }

            @Override
            public void commit(Offset end) {
                if (actsOnCommit()) {
                    commitListener.accept(end.position());
                }
            }

            @Override
            public Optional<Duration> pollInterval() {
                return Optional.empty();
            }

            @Override
            public void close() {
                signals.remove(context.signal());
            }
        };
    }

    /** A row of the wrong width stands for a record that cannot be decoded. */
    private Split split(List<Row> rows, StructType readSchema) {
        return output -> {
            rows.stream()
                    .filter(row -> row.size() != schema.size())
                    .forEach(row -> output.reject(new BadRecord(row.values().toString(), "feed", "wrong width")));
            Chunk all = Chunk.of(
                    schema,
                    rows.stream().filter(row -> row.size() == schema.size()).toList());
            output.accept(new Chunk(
                    all.size(),
                    readSchema.names().stream()
                            .map(name -> all.column(schema.indexOf(name)))
                            .toList()));
        };
    }
}
