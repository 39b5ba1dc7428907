package dev.freshet.connectors.csv;

import dev.freshet.api.option.Options;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.cell.CellParser;
import dev.freshet.connectors.cell.CellTypes;
import dev.freshet.connectors.cell.DecimalMark;
import dev.freshet.connectors.document.Document;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A document's separator and columns, as its first rows show them when there is no schema to compare with.
 *
 * @param dataStart the index in the document's window at which the rows of data start
 */
record GuessedLayout(String separator, List<String> names, int dataStart) {
    /** What no column is called: text that starts with a digit, a mail address, or a path or link. */
    private static final Pattern VALUE = Pattern.compile("^\\d|\\S@\\S|^/|://");

    static GuessedLayout of(Document document, Preamble preamble, Options options, CellTypes types) {
        Candidate best = null;
        for (String separator : preamble.separators()) {
            FirstRows first = new FirstRows(document, cells(options, separator), 0);
            int width = mostFrequentWidth(first.rows().stream().filter(row -> row.size() > 1))
                    .orElse(1);
            Candidate candidate = new Candidate(separator, first, width, types);
            if (best == null || candidate.beats(best)) {
                best = candidate;
            }
        }
        return Objects.requireNonNull(best).layout(options.find(CsvOptions.HEADER));
    }

    /** Spaces after a separator do not change a type, but would hide a quote that follows them. */
    static Cells cells(Options options, String separator) {
        return new Cells(
                options, separator, options.find(CsvOptions.TRIM_LEADING).orElse(true));
    }

    /** The most frequent number of cells, the larger of equals. */
    static Optional<Integer> mostFrequentWidth(Stream<List<String>> rows) {
        return rows.collect(Collectors.groupingBy(List::size, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey);
    }

    /** The number of cells up to the last that is not blank. */
    private static int filledWidth(List<String> row) {
        int width = row.size();
        while (width > 0 && row.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }

    /** The first rows as they read with one separator. */
    private record Candidate(String separator, FirstRows first, int width, CellTypes types) {
        List<List<String>> rows() {
            return first.rows();
        }

        /** The rows of the usual width, if from the first of them on they are the most; else 0. */
        long score() {
            List<List<String>> table =
                    rows().stream().dropWhile(row -> row.size() < width).toList();
            long fitting = table.stream().filter(row -> row.size() == width).count();
            return width > 1 && (2 * fitting > table.size() || table.size() == rows().size()) ? fitting : 0;
        }

        boolean beats(Candidate other) {
            if (score() != other.score() || score() == 0) {
                return score() > other.score();
            }
            if (separator.equals(",") || !other.separator.equals(",")) {
                return false;
            }
            return Preamble.hasOnlyDecimalCommas(String.join(separator, rows().get(rows().size() - 1)));
        }

        GuessedLayout layout(Optional<Boolean> declared) {
            if (rows().isEmpty()) {
                return new GuessedLayout(separator, List.of(), first.startOf(0));
            }
            int top = declared.orElse(true) && score() > 0 ? rowBelowTitle(declared.isPresent()) : 0;
            List<String> row = rows().get(top);
            if (!declared.orElseGet(() -> isHeader(top))) {
                return new GuessedLayout(separator, Header.positionalNames(row.size()), first.startOf(top));
            }
            int columns = Math.max(filledWidth(row), widestFilled(row.size()));
            return new GuessedLayout(separator, Header.columnNames(row.subList(0, columns)), first.startOf(top + 1));
        }

        /** Rows that are shorter than the table's are a title only if a header follows them. */
        private int rowBelowTitle(boolean hasHeader) {
            int full = widestFilled(width);
            for (int row = 0; row < Math.min(rows().size(), FirstRows.MAX_TITLE_ROWS); row++) {
                List<String> cells = rows().get(row);
                if (filledWidth(cells) >= full) {
                    boolean belowTitle = isHeader(row) || (hasHeader && filledWidth(rows().get(0)) == 1);
                    return belowTitle ? row : 0;
                }
                boolean nearlyFull = cells.size() >= width && filledWidth(cells) > 2 && 2 * filledWidth(cells) > full;
                if (isValue(cells.get(0)) || (nearlyFull && isHeader(row))) {
                    return isHeader(row) ? row : 0;
                }
            }
            return 0;
        }

        private int widestFilled(int cells) {
            return rows().stream()
                    .filter(row -> row.size() == cells)
                    .mapToInt(GuessedLayout::filledWidth)
                    .max()
                    .orElse(0);
        }

        /** A header is all text: above a column of numbers, dates or booleans, or else unlike the text below it. */
        private boolean isHeader(int index) {
            List<String> row = rows().get(index);
            if (row.stream().anyMatch(this::isValue)) {
                return false;
            }
            boolean unlikeData = true;
            for (int cell = 0; cell < row.size(); cell++) {
                String name = row.get(cell);
                List<String> below = column(cell, index + 1);
                if (!CellParser.isNull(name)) {
                    if (2 * below.stream().filter(this::isValue).count() > below.size()) {
                        return true;
                    }
                    unlikeData &= !below.contains(name) && !VALUE.matcher(name).find();
                }
            }
            return unlikeData;
        }

        private List<String> column(int cell, int firstRow) {
            return rows().stream()
                    .skip(firstRow)
                    .filter(row -> row.size() > cell && !CellParser.isNull(row.get(cell)))
                    .map(row -> row.get(cell))
                    .toList();
        }

        private boolean isValue(String cell) {
            return Stream.of(DecimalMark.POINT, DecimalMark.COMMA)
                    .map(mark -> types.of(cell, mark))
                    .anyMatch(type -> type != SimpleType.STRING && type != SimpleType.VOID);
        }
    }
}
