package dev.freshet.sql.function.string;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Rewrites a regular expression so that the matcher cannot work for long unobserved. It is observed when it reads a
 * character, but it can also backtrack without reading any, through empty alternatives or at the end of the text. So a
 * probe goes wherever it could: an empty look-ahead, which always matches, and which asks a matcher with transparent
 * bounds for the text's length. The expression must be valid.
 */
final class Probes {
    private static final String PROBE = "(?=)";

    /** Plain repetitions fail quickly at the end of the text, so it takes a run of them to matter. */
    private static final int REPETITIONS_PER_PROBE = 8;

    private static final String SPACES = " \t\n\u000B\f\r";
    private static final String LINE_ENDS = "\n\r\u0085\u2028\u2029";

    private final String source;
    private final StringBuilder out = new StringBuilder();

    /** For each open group, the flags that were in force before it. */
    private final Deque<Flags> outer = new ArrayDeque<>();

    private Flags flags = new Flags(false, false);
    private int at;
    private int groups;
    private int repetitions;
    private int longestClass;

    /** The flags x and d, which decide what in an expression is a comment. */
    private record Flags(boolean comments, boolean unixLines) {}

    Probes(String expression) {
        source = withoutQuoting(expression);
        boolean followsAtom = false;
        while (peek() >= 0) {
            followsAtom = copyToken(followsAtom);
        }
    }

    String expression() {
        return out.toString();
    }

    /** The length of the longest class in brackets, whose parts the matcher tries in turn on a character. */
    int longestClass() {
        return longestClass;
    }

    /** Spells out what stands between {@code \Q} and {@code \E}, which Java also does before anything else. */
    private static String withoutQuoting(String expression) {
        StringBuilder plain = new StringBuilder();
        int at = 0;
        while (at < expression.length()) {
            if (expression.startsWith("\\Q", at)) {
                int close = expression.indexOf("\\E", at + 2);
                int end = close < 0 ? expression.length() : close;
                expression.substring(at + 2, end).codePoints().forEach(character -> plain.append(quoted(character)));
                at = end + 2;
            } else {
                int end = Math.min(expression.length(), at + (expression.charAt(at) == '\\' ? 2 : 1));
                plain.append(expression, at, end);
                at = end;
            }
        }
        return plain.toString();
    }

    private static String quoted(int character) {
        if (character > 0x7F || Character.isLetter(character)) {
            return Character.toString(character);
        }
        return (Character.isDigit(character) ? "\\x3" : "\\") + (char) character;
    }

    /** Answers whether a quantifier after the token would have something to repeat. */
    private boolean copyToken(boolean followsAtom) {
        int start = out.length();
        int token = copy();
        switch (token) {
            case '(' -> {
                return openGroup();
            }
            case '|' -> {
                out.append(PROBE);
                return false;
            }
            case '?', '*', '+', '{' -> {
                // Java lets a count stand after nothing, and repeats the empty string that often.
                out.insert(start, followsAtom ? "" : PROBE);
                endQuantifier(token);
                return false;
            }
            case ')' -> {
                flags = outer.pop();
                out.insert(start, ++repetitions % REPETITIONS_PER_PROBE == 0 ? PROBE : "");
            }
            case '[' -> {
                endClass();
                longestClass = Math.max(longestClass, out.length() - start);
            }
            case '^', '$' -> probeAnchor(start);
            case '\\' -> {
                if (endEscape()) {
                    probeAnchor(start);
                }
            }
            default -> {}
        }
        return true;
    }

    private void endQuantifier(int first) {
        if (first == '{') {
            copyThrough('}');
        }
        if (isNext("?+")) {
            copy();
        }
        out.append(++repetitions % REPETITIONS_PER_PROBE == 0 ? PROBE : "");
    }

    /** An anchor at the very start stays bare, because the matcher then tries no other start. */
    private void probeAnchor(int start) {
        if (start > 0 || isNext("?*+{")) {
            out.insert(start, "(?:" + PROBE).append(')');
        }
    }

    private boolean openGroup() {
        Flags before = flags;
        if (!isNext("?")) {
            groups++;
        } else {
            copy();
            if (isNext("<")) {
                copy();
                groups += isNext("=!") ? 0 : 1;
                copyThrough(isNext("=!") ? peek() : '>');
            } else if (isNext("=!>")) {
                copy();
            } else if (copyFlags() == ')') {
                return false;
            }
        }
        outer.push(before);
        out.append(PROBE);
        return false;
    }

    /** Answers the character that ends them. */
    private int copyFlags() {
        boolean isOn = true;
        int next = copy();
        for (; next != ')' && next != ':'; next = copy()) {
            isOn &= next != '-';
            flags = new Flags(next == 'x' ? isOn : flags.comments(), next == 'd' ? isOn : flags.unixLines());
        }
        return next;
    }

    private void endClass() {
        if (source.startsWith("^", at)) {
            copy();
        }
        // A bracket that would close an empty class is a member of it.
        boolean isEmpty = true;
        for (int next = copy(); next != ']' || isEmpty; next = copy()) {
            if (next == '[') {
                endClass();
            } else if (next == '\\') {
                endEscape();
            }
            isEmpty = false;
        }
    }

    /** Answers whether the escape can match without reading. */
    private boolean endEscape() {
        char kind = source.charAt(at++);
        out.append(kind);
        if (kind >= '1' && kind <= '9') {
            // A reference takes digits for as long as there is such a group.
            for (int group = kind - '0'; isNext("0123456789") && 10 * group + peek() - '0' <= groups; ) {
                group = 10 * group + copy() - '0';
            }
            return true;
        }
        if (kind == 'c') {
            copy();
        } else if (kind == 'k') {
            copyThrough('>');
        } else if (isNext("{") && ("pPxN".indexOf(kind) >= 0 || (kind == 'b' && source.startsWith("{g", at)))) {
            copyThrough('}');
        }
        return "AbBGzZk".indexOf(kind) >= 0;
    }

    private void copyThrough(int last) {
        int copied;
        do {
            copied = copy();
        } while (copied != last);
    }

    private int copy() {
        peek();
        char next = source.charAt(at++);
        out.append(next);
        return next;
    }

    private boolean isNext(String choices) {
        return peek() >= 0 && choices.indexOf(peek()) >= 0;
    }

    /** The next character that is no comment, or -1. */
    private int peek() {
        boolean isInComment = false;
        for (; flags.comments() && at < source.length(); at++) {
            char next = source.charAt(at);
            boolean endsLine = next == 0 || (flags.unixLines() ? next == '\n' : LINE_ENDS.indexOf(next) >= 0);
            isInComment = next == '#' || (isInComment && !endsLine);
            if (!isInComment && SPACES.indexOf(next) < 0) {
                break;
            }
        }
        return at < source.length() ? source.charAt(at) : -1;
    }
}
