package dev.freshet.api.source;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;

/**
 * What a table's options say about records that cannot be decoded. A source only declares the options and rejects such
 * records; the engine applies the policy. Where both options are given, {@code mode} decides.
 */
public enum BadRecordPolicy {
    /** A stream sets the record aside. A bounded read has nowhere to put it, and fails. */
    REJECT,
    /** As {@link #REJECT}, but a bounded read goes on without the record. */
    DROP,
    FAIL;

    /** The values of {@code onBadRecord}. */
    public enum Action {
        REJECT,
        FAIL
    }

    /** The values of Spark's {@code mode}. */
    public enum Mode {
        /** The format makes what row it can of a bad record, and rejects only what it can make none of. */
        PERMISSIVE,
        DROPMALFORMED,
        FAILFAST
    }

    public static final Option<Action> ON_BAD_RECORD = Option.choice(
                    "onBadRecord",
                    "Whether a record that cannot be decoded goes to the query's rejects, or fails the query.",
                    Action.class)
            .withDefault("reject");
    public static final Option<Mode> MODE = Option.choice(
            "mode", "Spark's treatment of a bad record: keep what can be read of it, drop it, or fail.", Mode.class);

    public static BadRecordPolicy of(Options options) {
        return switch (options.find(MODE).orElse(Mode.PERMISSIVE)) {
            case DROPMALFORMED -> DROP;
            case FAILFAST -> FAIL;
            case PERMISSIVE -> options.get(ON_BAD_RECORD) == Action.FAIL ? FAIL : REJECT;
        };
    }

    /** Throws if a stream must not go on past this record. */
    public void checkInStream(BadRecord record) {
        if (this == FAIL) {
            throw record.toException();
        }
    }

    /** Throws if a bounded read must not go on past this record. No option lets it lose a whole file unseen. */
    public void checkInBoundedRead(BadRecord record) {
        if (this != DROP || record.isWholeInput()) {
            throw record.toException();
        }
    }
}
