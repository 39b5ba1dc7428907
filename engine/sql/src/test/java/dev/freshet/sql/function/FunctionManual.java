package dev.freshet.sql.function;

import dev.freshet.api.option.Option;
import dev.freshet.sql.FunctionIndex;
import dev.freshet.sql.function.csv.CsvFunctions;
import dev.freshet.sql.function.json.JsonFunctions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the generated part of docs/functions.md from the functions' declarations. */
final class FunctionManual {
    static final String MARKER = "<!-- Generated from here on by FunctionManualTest. -->\n";

    private FunctionManual() {}

    static String generate() {
        Map<String, List<FunctionDescription>> families = FunctionIndex.all().stream()
                .filter(function -> function.kind() != FunctionDescription.Kind.AGGREGATE)
                .collect(Collectors.groupingBy(FunctionDescription::family, TreeMap::new, Collectors.toList()));
        StringBuilder page = new StringBuilder(MARKER);
        families.forEach((family, definitions) -> {
            page.append("\n## ")
                    .append(family)
                    .append("\n\n| Function | Description | Example | Result |\n|---|---|---|---|\n");
            definitions.forEach(definition -> page.append(row(
                    signatures(definition),
                    definition.description(),
                    code(definition.example()),
                    code(definition.result()))));
        });
        appendOptions("from_csv, to_csv and schema_of_csv", CsvFunctions.OPTIONS, page);
        appendOptions("from_json", JsonFunctions.READ_OPTIONS, page);
        return page.toString();
    }

    private static void appendOptions(String functions, List<Option<?>> options, StringBuilder page) {
        page.append("\n## Options of ")
                .append(functions)
                .append("\n\n| Option | Description | Default |\n|---|---|---|\n");
        options.forEach(option -> page.append(row(
                code(option.name()),
                option.description(),
                option.defaultText() == null ? "" : code(option.defaultText()))));
    }

    private static String signatures(FunctionDescription definition) {
        List<String> names = definition.names();
        String forms =
                definition.signatures().stream().map(FunctionManual::code).collect(Collectors.joining("<br>"));
        String aliases = names.stream().skip(1).map(FunctionManual::code).collect(Collectors.joining(", "));
        return aliases.isEmpty() ? forms : forms + "<br>also " + aliases;
    }

    private static String code(String text) {
        return "`" + text + "`";
    }

    private static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
