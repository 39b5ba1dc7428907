package dev.freshet.connectors.jdbc.source;

import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.text.JsonWriter;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.jdbc.DatabaseColumn;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Selects the columns that a query needs, and turns a cursor's rows into chunks. Any thread may use it. */
final class RowReader {
    private static final int MAX_CHUNK_BYTES = 4 << 20;

    private final Relation relation;
    private final StructType schema;
    private final List<String> selected = new ArrayList<>();
    private final List<CellReader> readers = new ArrayList<>();
    private final int fetchSize;

    /** Picks among the rows by further expressions, which are selected after the columns. */
    interface Filter {
        /** The first such expression has the index {@code first} in the row. */
        boolean accepts(ResultSet row, int first) throws SQLException;
    }

    /**
     * Which rows to read.
     *
     * @param order an ORDER BY clause, or empty
     * @param extras the expressions that the filter reads
     */
    record Selection(Condition where, String order, List<String> extras, Filter filter) {
        static Selection of(Condition where) {
            return new Selection(where, "", List.of(), (row, first) -> true);
        }
    }

    RowReader(Relation relation, SourceContext context) {
        this.relation = relation;
        schema = context.readSchema();
        for (Field field : schema.fields()) {
            DatabaseColumn column = relation.column(field.name());
            selected.add(TimeText.select(relation.vendor(), column));
            readers.add(CellReaders.of(column, field.type(), Zone.of(context.timeZone())));
        }
        long given = context.table().options().get(JdbcSourceProvider.FETCH_SIZE);
        fetchSize = (int) (given > 0 ? given : Options.NONE.get(JdbcSourceProvider.FETCH_SIZE));
    }

    void read(Selection selection, RowOutput output) {
        List<String> expressions = new ArrayList<>(selected);
        expressions.addAll(selection.extras());
        String sql = "SELECT " + (expressions.isEmpty() ? "1" : String.join(", ", expressions)) + " FROM "
                + relation.sql() + " WHERE " + selection.where().sql() + selection.order();
        relation.read(session -> {
            // After a failure the session is dropped instead: to close a cursor, MySQL's driver reads it to its end.
            PreparedStatement statement = session.prepare(sql, selection.where().values());
            statement.setFetchSize(fetchSize);
            copy(statement.executeQuery(), selection.filter(), output);
            statement.close();
            return true;
        });
    }

    private void copy(ResultSet rows, Filter filter, RowOutput output) throws SQLException {
        StructBuilder chunk = new StructBuilder(schema, 16);
        while (rows.next()) {
            if (filter.accepts(rows, readers.size() + 1)) {
                append(rows, chunk, output);
            }
            if (chunk.size() == Chunk.TARGET_ROWS || bytesOf(chunk) >= MAX_CHUNK_BYTES) {
                output.accept(chunk.buildChunk());
                chunk = new StructBuilder(schema, Chunk.TARGET_ROWS);
            }
        }
        if (chunk.size() > 0) {
            output.accept(chunk.buildChunk());
        }
    }

    private long bytesOf(StructBuilder chunk) {
        long bytes = 0;
        for (int i = 0; i < readers.size(); i++) {
            if (chunk.field(i) instanceof BytesBuilder values) {
                bytes += values.byteCount();
            }
        }
        return bytes;
    }

    private void append(ResultSet row, StructBuilder chunk, RowOutput output) throws SQLException {
        for (int i = 0; i < readers.size(); i++) {
            try {
                readers.get(i).read(row, i + 1, chunk.field(i));
            } catch (UnfitValue e) {
                chunk.truncate(chunk.size());
                output.reject(badRecord(row, schema.field(i)));
                return;
            }
        }
        chunk.endRow();
    }

    private BadRecord badRecord(ResultSet row, Field unfit) throws SQLException {
        List<Field> fields = new ArrayList<>();
        Object[] texts = new Object[schema.size()];
        for (int i = 0; i < texts.length; i++) {
            fields.add(new Field(schema.field(i).name(), SimpleType.STRING));
            texts[i] = row.getString(i + 1);
        }
        StructType asText = new StructType(fields);
        byte[] json = JsonWriter.rest(asText, ZoneOffset.UTC)
                .rowText(Chunk.of(asText, List.of(Row.of(texts))), 0)
                .getBytes(StandardCharsets.UTF_8);
        return BadRecord.of(
                json,
                0,
                json.length,
                "a row of " + relation,
                "The value of `" + unfit.name() + "` does not fit the type "
                        + unfit.type().sql() + ". Declare the column with a type that holds it, such as STRING.");
    }
}
