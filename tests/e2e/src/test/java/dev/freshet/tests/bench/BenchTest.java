package dev.freshet.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.tests.support.FreshetProcess;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the benchmarks small, for their checks and not for their timings. */
class BenchTest {
    @Test
    void bothEnginesWriteTheSameRowsOnEveryWorkload() {
        // Spark's JVM inherits this, and on so few rows it ends sooner without the optimising compiler.
        Map<String, String> environment = Map.of("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
        List<String> arguments =
                List.of("bench", "--rows=150000", "--runs=1", "--warmups=0", "--pushes=20", "--keys=20000");
        try (FreshetProcess bench = FreshetProcess.start(environment, arguments)) {
            assertThat(bench.awaitExit()).as(bench::output).isZero();
            assertThat(bench.output())
                    .containsPattern("yahoo +ratio .* with the same 100 rows out")
                    .containsPattern("sliding +ratio .* with the same [\\d,]+ rows out")
                    .containsPattern("join +ratio .* with the same [\\d,]+ rows out")
                    .containsPattern("dedup +ratio .* with the same [\\d,]+ rows out")
                    .containsPattern("session +ratio .* with the same [\\d,]+ rows out")
                    .containsPattern("scan +ratio .* with the same 10 rows out")
                    .containsPattern("lookup +ratio .* with the same 200 rows out")
                    .containsPattern("sort +ratio .* with the same 150,000 rows out")
                    .containsPattern("state +ratio .* with the right counts")
                    .containsPattern("latency +Freshet +median .* with the right counts");
        }
    }

    @Test
    void anUnknownNameIsAnsweredWithTheValidOnes() {
        try (FreshetProcess bench = FreshetProcess.start("bench", "yaho")) {
            assertThat(bench.awaitExit()).isEqualTo(2);
            assertThat(bench.output()).contains("'yaho'", "yahoo, sliding, join");
        }
    }
}
