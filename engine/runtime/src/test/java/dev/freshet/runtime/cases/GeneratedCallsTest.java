package dev.freshet.runtime.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.freshet.replay.RecordedCase;
import dev.freshet.replay.function.Comparison;
import dev.freshet.replay.function.FunctionCall;
import dev.freshet.replay.function.FunctionCalls;
import dev.freshet.replay.function.KnownDifferences;
import dev.freshet.replay.function.RecordedAnswers;
import dev.freshet.sql.FunctionIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds every function to Spark's answers on generated arguments, which {@code tests/spark/functions} records. */
class GeneratedCallsTest {
    private static final Path FOLDER = Path.of("../../tests/cases/functions");
    private static final long SEED = Long.getLong("functions.seed", FunctionCalls.RECORDED_SEED);
    private static final Pattern WANTED = Pattern.compile(System.getProperty("functions", ".*"));

    private static List<FunctionCall> calls;
    private static RecordedAnswers answers;
    private static KnownDifferences known;
    private static EngineSubject engine;

    @BeforeAll
    static void load(@TempDir Path checkpoint) throws IOException {
        calls = FunctionCalls.generate(FOLDER, SEED);
        answers = RecordedAnswers.read(Path.of(System.getProperty("functions.answers", FOLDER + "/answers.jsonl")));
        known = KnownDifferences.read(Path.of("../../docs/sql.md"));
        engine = new EngineSubject(new RecordedCase("functions", JsonNodeFactory.instance.objectNode()), checkpoint);
    }

    @AfterAll
    static void close() {
        engine.close();
    }

    @Test
    void everyFunctionHasACallThatSparkAccepts() {
        Set<String> uncalled = FunctionIndex.all().stream()
                .flatMap(function -> function.names().stream())
                .filter(WANTED.asMatchPredicate())
                .collect(Collectors.toCollection(TreeSet::new));
        calls.stream().filter(answers::isAccepted).forEach(call -> uncalled.remove(call.function()));

        assertThat(uncalled)
                .as("functions to add to calls.txt and to record with tests/spark/functions")
                .isEmpty();
    }

    @TestFactory
    Stream<DynamicTest> functionsAnswerAsSparkDoesUnlessTheManualSaysOtherwise() {
        return calls.stream()
                .filter(call -> WANTED.matcher(call.function()).matches())
                .collect(Collectors.groupingBy(FunctionCall::function, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(function -> dynamicTest(function.getKey(), () -> check(function.getValue())));
    }

    private static void check(List<FunctionCall> ofOneFunction) {
        assertThat(ofOneFunction.stream().filter(call -> !answers.has(call)).map(FunctionCall::text))
                .as("calls to record with tests/spark/functions")
                .isEmpty();
        Comparison comparison = new Comparison(engine, answers);
        assertThat(ofOneFunction.parallelStream()
                        .flatMap(call -> comparison.differences(call).stream())
                        .filter(difference -> !known.covers(difference))
                        .collect(Collectors.joining("\n")))
                .as("differences that docs/sql.md does not list")
                .isEmpty();
    }
}
