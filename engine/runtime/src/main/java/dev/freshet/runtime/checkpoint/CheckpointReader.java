package dev.freshet.runtime.checkpoint;

import dev.freshet.runtime.state.StateChange;
import dev.freshet.runtime.state.StateIdentity;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;

/** Reads a checkpoint's committed state without claiming it, so that no run is disturbed. */
public final class CheckpointReader {
    private CheckpointReader() {}

    /**
     * Hands over every change, oldest first, with the id of its state. A run that folds the log meanwhile makes it
     * fail, and it can then be tried again.
     *
     * @return the states of the latest run; changes to any other are left over from earlier ones
     */
    public static List<StateIdentity> read(Storage storage, BiConsumer<String, StateChange> changes)
            throws IOException {
        Bookmark bookmark = new Bookmark();
        Chain.Visitor visitor = record -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            bookmark.apply(record);
            if (record instanceof LogRecord.State state) {
                changes.accept(state.stateId(), state.change());
            }
        };
        Chain chain = Chain.find(storage);
        chain.readSnapshot(storage, visitor);
        chain.readLog(storage, visitor);
        return bookmark.layout();
    }
}
