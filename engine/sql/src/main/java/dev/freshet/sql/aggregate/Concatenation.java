package dev.freshet.sql.aggregate;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.BytesColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Accumulator;
import dev.freshet.sql.expression.AggregateFunction;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.kernel.ResultLimits;
import java.io.ByteArrayOutputStream;

/**
 * The strings or binary values that are not null, one after another.
 *
 * @param delimiter a constant of the same type, which is empty if it is null
 */
record Concatenation(DataType resultType, Expression delimiter) implements AggregateFunction {
    @Override
    public String name() {
        return "listagg";
    }

    @Override
    public DataType stateType() {
        return new ArrayType(resultType);
    }

    @Override
    public boolean dependsOnOrder() {
        return true;
    }

    @Override
    public boolean keepsValues() {
        return true;
    }

    @Override
    public Accumulator newAccumulator() {
        return new ListAccumulator(new ValueLists(resultType), false) {
            @Override
            public Column results(int[] groups, int count) {
                return join(save(groups, count));
            }
        };
    }

    private Column join(ArrayColumn lists) {
        byte[] between = ((BytesColumn) Column.repeat(resultType, Constants.evaluate(delimiter), 1)).copyOfBytes(0);
        BytesColumn parts = (BytesColumn) lists.elements();
        BytesBuilder results = new BytesBuilder(resultType, lists.size());
        for (int row = 0; row < lists.size(); row++) {
            int first = lists.starts()[row];
            if (first == lists.ends()[row]) {
                results.appendNull();
                continue;
            }
            ByteArrayOutputStream joined = new ByteArrayOutputStream();
            for (int at = first; at < lists.ends()[row]; at++) {
                int length = parts.ends()[at] - parts.starts()[at];
                ResultLimits.checkLength((long) joined.size() + between.length + length);
                joined.write(between, 0, at == first ? 0 : between.length);
                joined.write(parts.data(), parts.starts()[at], length);
            }
            results.append(joined.toByteArray(), 0, joined.size());
        }
        return results.build();
    }
}
