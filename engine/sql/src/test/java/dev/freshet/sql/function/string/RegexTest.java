package dev.freshet.sql.function.string;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RegexTest {
    private static final List<String> TOKENS = List.of(
            "a", "a", "b", "1", " ", "#", "\n", ".", "😀", "(", "(", "(", ")", ")", ")", ")", "|", "|", "?", "*", "+",
            "{2}", "{0,1}", "[", "]", "[^", "&&", "-", "^", "$", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?>", "(?<n>",
            "(?i)", "(?x)", "(?x:", "(?-x)", "\\1", "\\11", "\\k<n>", "\\b", "\\B", "\\z", "\\G", "\\d", "\\Q", "\\E",
            "\\(", "\\\\", "\\]", "\\p{L}", "\\pL", "\\x61", "\\x{62}", "\\c(", "\\01");
    private static final List<String> TEXTS = List.of("", "a", "aab1", "b a#\nA11", "(a|b)]^$-😀\\h");

    @Test
    void probesChangeNoMatchOfAGeneratedExpression() {
        SplittableRandom random = new SplittableRandom(1);
        int compared = 0;
        while (compared < 10_000) {
            String expression = random.ints(1 + random.nextInt(10), 0, TOKENS.size())
                    .mapToObj(TOKENS::get)
                    .collect(Collectors.joining());
            Pattern plain;
            try {
                plain = Pattern.compile(expression);
            } catch (PatternSyntaxException e) {
                continue;
            }
            compared++;
            Regex probed = Regex.of(expression);
            for (String text : TEXTS) {
                List<String> found = probed.search(text, RegexTest::spans);
                assertThat(found).as("%s on %s", expression, text).isEqualTo(spans(plain.matcher(text)));
                assertThat(probed.split(text, 3))
                        .as("%s on %s", expression, text)
                        .containsExactly(plain.split(text, 3));
            }
        }
    }

    private static List<String> spans(Matcher matcher) {
        return matcher.results().flatMap(RegexTest::groups).toList();
    }

    private static Stream<String> groups(MatchResult match) {
        return IntStream.rangeClosed(0, match.groupCount())
                .mapToObj(group -> match.start(group) + "-" + match.end(group));
    }

    @Test
    void aGroupMayRepeatMoreOftenThanAnOrdinaryStackHolds() {
        boolean matches = Regex.of("^(a|b)*$").search("ab".repeat(5_000), Matcher::find);

        assertThat(matches).isTrue();
    }
}
