package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.DoubleColumn;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.text.TextBuffer;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.jdbc.JdbcError;
import java.sql.PreparedStatement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends rows to MySQL in INSERT statements of many rows each. LOAD DATA would turn errors into warnings. */
record InsertLoader(Target target, SinkContext context) implements Loader {
    /** A statement ends with the row that passes this, which keeps it well below the server's limit on a packet. */
    private static final int STATEMENT_BYTES = 512 << 10;

    private static final int BYTES_PER_VALUE = 24;

    @Override
    public Load prepare(Chunk chunk, long firstOrder) {
        List<Cells.Writer> writers = Cells.writers(target, context);
        long maxRows = context.definition().options().get(JdbcSinkProvider.BATCH_SIZE);
        int width = writers.size() + (target.isStaged() ? 1 : 0);
        List<List<@Nullable Object>> statements = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        TextBuffer text = new TextBuffer();
        long bytes = 0;
        for (int row = 0; row < chunk.size(); row++) {
            for (int i = 0; i < writers.size(); i++) {
                text.clear();
                Object value = chunk.column(i).isNull(row) ? null : value(chunk, i, row, writers.get(i), text);
                values.add(value);
                bytes += BYTES_PER_VALUE + (value instanceof byte[] binary ? binary.length : text.size());
            }
            if (target.isStaged()) {
                values.add(firstOrder + row);
            }
            if (values.size() == maxRows * width || bytes >= STATEMENT_BYTES || row == chunk.size() - 1) {
                statements.add(values);
                values = new ArrayList<>();
                bytes = 0;
            }
        }
        return session -> {
            for (List<@Nullable Object> parameters : statements) {
                try (PreparedStatement insert = session.prepare(sql(parameters.size() / width, width), parameters)) {
                    insert.executeUpdate();
                }
            }
        };
    }

    private String sql(int rows, int width) {
        String row = "(?" + ",?".repeat(width - 1) + ")";
        return "INSERT INTO " + target.destination() + " VALUES " + row + ("," + row).repeat(rows - 1);
    }

    private @Nullable Object value(Chunk chunk, int index, int row, Cells.Writer writer, TextBuffer text) {
        Column column = chunk.column(index);
        boolean isForText = target.columns().get(index).type() == SimpleType.STRING;
        if (column instanceof DoubleColumn doubles && !isForText) {
            double value = doubles.values()[row];
            if (!Double.isFinite(value)) {
                throw JdbcError.JDBC_INVALID_ROW.exception("MySQL has no number " + value + ", which the column `"
                        + target.columns().get(index).name() + "` holds. Replace it in the query.");
            }
            return value;
        }
        // As text, a 1 would reach a BIT column as the character's code.
        if (column.type() == SimpleType.BINARY || (column.type() == SimpleType.BOOLEAN && !isForText)) {
            return column.get(row);
        }
        writer.write(column, row, text);
        return text.toString();
    }
}
