package dev.freshet.runtime.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.operator.RowOrder;
import dev.freshet.runtime.task.Workers;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.Sort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RadixSortTest {
    private static final List<DataType> TYPES = List.of(
            SimpleType.BIGINT,
            SimpleType.DOUBLE,
            SimpleType.BOOLEAN,
            SimpleType.STRING,
            new ArrayType(SimpleType.BIGINT));
    private static final double[] EDGES = {
        0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -1.5
    };

    @Test
    void givesTheOrderOfAStableComparisonSort() {
        Workers workers = new Workers(job -> new Thread(job).start(), 3);
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int size = seed % 100 == 0 ? 70_000 : random.nextInt(1500);
            List<Sort.Key> keys = new ArrayList<>();
            List<Column> columns = new ArrayList<>();
            IntComparator order = (unusedLeft, unusedRight) -> 0;
            for (int key = random.nextInt(3); key >= 0; key--) {
                Column column = column(random, size);
                columns.add(column);
                keys.add(new Sort.Key(
                        new Attribute(key, "k", column.type(), false), random.nextBoolean(), random.nextBoolean()));
                order = order.thenComparing(RowOrder.comparator(keys.get(keys.size() - 1), column));
            }
            int[] expected = Chunks.range(0, size);
            IntArrays.stableSort(expected, order);

            assertThat(new RadixSort(keys, new Chunk(size, columns)).sort(workers))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
        }
    }

    private static Column column(Random random, int size) {
        DataType type = TYPES.get(random.nextInt(TYPES.size()));
        int spread = random.nextInt(Long.SIZE);
        String prefix = "é".repeat(random.nextInt(4) == 0 ? 70 : random.nextInt(5));
        boolean hasNulls = random.nextBoolean();
        List<Object> values = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            long number = random.nextLong() >> spread;
            if (hasNulls && random.nextInt(5) == 0) {
                values.add(null);
            } else if (type == SimpleType.DOUBLE) {
                values.add(random.nextInt(4) == 0 ? EDGES[random.nextInt(EDGES.length)] : number / 7.0);
            } else if (type == SimpleType.STRING) {
                values.add(prefix + Long.toString(number, 3).replace('0', '\0').substring(1));
            } else if (type == SimpleType.BOOLEAN) {
                values.add(number < 0);
            } else if (type == SimpleType.BIGINT) {
                values.add(number);
            } else {
                values.add(List.of(number));
            }
        }
        return Column.of(type, values);
    }
}
