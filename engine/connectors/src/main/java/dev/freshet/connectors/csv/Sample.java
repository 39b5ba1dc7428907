package dev.freshet.connectors.csv;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.CellParser;
import dev.freshet.connectors.cell.CellTypes;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.DateOrder;
import dev.freshet.connectors.cell.DateSpelling;
import dev.freshet.connectors.cell.DecimalMark;
import dev.freshet.connectors.cell.NumberSpelling;
import dev.freshet.connectors.document.Document;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first rows of a document as they read with one separator, and what they show of its layout. */
final class Sample {
    private final StructType table;
    private final String separator;
    private final Conventions declared;
    private final boolean trimsLeading;
    private FirstRows first;
    private List<List<String>> rows;
    private Header header;
    private boolean named;
    /** The index of the first row of data. */
    private int firstData;

    Sample(Document document, String separator, StructType table, Options options, Conventions conventions) {
        this.table = table;
        this.separator = separator;
        declared = conventions;
        header = Header.byPosition(table);
        first = new FirstRows(document, new Cells(options, separator, false), table.size());
        rows = first.rows();
        Optional<Boolean> hasHeader = options.find(CsvOptions.HEADER);
        if (hasHeader.orElse(true)) {
            findHeader(hasHeader.isPresent());
        }
        if (!named && hasHeader.orElse(false)) {
            firstData = Math.min(rows.size(), firstFullRow() + 1);
        }
        if (options.get(CsvOptions.ENFORCE_SCHEMA)) {
            header = Header.byPosition(table);
        }
        trimsLeading = options.find(CsvOptions.TRIM_LEADING).orElse(padsSeparators());
        if (trimsLeading) {
            // The spaces have hidden the quotes that follow them.
            first = new FirstRows(document, new Cells(options, separator, true), table.size());
            rows = first.rows();
            firstData = Math.min(firstData, rows.size());
        }
    }

    /** Whether spaces before a cell are dropped. */
    boolean trimsLeading() {
        return trimsLeading;
    }

    String separator() {
        return separator;
    }

    Header header() {
        return header;
    }

    /** The index in the document's window at which the rows of data start. */
    int dataStart() {
        return first.startOf(firstData);
    }

    /** How well the separator suits the document: a header that names the columns beats any rows of the right width. */
    int score() {
        if (named) {
            return FirstRows.USUAL_ROWS + 1;
        }
        return table.size() == 1
                ? 0
                : (int) rows.stream().filter(row -> row.size() == table.size()).count();
    }

    /** Whether no other separator could suit the document better. */
    boolean isConclusive() {
        return named || (score() > 0 && score() == rows.size());
    }

    /** Whether a space follows every separator: in the header, or else in all rows, if they have several. */
    private boolean padsSeparators() {
        List<List<String>> shown = firstData > 0 ? rows.subList(firstData - 1, firstData) : rows;
        int fewest = firstData > 0 ? 2 : 3;
        return !shown.isEmpty()
                && shown.stream()
                        .allMatch(row ->
                                row.size() >= fewest && row.stream().skip(1).allMatch(cell -> cell.startsWith(" ")));
    }

    /** What the options say, completed by what the values show. It reads on if the first rows leave a doubt. */
    Conventions conventions() {
        Conventions shown = declared.orElse(decimalMark(), dateOrder());
        boolean markIsOpen =
                shown.decimalMark() == DecimalMark.UNKNOWN || shown.decimalMark() == DecimalMark.LIKELY_POINT;
        if ((markIsOpen && values(Sample::hasFraction).anyMatch(CellTypes::isAmbiguous))
                || (shown.dateOrder() == DateOrder.UNKNOWN
                        && values(Sample::hasDate).anyMatch(CellTypes::isAmbiguous))) {
            first.readUpTo(Integer.MAX_VALUE);
            return declared.orElse(decimalMark(), dateOrder());
        }
        return shown;
    }

    private static boolean hasFraction(DataType type) {
        return type instanceof DecimalType || type == SimpleType.DOUBLE || type == SimpleType.FLOAT;
    }

    private static boolean hasDate(DataType type) {
        return type == SimpleType.DATE || type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ;
    }

    /** The decimal mark that the numbers show, or else the one that goes with the separator. */
    private DecimalMark decimalMark() {
        List<String> numbers = values(Sample::hasFraction).toList();
        List<DecimalMark> shown =
                numbers.stream().map(NumberSpelling::markShownBy).toList();
        int commas = Collections.frequency(shown, DecimalMark.COMMA);
        if (shown.contains(DecimalMark.POINT)) {
            return commas == 0 ? DecimalMark.POINT : DecimalMark.UNKNOWN;
        }
        if (commas == 0) {
            return markUsualWith(separator);
        }
        // One mistyped comma must not multiply a column of values like 1.234 by a thousand.
        long doubtful =
                numbers.stream().filter(NumberSpelling::hasAmbiguousPoint).count();
        return doubtful > (separator.equals(",") ? 0 : commas) ? DecimalMark.UNKNOWN : DecimalMark.COMMA;
    }

    /** Spreadsheets write commas between cells where the decimal mark is a point, and mostly semicolons elsewhere. */
    static DecimalMark markUsualWith(String separator) {
        return switch (separator) {
            case "," -> DecimalMark.POINT;
            case ";" -> DecimalMark.UNKNOWN;
            default -> DecimalMark.LIKELY_POINT;
        };
    }

    private DateOrder dateOrder() {
        Set<DateOrder> shown = values(Sample::hasDate)
                .map(DateSpelling::orderShownBy)
                .filter(order -> order != DateOrder.UNKNOWN)
                .collect(Collectors.toSet());
        return shown.size() == 1 ? shown.iterator().next() : DateOrder.UNKNOWN;
    }

    /** The values of all the table's columns of some types, so that the answer does not depend on the query. */
    private Stream<String> values(Predicate<DataType> types) {
        return IntStream.range(0, table.size())
                .filter(column -> types.test(table.field(column).type()))
                .mapToObj(header.cells()::get)
                .filter(cell -> cell >= 0)
                .flatMap(cell -> rows.stream()
                        .skip(firstData)
                        .filter(row -> row.size() >= header.width())
                        .map(row -> row.get(cell).strip()));
    }

    /** Rows above the header are a title. If one reads as data and no option promises a header, there is none. */
    private void findHeader(boolean promised) {
        for (int row = 0; row < Math.min(rows.size(), FirstRows.MAX_TITLE_ROWS); row++) {
            Optional<Header> found = Header.of(rows.get(row), table);
            if (found.isPresent()) {
                header = found.get();
                named = true;
                firstData = row + 1;
                return;
            }
            if (!promised && isData(rows.get(row))) {
                return;
            }
        }
    }

    /** Where a declared header names none of the columns, it is the first row as wide as the table, or the first. */
    private int firstFullRow() {
        for (int row = 0; row < Math.min(rows.size(), FirstRows.MAX_TITLE_ROWS); row++) {
            if (rows.get(row).size() >= table.size()) {
                return row > 0 && rows.get(0).size() > 1 ? 0 : row;
            }
        }
        return 0;
    }

    private boolean isData(List<String> row) {
        if (row.size() != table.size()
                || 2 * row.stream().filter(cell -> !cell.isBlank()).count() <= row.size()) {
            return false;
        }
        Conventions lenient = declared.orElse(DecimalMark.POINT, DateOrder.DAY_FIRST);
        try {
            for (int column = 0; column < table.size(); column++) {
                DataType type = table.field(column).type();
                byte[] text = row.get(column).getBytes(StandardCharsets.UTF_8);
                CellParser.of(type, lenient).parse(text, 0, text.length, ColumnBuilder.of(type, 1));
            }
            return true;
        } catch (BadValue e) {
            return false;
        }
    }
}
