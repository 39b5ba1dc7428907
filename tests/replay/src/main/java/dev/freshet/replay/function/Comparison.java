package dev.freshet.replay.function;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.replay.Refusal;
import dev.freshet.replay.Subject;
import dev.freshet.replay.function.Answer.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs calls on an engine, and says where its types, values and error classes are not Spark's. */
public final class Comparison {
    private static final int TOLERATED_ULPS = 8;

    /** The last digits of a statistic depend on the order of its operations. */
    private static final double AGGREGATE_TOLERANCE = 1e-12;

    private final Subject subject;
    private final RecordedAnswers recorded;

    public Comparison(Subject subject, RecordedAnswers recorded) {
        this.subject = subject;
        this.recorded = recorded;
    }

    /** A line for each difference, with ANSI mode on and off. */
    public List<String> differences(FunctionCall call) {
        return Stream.of(true, false)
                .flatMap(ansi -> differences(call, ansi).stream()
                        .map(difference -> call.text() + (ansi ? "" : " without ANSI") + difference))
                .toList();
    }

    private List<String> differences(FunctionCall call, boolean ansi) {
        Answer spark = recorded.get(call, ansi);
        if (spark.isRefused() || call.form() != Form.SCALAR) {
            return compare(call, spark, run(call, call.rows(), ansi), index -> " at " + index);
        }
        List<Integer> rows = call.rows();
        List<Integer> sound = IntStream.range(0, rows.size())
                .filter(i -> !spark.cells().get(i).isError())
                .boxed()
                .toList();
        // The rows that should succeed run together, as a column. The others, or all if that fails, run one by one.
        boolean agree = !sound.isEmpty() && compare(call, spark, sound, ansi).isEmpty();
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (!agree || !sound.contains(i)) {
                differences.addAll(compare(call, spark, List.of(i), ansi));
            }
        }
        return differences.isEmpty() && !agree && !sound.isEmpty()
                ? compare(call, spark, sound, ansi)
                : differences.stream().distinct().toList();
    }

    /** Compares some cells of a scalar call. */
    private List<String> compare(FunctionCall call, Answer spark, List<Integer> indexes, boolean ansi) {
        List<Integer> rows = indexes.stream().map(call.rows()::get).toList();
        Answer part = new Answer(
                spark.type(), indexes.stream().map(spark.cells()::get).toList());
        return compare(call, part, run(call, rows, ansi), index -> " on " + call.describe(rows.get(index)));
    }

    private static List<String> compare(FunctionCall call, Answer spark, Answer ours, IntFunction<String> place) {
        if (spark.isRefused() || ours.isRefused()) {
            Cell expected = spark.cells().isEmpty()
                    ? new Cell(spark.type(), false)
                    : spark.cells().get(0);
            if (ours.isRefused() && same(call, spark, expected, ours.cells().get(0))) {
                return List.of();
            }
            return List.of((spark.isRefused() ? "" : place.apply(0))
                    + contrast(expected, ours.isRefused() ? ours.cells().get(0) : "a result of type " + ours.type()));
        }
        if (!Objects.equals(spark.type(), ours.type())) {
            return List.of(contrast("the type " + spark.type(), "the type " + ours.type()));
        }
        if (spark.cells().size() != ours.cells().size()) {
            return List.of(contrast(spark.cells(), ours.cells()));
        }
        return IntStream.range(0, spark.cells().size())
                .filter(i ->
                        !same(call, spark, spark.cells().get(i), ours.cells().get(i)))
                .mapToObj(i -> place.apply(i)
                        + contrast(spark.cells().get(i), ours.cells().get(i)))
                .toList();
    }

    private static String contrast(Object spark, Object ours) {
        return ": Spark gives " + spark + ", we give " + ours;
    }

    private static boolean same(FunctionCall call, Answer spark, Cell expected, Cell actual) {
        String wanted = expected.text();
        String given = actual.text();
        if (expected.equals(actual) || wanted == null || given == null || expected.isError() != actual.isError()) {
            return expected.equals(actual);
        }
        if (expected.isError()) {
            return Refusal.matches(given, wanted);
        }
        if (!"double".equals(spark.type())) {
            return false;
        }
        double value = Double.parseDouble(wanted);
        double error = Math.abs(value - Double.parseDouble(given));
        if (call.form() == Form.AGGREGATE) {
            return Double.isFinite(value) && error <= AGGREGATE_TOLERANCE * Math.max(1, Math.abs(value));
        }
        return value != 0 && Double.isFinite(value) && error <= TOLERATED_ULPS * Math.ulp(value);
    }

    private Answer run(FunctionCall call, List<Integer> rows, boolean ansi) {
        Probe probe = new Probe(List.of(call), rows, ansi, false);
        try {
            JsonNode result = subject.execute(probe.statement());
            return probe.read(result, 0);
        } catch (Refusal refusal) {
            return Answer.refused(refusal.code());
        } catch (RuntimeException defect) {
            // No answer of Spark's has this type, so a defect is a difference even where any error would do.
            return new Answer(defect.toString(), List.of());
        }
    }
}
