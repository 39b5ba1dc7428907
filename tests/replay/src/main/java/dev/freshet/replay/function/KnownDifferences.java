package dev.freshet.replay.function;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The differences that the manual admits to. They are the quoted patterns in the first column of one of its tables, each
 * the beginning of a line of {@link Comparison}, in which {@code …} stands for any text.
 */
public final class KnownDifferences {
    private static final String HEADING = "### Functions that differ";
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

    private final List<Pattern> patterns;

    private KnownDifferences(List<Pattern> patterns) {
        this.patterns = patterns;
    }

    public static KnownDifferences read(Path manual) throws IOException {
        return new KnownDifferences(Files.readAllLines(manual).stream()
                .dropWhile(line -> !line.equals(HEADING))
                .dropWhile(line -> !line.startsWith("|"))
                .takeWhile(line -> line.startsWith("|"))
                .flatMap(line -> QUOTED.matcher(line.split(" \\| ", 2)[0]).results())
                .map(quoted -> pattern(quoted.group(1)))
                .toList());
    }

    private static Pattern pattern(String text) {
        return Pattern.compile(
                Stream.of(text.split("…", -1)).map(Pattern::quote).collect(Collectors.joining(".*")), Pattern.DOTALL);
    }

    public boolean covers(String difference) {
        return patterns.stream().anyMatch(pattern -> pattern.matcher(difference).lookingAt());
    }
}
