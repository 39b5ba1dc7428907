package dev.freshet.runtime.lists;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.type.DataType;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.Exchange;
import dev.freshet.runtime.operator.KeyedChunk;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.operator.StateContext;
import dev.freshet.runtime.operator.StatefulOperator;
import dev.freshet.runtime.state.KeyedState;
import dev.freshet.runtime.state.PartitionedState;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Task;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A stateful operator whose value for each key is a list of rows, each stored as its length and its words. */
abstract class ListOperator extends StatefulOperator {
    final PartitionedState state;
    final RowCodec keyCodec;
    private final Operator input;
    private final List<DataType> rowTypes;
    private final RowCodec rowCodec;
    private final LongAdder storedRows = new LongAdder();
    private boolean isCounted = true;

    /** Says when a list is next due, from the range of the order that it has. */
    interface Schedule {
        long dueTime(int from, int to);
    }

    /** The keys of some rows, and the rows as a list holds them. */
    record Entering(Chunk keys, Chunk rows) {}

    ListOperator(String name, StateContext context, Operator input, List<DataType> keyTypes, List<DataType> rowTypes) {
        super(name, context);
        this.input = input;
        this.rowTypes = rowTypes;
        state = new PartitionedState(context.partitions());
        keyCodec = RowCodec.forKeys(keyTypes);
        rowCodec = RowCodec.forValues(rowTypes);
    }

    /** Turns a chunk of the input into rows for the lists. It is called from any thread. */
    abstract Entering prepare(Batch batch, Lane lane, Chunk chunk);

    /** Gives the lists that hold both their stored rows and new ones their new content, through {@link #write}. */
    abstract void combine(Lane lane, KeyedState partition, Lists lists);

    /** Gives the output of some lists, and writes back those that stay. */
    abstract void release(Batch batch, Lane lane, KeyedState partition, Lists lists, Consumer<Chunk> output);

    /** For each partition, the entries to {@link #release} in this batch. */
    abstract List<int[]> due(Batch batch);

    @Override
    protected void update(Batch batch, Consumer<List<Task>> waves) {
        Exchange.inRounds(input, batch, (lane, task) -> gather(batch, lane, task), round -> {
            List<KeyedChunk> chunks = round.stream().flatMap(List::stream).toList();
            long rows = chunks.stream().mapToLong(chunk -> chunk.rows().size()).sum();
            Exchange.forEachPartition(batch, context.partitions(), rows, (lane, partition) -> {
                Lists lists = withNewRows(partition, chunks);
                if (lists.size() > 0) {
                    combine(lane, state.partition(partition), lists);
                    updated.add(lists.size());
                }
            });
            accountMemory();
        });
    }

    @Override
    protected final void emit(Batch batch, Consumer<List<Task>> waves) {
        List<int[]> due = due(batch);
        long count = due.stream().mapToLong(entries -> entries.length).sum();
        waves.accept(Exchange.outputOf(due.size(), count, (lane, index, output) -> {
            KeyedState partition = state.partition(index);
            Chunks.inPieces(
                    due.get(index),
                    due.get(index).length,
                    entries -> release(batch, lane, partition, read(partition, entries), output));
        }));
    }

    final List<int[]> allEntries() {
        return IntStream.range(0, context.partitions())
                .mapToObj(index -> state.partition(index).liveEntries())
                .toList();
    }

    /** Replaces lists. One that is left empty is removed. */
    final void write(KeyedState partition, Lists lists, Schedule schedule) {
        WordRows rows = rowCodec.encode(lists.rows.take(lists.order, lists.starts[lists.size()]));
        WordRowsBuilder value = new WordRowsBuilder();
        long grown = 0;
        for (int list = 0; list < lists.size(); list++) {
            int entry = lists.entries[list];
            int from = lists.starts[list];
            int to = lists.starts[list + 1];
            grown += to - from - length(partition, entry);
            value.clear();
            for (int row = from; row < to; row++) {
                value.add(rows.end(row) - rows.start(row)).add(rows, row);
            }
            value.endRow();
            if (from == to) {
                partition.remove(entry);
            } else {
                WordRows words = value.rows();
                partition.put(entry, schedule.dueTime(from, to), words.words(), 0, words.end(0));
            }
        }
        storedRows.add(grown);
    }

    private List<KeyedChunk> gather(Batch batch, Lane lane, Task task) {
        List<KeyedChunk> gathered = new ArrayList<>();
        task.run(lane, chunk -> {
            Entering entering = prepare(batch, lane, chunk);
            KeyedChunk keyed = KeyedChunk.of(entering.rows(), keyCodec.encode(entering.keys()), context.partitions());
            context.memory().add(keyed.retainedBytes());
            gathered.add(keyed);
        });
        return gathered;
    }

    /** The stored lists of the keys that have new rows in a partition, each with its new rows after it. */
    private Lists withNewRows(int index, List<KeyedChunk> chunks) {
        KeyedState partition = state.partition(index);
        Int2IntOpenHashMap listOfEntry = new Int2IntOpenHashMap();
        IntArrayList entries = new IntArrayList();
        IntArrayList listOfNewRow = new IntArrayList();
        List<Chunk> parts = new ArrayList<>();
        listOfEntry.defaultReturnValue(-1);
        for (KeyedChunk chunk : chunks) {
            IntArrayList rows = chunk.rowsByPartition().get(index);
            parts.add(chunk.rows().take(rows.elements(), rows.size()));
            for (int entry : partition.entries(chunk.keys(), rows)) {
                int list = listOfEntry.putIfAbsent(entry, entries.size());
                listOfNewRow.add(list < 0 ? entries.size() : list);
                if (list < 0) {
                    entries.add(entry);
                }
            }
        }
        Lists stored = read(partition, entries.toIntArray());
        parts.add(0, stored.rows);
        return appended(stored, listOfNewRow, Chunks.concat(rowTypes, parts));
    }

    private static Lists appended(Lists stored, IntArrayList listOfNewRow, Chunk rows) {
        int[] starts = new int[stored.size() + 1];
        listOfNewRow.forEach((int list) -> starts[list + 1]++);
        int[] order = new int[rows.size()];
        int[] next = new int[stored.size()];
        for (int list = 0; list < stored.size(); list++) {
            next[list] = starts[list];
            for (int row = stored.starts[list]; row < stored.starts[list + 1]; row++) {
                order[next[list]++] = row;
            }
            starts[list + 1] += next[list];
        }
        for (int i = 0; i < listOfNewRow.size(); i++) {
            order[next[listOfNewRow.getInt(i)]++] = stored.rows.size() + i;
        }
        return new Lists(stored.entries, starts, order, rows, stored.rows.size());
    }

    private Lists read(KeyedState partition, int[] entries) {
        long[] words = partition.valueWords();
        int[] starts = new int[entries.length + 1];
        IntArrayList positions = new IntArrayList();
        for (int list = 0; list < entries.length; list++) {
            for (int at = partition.valueStart(entries[list]);
                    at < partition.valueEnd(entries[list]);
                    at += 1 + (int) words[at]) {
                positions.add(at + 1);
            }
            starts[list + 1] = positions.size();
        }
        Chunk rows = new Chunk(positions.size(), rowCodec.decode(words, positions.elements(), positions.size()));
        return new Lists(entries, starts, Chunks.range(0, rows.size()), rows);
    }

    private static int length(KeyedState partition, int entry) {
        int rows = 0;
        for (int at = partition.valueStart(entry);
                at < partition.valueEnd(entry);
                at += 1 + (int) partition.valueWords()[at]) {
            rows++;
        }
        return rows;
    }

    @Override
    public final void restore(StateChange change) {
        state.restore(change);
        isCounted = false;
    }

    @Override
    protected final void saveChanges(Consumer<StateChange> changes) {
        state.save(changes);
    }

    @Override
    protected final long rows() {
        if (!isCounted) {
            storedRows.reset();
            List<int[]> entries = allEntries();
            for (int index = 0; index < entries.size(); index++) {
                KeyedState partition = state.partition(index);
                storedRows.add(Arrays.stream(entries.get(index))
                        .mapToLong(entry -> length(partition, entry))
                        .sum());
            }
            isCounted = true;
        }
        return storedRows.sum();
    }

    @Override
    protected final long bytes() {
        return state.retainedBytes();
    }

    @Override
    protected final OptionalLong lastDueTime() {
        return state.lastDueTime();
    }
}
