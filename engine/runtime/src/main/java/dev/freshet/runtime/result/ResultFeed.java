package dev.freshet.runtime.result;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.runtime.operator.Batch;
import dev.freshet.runtime.operator.ChunkOperator;
import dev.freshet.runtime.operator.Operator;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.StateIdentity;
import dev.freshet.runtime.state.WordRows;
import dev.freshet.runtime.state.WordRowsBuilder;
import dev.freshet.runtime.task.Lane;
import dev.freshet.runtime.task.Task;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Brings a run's output into its result table. In update mode it also watches the operators that give new versions of
 * rows: the old version must go even if the new one never reaches the output, as when HAVING no longer holds.
 */
public final class ResultFeed {
    private final KeyedPlan keyed;
    private final OutputMode mode;
    private final long maxRows;
    private final int[] visible;
    private final RowCodec codec;
    private final IdentityHashMap<Plan, Keys> keysByNode = new IdentityHashMap<>();
    private final List<Keys> keys = new ArrayList<>();
    private final ResultTable table;

    public ResultFeed(Plan plan, OutputMode mode, long maxRows) {
        this.keyed = mode == OutputMode.UPDATE ? KeyedPlan.of(plan) : new KeyedPlan(plan, List.of());
        this.mode = mode;
        this.maxRows = maxRows;
        visible = positions(plan.output(), keyed.plan());
        codec = RowCodec.forValues(plan.schema().types());
        List<Object> meaning = new ArrayList<>(List.of(mode == OutputMode.COMPLETE));
        for (KeyedPlan.Origin origin : keyed.origins()) {
            Keys ofOrigin = new Keys(keys.size(), origin, keyed.plan());
            keys.add(ofOrigin);
            keysByNode.put(origin.node(), ofOrigin);
            meaning.add(origin.keys().stream().map(key -> key.type().sql()).toList());
        }
        String id = ResultTable.idPrefix(plan.schema()) + ResultTable.digest(meaning);
        table = new ResultTable(new StateIdentity(id, "the rows of the memory sink", false), maxRows);
    }

    /** The plan to run in place of the query's own. */
    public Plan plan() {
        return keyed.plan();
    }

    public ResultTable table() {
        return table;
    }

    /** What to run in place of the operator of one of the plan's nodes. */
    public Operator watch(Plan node, Operator operator) {
        Keys ofNode = keysByNode.get(node);
        return ofNode == null
                ? operator
                : new ChunkOperator(operator) {
                    @Override
                    protected void process(Lane lane, Chunk chunk, Consumer<Chunk> output) {
                        table.outdate(ofNode.atOrigin(chunk));
                        output.accept(chunk);
                    }
                };
    }

    /** Runs a batch of the plan's root, gives the query's own columns to {@code waves}, and then updates the table. */
    public void run(Operator root, Batch batch, Consumer<List<Task>> waves) {
        StagedRows staged = new StagedRows(maxRows, mode == OutputMode.COMPLETE);
        AtomicInteger parts = new AtomicInteger();

        root.run(
                batch,
                tasks -> waves.accept(tasks.stream()
                        .map(task -> staging(task, parts.getAndIncrement(), staged))
                        .toList()));
        if (mode == OutputMode.COMPLETE) {
            table.replace(staged.inOrder());
        } else {
            table.update(staged.inOrder());
        }
    }

    private Task staging(Task task, int part, StagedRows staged) {
        return (lane, output) -> task.run(lane, chunk -> {
            Chunk rows = select(chunk, visible);
            staged.add(part, new StagedRows.Piece(keys.isEmpty() ? null : keysOf(chunk), codec.encode(rows)));
            output.accept(rows);
        });
    }

    private WordRows keysOf(Chunk chunk) {
        List<WordRows> candidates =
                keys.stream().map(origin -> origin.atRoot(chunk)).toList();
        WordRowsBuilder chosen = new WordRowsBuilder();
        for (int row = 0; row < chunk.size(); row++) {
            for (int origin = 0; origin < keys.size(); origin++) {
                if (keys.get(origin).gave(chunk, row)) {
                    chosen.add(candidates.get(origin), row);
                }
            }
            chosen.endRow();
        }
        return chosen.rows();
    }

    private static int[] positions(List<Attribute> columns, Plan node) {
        return columns.stream().mapToInt(node.output()::indexOf).toArray();
    }

    private static Chunk select(Chunk chunk, int[] positions) {
        return new Chunk(
                chunk.size(), Arrays.stream(positions).mapToObj(chunk::column).toList());
    }

    /** Reads the keys of one origin. Each starts with the origin's number. */
    private static final class Keys {
        private final int number;
        private final RowCodec codec;
        private final int[] own;
        private final int[] carried;
        private final int[] markers;

        Keys(int number, KeyedPlan.Origin origin, Plan root) {
            this.number = number;
            codec = RowCodec.forKeys(origin.keys().stream().map(Attribute::type).toList());
            own = positions(origin.keys(), origin.node());
            carried = positions(origin.carried(), root);
            markers = positions(origin.markers(), root);
        }

        WordRows atOrigin(Chunk chunk) {
            return encode(select(chunk, own));
        }

        WordRows atRoot(Chunk chunk) {
            return encode(select(chunk, carried));
        }

        boolean gave(Chunk chunk, int row) {
            for (int marker : markers) {
                if (chunk.column(marker).isNull(row)) {
                    return false;
                }
            }
            return true;
        }

        private WordRows encode(Chunk columns) {
            WordRows encoded = codec.encode(columns, 1);
            for (int row = 0; row < encoded.size(); row++) {
                encoded.words()[encoded.start(row)] = number;
            }
            return encoded;
        }
    }
}
