package dev.freshet.connectors.csv;

import dev.freshet.api.type.StructType;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a table's columns stand in a document's rows.
 *
 * @param cells for each column of the table, the index of its cell, or -1 if the document lacks it
 * @param width the number of cells in a row
 * @param unknownNames the names in the header that are no column's
 */
record Header(List<Integer> cells, int width, List<String> unknownNames) {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    static Header byPosition(StructType table) {
        return new Header(IntStream.range(0, table.size()).boxed().toList(), table.size(), List.of());
    }

    /** Spark's names for columns that have none. */
    static List<String> positionalNames(int count) {
        return IntStream.range(0, count).mapToObj(Header::positionalName).toList();
    }

    /** The columns that a header names. As in Spark, a repeated name is followed by its position. */
    static List<String> columnNames(List<String> row) {
        List<String> names = row.stream().map(Header::trim).toList();
        Map<String, Integer> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        names.forEach(name -> counts.merge(name, 1, Integer::sum));
        List<String> columns = new ArrayList<>();
        for (String name : names) {
            if (name.isEmpty()) {
                columns.add(positionalName(columns.size()));
            } else {
                columns.add(counts.getOrDefault(name, 0) > 1 ? name + columns.size() : name);
            }
        }
        return columns;
    }

    /** The header that a row is, if most of it names the table's columns: in any order, letter case and punctuation. */
    static Optional<Header> of(List<String> row, StructType table) {
        List<String> names = namesFor(row, table);
        List<Integer> cells = new ArrayList<>(Collections.nCopies(table.size(), -1));
        match(names, table.names(), cells);
        if (cells.contains(-1)) {
            match(
                    names.stream().map(Header::essence).toList(),
                    table.names().stream().map(Header::essence).toList(),
                    cells);
        }
        long matches = cells.stream().filter(cell -> cell >= 0).count();
        long named = names.stream().filter(name -> !name.isEmpty()).count();
        if (matches < Math.min(2, table.size()) || 2 * matches <= Math.min(named, table.size())) {
            return Optional.empty();
        }
        int width = names.size();
        while (names.get(width - 1).isEmpty()) {
            width--;
        }
        boolean inPlace = IntStream.range(0, cells.size()).allMatch(i -> cells.get(i) < 0 || cells.get(i) == i);
        if (inPlace && width == table.size()) {
            return Optional.of(byPosition(table));
        }
        Set<Integer> taken = new HashSet<>(cells);
        List<String> unknown = IntStream.range(0, width)
                .filter(cell -> !taken.contains(cell) && !names.get(cell).isEmpty())
                .mapToObj(names::get)
                .toList();
        return Optional.of(new Header(cells, width, unknown));
    }

    /** The row's names; but for one that is blank or repeated, the name that it was given in an inferred schema. */
    private static List<String> namesFor(List<String> row, StructType table) {
        List<String> names = row.stream().map(Header::trim).toList();
        List<String> given = columnNames(row);
        if (given.equals(names)) {
            return names;
        }
        Set<String> columns = Set.copyOf(table.names());
        // Blank cells alone must not make a row of data pass for the header of columns without names.
        boolean namesAColumn = IntStream.range(0, names.size())
                .anyMatch(cell -> !names.get(cell).isEmpty() && columns.contains(given.get(cell)));
        return IntStream.range(0, names.size())
                .mapToObj(cell -> (namesAColumn && columns.contains(given.get(cell)) ? given : names).get(cell))
                .toList();
    }

    private static String positionalName(int position) {
        return "_c" + position;
    }

    private static String trim(String name) {
        return name.replace('\u00A0', ' ').replace("\uFEFF", "").strip();
    }

    /** Gives each column that has no cell yet the first free one of its name. */
    private static void match(List<String> names, List<String> columns, List<Integer> cells) {
        Set<Integer> taken = new HashSet<>(cells);
        Map<String, Integer> free = new HashMap<>();
        for (int cell = 0; cell < names.size(); cell++) {
            if (!names.get(cell).isEmpty() && !taken.contains(cell)) {
                free.putIfAbsent(names.get(cell), cell);
            }
        }
        for (int column = 0; column < columns.size(); column++) {
            if (cells.get(column) < 0) {
                cells.set(column, Objects.requireNonNullElse(free.remove(columns.get(column)), -1));
            }
        }
    }

    private static String essence(String name) {
        return PUNCTUATION
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
