package dev.freshet.runtime.batch;

import static dev.freshet.runtime.harness.Events.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.type.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups that keep their values, which the checkpoint holds in pages. */
class LargeGroupsTest {
    private final SteppedQuery query = new SteppedQuery(OutputMode.UPDATE, Duration.ofSeconds(5), Runnable::run);

    @ParameterizedTest
    @ValueSource(
            strings = {"count(DISTINCT v)", "count(DISTINCT k, v)", "size(collect_list(v))", "size(collect_set(v))"})
    void aBatchWritesLittleOfALargeGroup(String function) throws IOException {
        String sql = "SELECT " + function + " FROM t";
        query.feed.add(
                IntStream.range(0, 50_000).mapToObj(i -> event(1, "a", i)).toList());
        query.runThrough(sql);

        try (MicroBatches run = query.open(sql, 1)) {
            query.feed.add(event(1, "a", -1));
            SteppedQuery.catchUp(run);
            long before = checkpointBytes();
            query.feed.add(event(1, "a", -2));
            SteppedQuery.catchUp(run);

            assertThat(checkpointBytes() - before).isBetween(1L, 2000L);
        }
        assertThat(query.sink.rows())
                .extracting(row -> ((Number) row.get(0)).intValue())
                .containsExactly(50_000, 50_001, 50_002);
    }

    @Test
    void listsAndSetsComeBackWholeAndInOrderFromAnyPointInAPage() throws IOException {
        String sql = "SELECT k, count(*), collect_list(v), max(v), sort_array(collect_set(v)), count(DISTINCT v % 200),"
                + " first(v), percentile_approx(v, 1.0) FROM t GROUP BY window(ts, '1 hour'), k";
        Random random = new Random(3);
        Map<String, List<Integer>> values = new HashMap<>();
        int[] sizes = {127, 1, 1, 127, 128, 300, 5, 1000, 103, 1};
        for (int restart = 0; restart < 30; restart++) {
            try (MicroBatches run = query.open(sql, 1 + restart % 3)) {
                for (int batch = 0; batch < 3; batch++) {
                    int turn = 3 * restart + batch;
                    String key = "key " + turn / sizes.length % 4;
                    List<Integer> added = random.ints(sizes[turn % sizes.length], 0, 2000)
                            .boxed()
                            .toList();
                    List<Integer> all = values.computeIfAbsent(key, unused -> new ArrayList<>());
                    all.addAll(added);
                    query.feed.add(
                            added.stream().map(value -> event(1, key, value)).toList());
                    SteppedQuery.catchUp(run);

                    List<Row> rows = query.sink.rows();
                    assertThat(rows.get(rows.size() - 1)).isEqualTo(expected(key, all));
                }
            }
        }
    }

    @Test
    void thePagesOfAClosedWindowLeaveTheCheckpoint() throws IOException {
        for (int window = 0; window < 40; window++) {
            long second = 100L * (window + 1);
            query.feed.add(IntStream.range(0, 1000)
                    .mapToObj(i -> event(second, "a", i))
                    .toList());
            query.runThrough("SELECT count(DISTINCT v) FROM t GROUP BY window(ts, '10 seconds')");
        }

        assertThat(query.sink.rows()).hasSize(40).containsOnly(Row.of(1000L));
        assertThat(checkpointBytes()).isLessThan(30_000);
    }

    private static Row expected(String key, List<Integer> values) {
        return Row.of(
                key,
                (long) values.size(),
                values,
                Collections.max(values),
                values.stream().distinct().sorted().toList(),
                values.stream().map(value -> value % 200).distinct().count(),
                values.get(0),
                Collections.max(values));
    }

    private long checkpointBytes() {
        return query.storage.list().stream()
                .mapToLong(file -> query.storage.bytes(file).length)
                .sum();
    }
}
