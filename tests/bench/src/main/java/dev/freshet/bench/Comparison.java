package dev.freshet.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** Runs one job on the engines in turn, so that a drift in the machine's speed touches all alike. */
record Comparison(String name, int rowsIn, List<String> engines) {
    /** What one run took and gave. Runs with the same rows have equal digests. */
    record Run(Duration time, long rowsOut, Object digest) {}

    /** Runs the job once on one of the engines, by its index. */
    interface Job {
        Run runOn(int engine) throws IOException;
    }

    /** Gives the lines of the report. Every run, warm-ups included, must give the same rows as the first. */
    String run(Settings settings, Job job) throws IOException {
        List<Samples> seconds = engines.stream().map(engine -> new Samples()).toList();
        Run first = null;
        for (int round = -settings.warmups; round < settings.runs; round++) {
            for (int i = 0; i < engines.size(); i++) {
                String label = name + ": " + engines.get(i) + (round < 0 ? " warm-up" : " run " + (round + 1));
                Run run = job.runOn(i);
                System.out.printf(
                        Locale.ROOT, "%-26s %6.2f s, %,d rows out%n", label, run.time.toNanos() / 1e9, run.rowsOut);
                first = first == null ? run : first;
                if (run.rowsOut == 0 || !run.digest.equals(first.digest)) {
                    throw new WrongRows(label
                            + (run.rowsOut == 0 ? " wrote no rows." : " wrote other rows than the runs before it."));
                }
                if (round >= 0) {
                    seconds.get(i).add(run.time.toNanos() / 1e9);
                }
            }
        }
        return report(seconds, settings.runs, Objects.requireNonNull(first).rowsOut);
    }

    private String report(List<Samples> seconds, int runs, long rowsOut) {
        StringJoiner lines = new StringJoiner("\n");
        for (int i = 0; i < engines.size(); i++) {
            Samples times = seconds.get(i);
            lines.add(String.format(
                    Locale.ROOT,
                    "%-8s %-8s %6.2f M rows/s  (median %.2f s of %d runs, from %.2f to %.2f s)",
                    name,
                    engines.get(i),
                    rowsIn / times.median() / 1e6,
                    times.median(),
                    runs,
                    times.quantile(0),
                    times.quantile(1)));
        }
        if (engines.size() == 2) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%-8s %-8s %6.2f times %s's rate, with the same %,d rows out",
                    name,
                    "ratio",
                    seconds.get(1).median() / seconds.get(0).median(),
                    engines.get(1),
                    rowsOut));
        }
        return lines.toString();
    }
}
