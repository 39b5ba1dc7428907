package dev.freshet.runtime.batch;

import dev.freshet.runtime.checkpoint.Checkpoint;
import dev.freshet.runtime.operator.Stateful;
import dev.freshet.runtime.pipeline.Pipeline;
import dev.freshet.runtime.result.ResultTable;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connects a pipeline's state to the checkpoint. */
final class SavedState {
    private SavedState() {}

    /** Each counts what it has taken, so that a checkpoint that is too large fails before the heap is full. */
    static Map<StateIdentity, Consumer<StateChange>> restorers(Pipeline pipeline, @Nullable ResultTable results) {
        Map<StateIdentity, Consumer<StateChange>> restorers = new LinkedHashMap<>();
        Stream.concat(ofBatches(pipeline, results).stream(), pipeline.staticSides().stream())
                .forEach(owner -> restorers.put(owner.identity(), change -> {
                    owner.restore(change);
                    owner.accountMemory();
                }));
        return restorers;
    }

    /** All whose changes are committed with a batch. */
    static List<Stateful> ofBatches(Pipeline pipeline, @Nullable ResultTable results) {
        return Stream.<Stateful>concat(pipeline.stateful().stream(), Stream.ofNullable(results))
                .toList();
    }

    static Checkpoint.Changes changesOf(List<? extends Stateful> owners) {
        return log -> owners.forEach(owner -> owner.save(change -> log.accept(owner.identity(), change)));
    }
}
