package dev.freshet.runner.control;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Makes the calls of one run to the API server. Each waits out a short absence, so that the run survives it. */
public final class PatientCalls {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final ControlPlane controlPlane;
    private final BooleanSupplier stopping;

    /** {@code stopping} says whether the run has been told to stop, and should wait no longer. */
    public PatientCalls(ControlPlane controlPlane, BooleanSupplier stopping) {
        this.controlPlane = controlPlane;
        this.stopping = stopping;
    }

    /** The {@code activity} completes the sentence "The runner cannot ...". */
    public <T> T ask(String activity, Question<T> question) {
        long began = System.nanoTime();
        Outage outage = new Outage(activity);
        while (true) {
            try {
                return question.ask(controlPlane);
            } catch (IOException e) {
                if (stopping.getAsBoolean() || System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw new FreshetException(
                            StandardError.IO_ERROR,
                            "The runner cannot " + activity + ", as the API server is away: " + e.getMessage(),
                            e);
                }
                outage.pauseAfter(e);
            }
        }
    }

    /** As {@link #ask}, for a call without an answer. */
    public void tell(String activity, Statement statement) {
        ask(activity, api -> {
            statement.tell(api);
            return true;
        });
    }

    /** A call that may be repeated without harm. */
    public interface Question<T> {
        T ask(ControlPlane api) throws IOException;
    }

    /** A call without an answer that may be repeated without harm. */
    public interface Statement {
        void tell(ControlPlane api) throws IOException;
    }
}
