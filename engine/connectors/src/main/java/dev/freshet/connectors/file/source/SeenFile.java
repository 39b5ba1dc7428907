package dev.freshet.connectors.file.source;

import dev.freshet.connectors.file.listing.InputFile;

/**
 * A file that a query remembers.
 *
 * @param number its place in the order in which batches take files; -1 if it is skipped
 */
record SeenFile(InputFile file, long number, State state) {
    /** The ledger holds these names. */
    enum State {
        /** It is read, or waits to be. */
        TAKEN,
        /** The same, and it is to be deleted or archived once its rows are committed. */
        TO_CLEAN,
        /** It changed after it was taken, and that has been reported. */
        CHANGED,
        /** It was too old when it arrived, and that has been reported. */
        SKIPPED
    }

    static SeenFile skipped(InputFile file) {
        return new SeenFile(file, -1, State.SKIPPED);
    }

    /** Reads {@code number size modified [state]}. */
    static SeenFile parse(String path, String value) {
        String[] fields = value.split(" ", -1);
        if (fields.length < 3 || fields.length > 4) {
            throw new IllegalArgumentException(value);
        }
        return new SeenFile(
                new InputFile(path, Long.parseLong(fields[1]), Long.parseLong(fields[2])),
                Long.parseLong(fields[0]),
                fields.length == 3 ? State.TAKEN : State.valueOf(fields[3]));
    }

    String toLedger() {
        return number + " " + file.size() + " " + file.modifiedMicros() + (state == State.TAKEN ? "" : " " + state);
    }

    String path() {
        return file.path();
    }

    SeenFile with(State newState) {
        return new SeenFile(file, number, newState);
    }

    SeenFile numbered(long newNumber) {
        return new SeenFile(file, newNumber, state);
    }
}
