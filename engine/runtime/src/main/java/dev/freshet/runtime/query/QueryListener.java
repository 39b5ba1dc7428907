package dev.freshet.runtime.query;

import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.RejectedBatch;

/** Hears what one run does. It is called on the query's thread, before any flush of that batch ends. */
public interface QueryListener {
    /** It must not block. */
    void onEvent(QueryEvent event);

    /**
     * Takes the records that a batch set aside, before the checkpoint commits it. It may block until they are stored.
     * If it throws the run fails, and after any failure the same batch may come again.
     */
    void onRejects(RejectedBatch batch);
}
