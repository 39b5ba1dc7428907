package dev.freshet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs a streaming workload on the engines in turn. */
record Throughput(Settings settings, List<Engine> engines, Scratch scratch) {
    /** Gives the lines of the report. */
    String measure(Workload workload) throws IOException {
        int rows = settings.rowsOf(workload);
        System.out.printf(Locale.ROOT, "%s: generating %,d events...%n", workload.name(), rows);
        Path input = scratch.folder("input");
        List<Map<String, Object>> tables = workload.generate(input, rows);
        Comparison comparison = new Comparison(
                workload.name(), rows, engines.stream().map(Engine::name).toList());
        String report = comparison.run(settings, engine -> {
            Path folder = scratch.folder("run");
            Duration time = engines.get(engine)
                    .run(tables, workload.sql(), folder.resolve("output"), folder.resolve("checkpoint"));
            OutputDigest output = OutputDigest.of(folder.resolve("output"));
            Scratch.delete(folder);
            return new Comparison.Run(time, output.rows(), output);
        });
        Scratch.delete(input);
        return report;
    }
}
