package dev.freshet.catalog.command;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The pattern of a SHOW statement: alternatives with {@code |} between, in which {@code *} stands for any text. */
final class NamePattern {
    private final List<List<String>> alternatives;

    NamePattern(String pattern) {
        alternatives = Stream.of(pattern.toLowerCase(Locale.ROOT).split("\\|", -1))
                .map(alternative -> List.of(alternative.strip().split("\\*", -1)))
                .toList();
    }

    boolean matches(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return alternatives.stream().anyMatch(pieces -> matches(pieces, key));
    }

    /** Each inner piece takes its first place, which leaves the most for the rest, so nothing is tried twice. */
    private static boolean matches(List<String> pieces, String name) {
        String first = pieces.get(0);
        if (pieces.size() == 1 || !name.startsWith(first)) {
            return name.equals(first);
        }
        int from = first.length();
        for (String piece : pieces.subList(1, pieces.size() - 1)) {
            int found = name.indexOf(piece, from);
            if (found < 0) {
                return false;
            }
            from = found + piece.length();
        }
        return name.substring(from).endsWith(pieces.get(pieces.size() - 1));
    }
}
