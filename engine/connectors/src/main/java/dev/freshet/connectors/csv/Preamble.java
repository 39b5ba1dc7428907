package dev.freshet.connectors.csv;

import dev.freshet.api.option.Options;
import dev.freshet.connectors.cell.LegacyText;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands before a document's rows, and which separators are worth trying on them.
 *
 * @param fenced whether the document opens with a Markdown code fence
 * @param separators the likeliest first
 */
record Preamble(boolean fenced, List<String> separators) {
    private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");
    private static final List<String> SEPARATORS_WITH_COMMA_LAST = List.of(";", "\t", "|", ",");
    private static final byte[] FENCE = "```".getBytes(StandardCharsets.UTF_8);
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=(\\p{ASCII})\"?", Pattern.CASE_INSENSITIVE);
    private static final int MAX_SEPARATOR_LINE_BYTES = 8;

    /** Moves the document past its preamble. */
    static Preamble take(Document document, Options options, boolean oneColumn) throws IOException {
        boolean fenced = document.startsWith(FENCE);
        if (fenced) {
            document.skipLine(DocumentOptions.of(options).unusualLineSeparator());
        }
        Optional<String> announced = takeSeparatorLine(document);
        List<String> separators = CsvOptions.separator(options)
                .or(() -> announced)
                .map(List::of)
                .orElseGet(() -> !oneColumn && hasOnlyDecimalCommas(firstLine(document))
                        ? SEPARATORS_WITH_COMMA_LAST
                        : SEPARATORS);
        return new Preamble(fenced, separators);
    }

    /** Whether the document stands at the fence that closes it. */
    boolean endsAt(Document document) {
        return fenced && document.startsWith(FENCE);
    }

    /** Whether the line has commas, and all stand between digits, as in {@code tea;1,5}. */
    static boolean hasOnlyDecimalCommas(String line) {
        for (int at = line.indexOf(','); at >= 0; at = line.indexOf(',', at + 1)) {
            if (at == 0
                    || at == line.length() - 1
                    || !Character.isDigit(line.charAt(at - 1))
                    || !Character.isDigit(line.charAt(at + 1))) {
                return false;
            }
        }
        return line.contains(",");
    }

    private static String firstLine(Document document) {
        int start = document.position();
        int end = Words.lineEnd(document.bytes(), start, document.limit());
        return new String(document.bytes(), start, end - start, StandardCharsets.ISO_8859_1);
    }

    /** Passes the first line if it is like {@code sep=;}, which tells Excel the separator. */
    private static Optional<String> takeSeparatorLine(Document document) {
        int start = document.position();
        int end = Words.lineEnd(document.bytes(), start, Math.min(document.limit(), start + MAX_SEPARATOR_LINE_BYTES));
        Matcher line = SEPARATOR_LINE.matcher(LegacyText.decode(document.bytes(), start, end));
        if (!line.matches()) {
            return Optional.empty();
        }
        document.moveTo(end);
        return Optional.of(line.group(1));
    }
}
