package dev.freshet.runner.host;

import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.runner.control.PatientCalls;
import dev.freshet.runner.report.Outbox;
import dev.freshet.runtime.query.QueryListener;
import java.util.UUID;

/** Leaves a run's events to be reported later, but stores its rejects at once, so that no crash can lose them. */
record RunListener(UUID runId, Outbox outbox, PatientCalls calls) implements QueryListener {
    @Override
    public void onEvent(QueryEvent event) {
        outbox.onEvent(event);
    }

    @Override
    public void onRejects(RejectedBatch batch) {
        calls.tell("store rejected records", api -> api.storeRejects(runId, batch));
    }
}
