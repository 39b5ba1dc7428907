package dev.freshet.connectors.file.listing;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;

/** A pattern for file names, in Hadoop's syntax. It runs on RE2, so no pattern makes matching slow. */
record Glob(Pattern pattern) {
    private static final int MAX_LENGTH = 500;
    private static final String EXPECTED = "a glob of at most " + MAX_LENGTH + " characters, such as '*.{json,gz}'";

    static Glob parse(String glob) {
        if (glob.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(EXPECTED);
        }
        try {
            return new Glob(Pattern.compile(toRegex(glob), Pattern.DOTALL));
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(EXPECTED, e);
        }
    }

    private static String toRegex(String glob) {
        StringBuilder regex = new StringBuilder();
        int openBraces = 0;
        int setStart = -1;
        for (int i = 0; i < glob.length(); i++) {
            char character = glob.charAt(i);
            if (character == '\\' && i + 1 < glob.length()) {
                regex.append(Pattern.quote(String.valueOf(glob.charAt(++i))));
            } else if (setStart >= 0) {
                regex.append(character == '!' && i == setStart + 1 ? '^' : character);
                setStart = character == ']' ? -1 : setStart;
            } else {
                setStart = character == '[' ? i : -1;
                regex.append(
                        switch (character) {
                            case '*' -> ".*";
                            case '?' -> ".";
                            case '[' -> "[";
                            case '{' -> "(?:";
                            case ',' -> openBraces > 0 ? "|" : ",";
                            case '}' -> ")";
                            default -> Pattern.quote(String.valueOf(character));
                        });
                openBraces += character == '{' ? 1 : character == '}' ? -1 : 0;
            }
        }
        return regex.toString();
    }

    boolean matches(String name) {
        return pattern.matches(name);
    }
}
