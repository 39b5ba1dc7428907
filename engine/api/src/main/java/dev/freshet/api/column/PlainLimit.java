package dev.freshet.api.column;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;

/**
 * Bounds the objects that one array or map is turned into. A heap that fills with small objects fails whichever thread
 * allocates next, and that may be one of the runner's own.
 */
final class PlainLimit {
    /** An element takes up to 150 bytes as an object in a set, so a few such values fit at once. */
    private static final long MAX_ELEMENTS = Runtime.getRuntime().maxMemory() / 512;

    private PlainLimit() {}

    static int check(int elements) {
        if (elements > MAX_ELEMENTS) {
            throw new FreshetException(
                    StandardError.LIMIT_EXCEEDED,
                    "An array or map of " + elements + " elements is too large to work on in this heap, which allows "
                            + MAX_ELEMENTS + ". Make it smaller, or give the runner a larger heap.");
        }
        return elements;
    }
}
