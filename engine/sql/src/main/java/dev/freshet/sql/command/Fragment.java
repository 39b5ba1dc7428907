package dev.freshet.sql.command;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import java.util.function.Supplier;

/** A piece of a statement's text, and where it starts. */
public record Fragment(String text, Position start) {
    /** The text with white space before it, so that an error in it has its place in the whole statement. */
    public String inPlace() {
        return "\n".repeat(start.line() - 1) + " ".repeat(start.column() - 1) + text;
    }

    /** Runs something that reads the bare text, and moves the place of its error to that in the whole statement. */
    public <T> T locate(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (FreshetException e) {
            throw e.position()
                    .map(inner -> new FreshetException(e.errorCode(), e.getMessage(), e).at(outer(inner)))
                    .orElse(e);
        }
    }

    private Position outer(Position inner) {
        return new Position(
                start.line() + inner.line() - 1,
                inner.line() == 1 ? start.column() + inner.column() - 1 : inner.column());
    }
}
