package dev.freshet.runtime.checkpoint;

import dev.freshet.api.error.FreshetException;
import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares the states that a checkpoint holds with those that a query needs. */
final class Layouts {
    private Layouts() {}

    static void check(Bookmark bookmark, List<StateIdentity> layout) {
        List<StateIdentity> stored =
                bookmark.layout().stream().filter(StateIdentity::isEssential).toList();
        List<StateIdentity> needed =
                layout.stream().filter(StateIdentity::isEssential).toList();
        if (bookmark.committed().isPresent() && !ids(stored).equals(ids(needed))) {
            throw new FreshetException(
                    CheckpointError.CHECKPOINT_STATE_MISMATCH,
                    "The checkpoint holds " + describe(stored) + ", but the query now needs "
                            + describe(needed) + ". Keys, windows, aggregates, their types and their input columns"
                            + " must stay as they were. Undo the edit, or give the query a new checkpointLocation to"
                            + " start afresh.");
        }
    }

    /** Empties the result tables that the query no longer feeds, whose stale rows would come back if an edit were undone. */
    static List<LogRecord> endings(Bookmark bookmark, List<StateIdentity> layout) {
        return bookmark.layout().stream()
                .filter(state -> state.isResultTable() && !ids(layout).contains(state.id()))
                .<LogRecord>map(state -> new LogRecord.State(state.id(), new StateChange.Expire(0)))
                .toList();
    }

    static Set<String> ids(List<StateIdentity> layout) {
        return layout.stream().map(StateIdentity::id).collect(Collectors.toSet());
    }

    private static String describe(List<StateIdentity> layout) {
        return layout.isEmpty()
                ? "no state"
                : layout.stream()
                        .map(StateIdentity::description)
                        .collect(Collectors.joining(" and ", "the state of ", ""));
    }
}
