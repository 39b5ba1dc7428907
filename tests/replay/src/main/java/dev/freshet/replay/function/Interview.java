package dev.freshet.replay.function;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.freshet.replay.CaseText;
import dev.freshet.replay.function.Answer.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Asks Spark for the answers to calls. Planning a statement costs far more than running it, so calls share statements,
 * and only those of a statement that fails are asked one by one.
 */
public final class Interview {
    private static final int CALLS_IN_A_STATEMENT = 6;
    private static final List<Integer> ALL_ROWS =
            IntStream.range(0, Pool.ROWS).boxed().toList();

    private final UnaryOperator<String> recorder;

    /** The recorder fills in the expectations in the text of a case file. */
    public Interview(UnaryOperator<String> recorder) {
        this.recorder = recorder;
    }

    public void record(List<FunctionCall> calls, RecordedAnswers answers) {
        Map<FunctionCall, Answer> ansi = ask(calls, true, Map.of());
        Map<FunctionCall, Answer> lax = ask(calls, false, ansi);
        calls.forEach(call ->
                answers.put(call, Objects.requireNonNull(ansi.get(call)), Objects.requireNonNull(lax.get(call))));
    }

    private Map<FunctionCall, Answer> ask(List<FunctionCall> calls, boolean ansi, Map<FunctionCall, Answer> earlier) {
        Map<FunctionCall, Answer> answers = new LinkedHashMap<>();
        List<List<FunctionCall>> batches = batches(
                calls, call -> earlier.containsKey(call) && earlier.get(call).isRefused());
        while (!batches.isEmpty()) {
            List<List<FunctionCall>> failed = new ArrayList<>();
            List<Probe> probes = batches.stream()
                    .map(batch -> new Probe(batch, ALL_ROWS, ansi, batch.get(0).form() == Form.SCALAR))
                    .toList();
            run(probes, (probe, result) -> {
                if (!result.has("refused")) {
                    keep(probe, result, answers);
                } else if (probe.calls().size() == 1) {
                    answers.put(
                            probe.calls().get(0),
                            Answer.refused(result.get("refused").asText()));
                } else {
                    probe.calls().forEach(call -> failed.add(List.of(call)));
                }
            });
            batches = failed;
        }
        nameErrors(answers, ansi);
        return answers;
    }

    private static List<List<FunctionCall>> batches(List<FunctionCall> calls, Predicate<FunctionCall> isSuspect) {
        List<List<FunctionCall>> batches = new ArrayList<>();
        List<FunctionCall> open = new ArrayList<>();
        for (FunctionCall call : calls) {
            if (!call.form().sharesStatements() || isSuspect.test(call)) {
                batches.add(List.of(call));
                continue;
            }
            if (open.isEmpty()
                    || open.size() == CALLS_IN_A_STATEMENT
                    || open.get(0).form() != call.form()) {
                open = new ArrayList<>();
                batches.add(open);
            }
            open.add(call);
        }
        return batches;
    }

    private static void keep(Probe probe, JsonNode result, Map<FunctionCall, Answer> answers) {
        for (int i = 0; i < probe.calls().size(); i++) {
            FunctionCall call = probe.calls().get(i);
            Answer whole = probe.read(result, i);
            List<Cell> cells = call.form() == Form.SCALAR
                    ? call.rows().stream().map(whole.cells()::get).toList()
                    : whole.cells();
            answers.put(call, new Answer(whole.type(), new ArrayList<>(cells)));
        }
    }

    /**
     * The cells to ask for again, each in a statement of its own: the first and the last failure, for their error classes.
     * After a failure Spark keeps a half-built map for the next row, so for a map it is every later row too.
     */
    private static IntStream doubtful(Answer answer) {
        int first = answer.cells().indexOf(Cell.SOME_ERROR);
        if (first < 0) {
            return IntStream.empty();
        }
        return String.valueOf(answer.type()).startsWith("map")
                ? IntStream.range(first, answer.cells().size())
                : IntStream.of(first, answer.cells().lastIndexOf(Cell.SOME_ERROR))
                        .distinct();
    }

    private void nameErrors(Map<FunctionCall, Answer> answers, boolean ansi) {
        List<Probe> probes = new ArrayList<>();
        answers.forEach((call, answer) -> doubtful(answer)
                .forEach(index ->
                        probes.add(new Probe(List.of(call), List.of(call.rows().get(index)), ansi, false))));
        run(probes, (probe, result) -> {
            FunctionCall call = probe.calls().get(0);
            Cell cell = result.has("refused")
                    ? Cell.error(result.get("refused").asText())
                    : probe.read(result, 0).cells().get(0);
            Objects.requireNonNull(answers.get(call))
                    .cells()
                    .set(call.rows().indexOf(probe.rows().get(0)), cell);
        });
    }

    private void run(List<Probe> probes, BiConsumer<Probe, JsonNode> reader) {
        ObjectNode testCase = JsonNodeFactory.instance.objectNode();
        testCase.putArray("statements")
                .addAll(probes.stream().map(Probe::statement).toList());
        JsonNode recorded = CaseText.parse(recorder.apply(testCase.toString())).get("statements");
        for (int i = 0; i < probes.size(); i++) {
            reader.accept(probes.get(i), recorded.get(i).get("expect"));
        }
    }
}
