package dev.freshet.sql.function.csv;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.function.Malformed;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Operands;
import dev.freshet.sql.kernel.ResultLimits;
import java.time.ZoneId;

/** The loop of {@code from_csv}, for one thread. A malformed record keeps the cells that could be read. */
final class FromCsv implements Kernel {
    private final StructType schema;
    private final Cells cells;
    private final boolean failsFast;
    private final int corruptField;

    FromCsv(StructType schema, Options options, ZoneId zone) {
        this.schema = schema;
        cells = new Cells(options, zone);
        failsFast = Malformed.failsFast(options);
        corruptField = Malformed.corruptField(schema, options);
    }

    @Override
    public Column apply(Operands in) {
        ResultLimits.checkChunk((long) Long.BYTES * schema.size() * in.size());
        StructBuilder out = (StructBuilder) in.newBuilder();
        for (int row = 0; row < in.size(); row++) {
            if (in.isNull(row)) {
                out.appendNull();
                continue;
            }
            String record = in.bytes(0).string(row);
            boolean fits = append(cells.split(record), out);
            if (!fits && failsFast) {
                throw Malformed.failure(record, "CSV", schema);
            }
            if (corruptField >= 0) {
                out.field(corruptField).appendValue(fits || record.isEmpty() ? null : record);
            }
            out.endRow();
        }
        return out.build();
    }

    private boolean append(String[] texts, StructBuilder out) {
        boolean fits = true;
        int next = 0;
        for (int field = 0; field < schema.size(); field++) {
            if (field == corruptField) {
                continue;
            }
            Object value = null;
            if (next < texts.length && !cells.isNull(texts[next])) {
                value = cells.read(texts[next], schema.field(field).type());
                fits &= value != null;
            }
            out.field(field).appendValue(value);
            next++;
        }
        return fits && next == texts.length;
    }
}
