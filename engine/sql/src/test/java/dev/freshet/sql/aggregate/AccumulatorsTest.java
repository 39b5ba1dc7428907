package dev.freshet.sql.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.Row;
import dev.freshet.sql.aggregate.Sample.Bound;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.parser.Schemas;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AccumulatorsTest {
    private static final int GROUPS = 6;
    private static final int[] ALL = IntStream.range(0, GROUPS).toArray();
    private static final List<String> ON_OTHER_TYPES = List.of(
            "max_by(k, y, 2)",
            "listagg(k) WITHIN GROUP (ORDER BY y DESC)",
            "count(*)",
            "count(d)",
            "count(k, d)",
            "count(map(y, d))",
            "sum(x * 1.25)",
            "sum(d)",
            "avg(CAST(x AS DECIMAL(30, 2)))",
            "avg(make_dt_interval(x))",
            "try_sum(x)",
            "try_avg(CAST(x AS DECIMAL(30, 2)))",
            "min(d)",
            "max(array(k, k))",
            "first(struct(x, k))",
            "collect_list(map(y, k))",
            "collect_set(k)",
            "collect_set(array(d))",
            "collect_set(struct(binary(k), x > 1))",
            "mode(k)",
            "mode(d)",
            "percentile(d, array(0.1, 0.5), y)",
            "percentile_approx(d, 0.5)",
            "approx_count_distinct(x, 0.3)",
            "approx_count_distinct(x * y)");

    @TestFactory
    Stream<DynamicTest> theResultIsTheSameHoweverRowsAreSplitMergedSavedAndRestored() {
        return Stream.concat(Sample.definitions().map(AggregateDefinition::example), ON_OTHER_TYPES.stream())
                .map(call -> dynamicTest(call, () -> {
                    for (int seed = 0; seed < 5; seed++) {
                        Random random = new Random(seed);
                        Sample sample = sample(random, 1 << (2 * seed + 1));
                        check(sample.bind(call), random);
                        check(sample.bind(call, Aggregates::distinct), random);
                    }
                }));
    }

    @Test
    void retainedBytesCountTheValuesThatAreKept() {
        int length = 100_000;
        Sample sample = new Sample(Schemas.parse("k STRING"), List.of(Row.of("x".repeat(length))));
        for (String call : List.of(
                "max(k)",
                "first(array(k))",
                "max_by(map(1, k), 1)",
                "collect_list(struct(k))",
                "collect_set(k)",
                "mode(k)")) {
            assertThat(sample.bind(call).addAll().retainedBytes()).as(call).isBetween((long) length, 3L * length);
        }
    }

    @TestFactory
    Stream<DynamicTest> restoringAGroupAgainTakesNoMoreMemory() {
        Sample sample = sample(new Random(1), 100);
        return ON_OTHER_TYPES.stream()
                .map(call -> dynamicTest(call, () -> {
                    Accumulator accumulator = sample.bind(call).addAll();
                    Column state = accumulator.save(new int[1], 1);
                    long before = accumulator.retainedBytes();
                    for (int i = 0; i < 10; i++) {
                        accumulator.restore(new int[1], state);
                    }
                    assertThat(accumulator.retainedBytes()).isLessThanOrEqualTo(before);
                }));
    }

    @Test
    void aGroupOfOneRowIsSmall() {
        int rows = 1000;
        Sample sample = sample(new Random(1), rows);
        Sample.definitions().map(AggregateDefinition::example).forEach(call -> {
            Bound bound = sample.bind(call);
            Accumulator accumulator = bound.accumulator(rows);
            accumulator.add(IntStream.range(0, rows).toArray(), bound.arguments());
            assertThat(accumulator.retainedBytes() / rows).as(call).isLessThan(128);
        });
    }

    private static Sample sample(Random random, int size) {
        List<String> texts = Arrays.asList("", "a", "b", "é", "a longer text", null);
        List<Double> doubles = Arrays.asList(0.0, -0.0, 1.5, -2.25, Double.NaN, Double.POSITIVE_INFINITY, null);
        List<Row> rows = Stream.generate(() -> Row.of(
                        texts.get(random.nextInt(texts.size())),
                        random.nextInt(5) == 0 ? null : random.nextInt(40) - 10,
                        random.nextInt(9),
                        doubles.get(random.nextInt(doubles.size()))))
                .limit(size)
                .toList();
        return new Sample(Schemas.parse("k STRING, x INT, y INT, d DOUBLE"), rows);
    }

    /** The last group gets no rows. */
    private static void check(Bound bound, Random random) {
        int[] groups = random.ints(bound.arguments().size(), 0, GROUPS - 1).toArray();
        Accumulator whole = bound.accumulator(GROUPS);
        whole.add(groups, bound.arguments());
        Column actual = inPieces(bound, groups, 0, groups.length, random).results(ALL, GROUPS);
        Column expected = whole.results(ALL, GROUPS);
        assertThat(actual.type()).isEqualTo(bound.function().resultType());
        for (int group : ALL) {
            if (expected.get(group) instanceof Double number && Double.isFinite(number)) {
                assertThat((Double) actual.get(group))
                        .as(bound.function().name())
                        .isCloseTo(number, within(1e-9));
            } else {
                assertThat(PlainValues.key(actual.get(group)))
                        .as(bound.function().name())
                        .isEqualTo(PlainValues.key(expected.get(group)));
            }
        }
    }

    private static Accumulator inPieces(Bound bound, int[] groups, int from, int to, Random random) {
        int cut = from + random.nextInt(to - from + 1);
        Accumulator left = to - from < 2 ? bound.accumulator(GROUPS) : inPieces(bound, groups, from, cut, random);
        int rest = to - from < 2 ? from : cut;
        if (to - rest < 2 || random.nextInt(3) == 0) {
            left.add(Arrays.copyOfRange(groups, rest, to), bound.arguments().copyOfRange(rest, to));
        } else {
            Accumulator right = inPieces(bound, groups, rest, to, random);
            left.merge(ALL, right, ALL, GROUPS);
            // This shows in the result if the merge shared anything with its source.
            right.add(groups, bound.arguments());
        }
        if (random.nextBoolean()) {
            return left;
        }
        Column states = left.save(ALL, GROUPS);
        assertThat(states.type()).isEqualTo(bound.function().stateType());
        Accumulator restored = bound.addAll();
        restored.ensureGroups(GROUPS);
        restored.restore(
                ALL, new Chunk(GROUPS, List.of(states)).copyOfRange(0, GROUPS).column(0));
        return restored;
    }
}
