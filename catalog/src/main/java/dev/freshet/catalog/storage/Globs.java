package dev.freshet.catalog.storage;

import java.util.ArrayDeque;
import java.util.Deque;

/** Judges a path by all that it could stand for as a glob, with {@code {a,b}} alternatives and {@code \} escapes. */
final class Globs {
    // What the name that is being read may be so far. Alternatives make several possible at once, so these are bits.
    private static final int AT_START = 1;
    private static final int EMPTY = 2;
    private static final int ONE_DOT = 4;
    private static final int TWO_DOTS = 8;
    private static final int OTHER = 16;

    private Globs() {}

    /** Whether some choice of alternatives starts with {@code /} or has {@code ..} for a name. */
    static boolean mayLeaveRoot(String glob) {
        record Group(int before, int after) {}
        Deque<Group> open = new ArrayDeque<>();
        int name = AT_START;
        for (int i = 0; i < glob.length(); i++) {
            boolean isEscape = glob.charAt(i) == '\\' && i + 1 < glob.length();
            char next = glob.charAt(isEscape ? ++i : i);
            if (next == '/') {
                if ((name & (AT_START | TWO_DOTS)) != 0) {
                    return true;
                }
                name = EMPTY;
            } else if (next == '.') {
                name = afterDot(name);
            } else if (!isEscape && next == '{') {
                open.push(new Group(name, 0));
            } else if (!isEscape && next == ',' && !open.isEmpty()) {
                Group group = open.pop();
                open.push(new Group(group.before(), group.after() | name));
                name = group.before();
            } else if (!isEscape && next == '}' && !open.isEmpty()) {
                name |= open.pop().after();
            } else {
                name = OTHER;
            }
        }
        return (name & TWO_DOTS) != 0;
    }

    private static int afterDot(int name) {
        return ((name & (AT_START | EMPTY)) != 0 ? ONE_DOT : 0)
                | ((name & ONE_DOT) != 0 ? TWO_DOTS : 0)
                | ((name & (TWO_DOTS | OTHER)) != 0 ? OTHER : 0);
    }
}
