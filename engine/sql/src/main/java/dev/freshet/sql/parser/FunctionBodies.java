package dev.freshet.sql.parser;

import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.command.Fragment;
import dev.freshet.sql.syntax.Term;
import dev.freshet.sql.syntax.Unsupported;
import java.time.ZoneId;

/** Reads the expressions of a function that is written in SQL. */
public final class FunctionBodies {
    private FunctionBodies() {}

    /** Reads one expression, which holds no query. */
    public static Term parse(String text, ZoneId zone) {
        Cursor cursor = new Cursor(text);
        cursor.skipTo(")", ",");
        cursor.expectEnd();

        for (Cursor words = new Cursor(text); !words.isAtEnd(); words.next()) {
            if (words.sees("SELECT") || words.sees("(", "TABLE")) {
                throw Unsupported.feature(
                        "A query in a function", "Pass its result as an argument, or use a view.", words.position());
            }
        }
        // The parentheses in the text match, so it cannot break out of these.
        Fragment body = cursor.since(0);
        try {
            return QueryParser.parse("SELECT (" + body.text() + ")", zone)
                    .select()
                    .items()
                    .get(0);
        } catch (FreshetException e) {
            throw new FreshetException(e.errorCode(), e.getMessage(), e);
        }
    }
}
