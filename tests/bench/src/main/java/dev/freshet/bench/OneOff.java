package dev.freshet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A scan with aggregation, a join and a sort over Parquet, on the engines in turn. Every run must give the same rows. */
record OneOff(Settings settings, List<OneOffEngine> engines, Scratch scratch) {
    private static final int DEFAULT_ROWS = 10_000_000;

    private static final String SCAN = """
            SELECT channel, year(sold_on) AS year, count(*) AS sales, sum(quantity * cents) AS revenue, max(cents) AS dearest
            FROM sales WHERE quantity > 2 GROUP BY channel, year(sold_on)""";
    private static final String JOIN = """
            SELECT country, count(*) AS sales, sum(cents) AS revenue
            FROM customers JOIN sales USING (customer) GROUP BY country""";
    private static final String SORT = "INSERT INTO sorted SELECT * FROM sales ORDER BY cents DESC, id";

    /** Gives the lines of the report. */
    String measure() throws IOException {
        int rows = Objects.requireNonNullElse(settings.rows, DEFAULT_ROWS);
        System.out.printf(Locale.ROOT, "parquet: generating %,d rows...%n", rows);
        Path input = scratch.folder("input");
        List<Map<String, Object>> tables = SalesFiles.write(input, rows);
        String report = String.join(
                "\n",
                measure("scan", SCAN, tables, rows),
                measure("lookup", JOIN, tables, rows),
                measure("sort", SORT, tables, rows));
        Scratch.delete(input);
        return report;
    }

    private String measure(String name, String sql, List<Map<String, Object>> inputs, int rows) throws IOException {
        Comparison comparison = new Comparison(
                name, rows, engines.stream().map(OneOffEngine::name).toList());
        return comparison.run(settings, engine -> {
            Path output = scratch.folder("sorted");
            List<Map<String, Object>> tables = new ArrayList<>(inputs);
            tables.add(SalesFiles.table("sorted", SalesFiles.SALES_COLUMNS, output));
            List<String> result = new ArrayList<>();
            Duration time = engines.get(engine).runStatement(tables, sql, result::add);
            OutputDigest written = SalesFiles.idsInOrder(output);
            Comparison.Run run = sql.equals(SORT)
                    ? new Comparison.Run(time, written.rows(), written)
                    : new Comparison.Run(
                            time, result.size(), result.stream().sorted().toList());
            Scratch.delete(output);
            return run;
        });
    }
}
