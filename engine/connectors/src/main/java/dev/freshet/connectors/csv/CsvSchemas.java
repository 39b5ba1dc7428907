package dev.freshet.connectors.csv;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.CellTypes;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.DateOrder;
import dev.freshet.connectors.cell.DecimalMark;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.DocumentDecoder;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.RowBatcher;
import dev.freshet.connectors.document.Sampling;
import dev.freshet.connectors.document.Words;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Infers the columns of one CSV document, or of some messages. It is a decoder that only looks, and gives no rows. */
final class CsvSchemas extends DocumentDecoder {
    private static final int MAX_CELLS = 250_000;

    private final Options options;
    private final Conventions conventions;
    private final CellTypes types;
    private final Sampling sampling;
    private final String origin;
    private final List<List<String>> messageRows = new ArrayList<>();
    private boolean whole;
    private StructType schema = StructType.of();

    private CsvSchemas(Options options, ZoneId timeZone, String origin) {
        super(StructType.of(), DocumentOptions.of(options), null);
        this.options = options;
        this.origin = origin;
        conventions = Conventions.of(options, timeZone, CsvOptions.namedNumbers(options));
        types = new CellTypes(conventions);
        sampling = new Sampling(options);
    }

    static StructType ofDocument(InputStream document, String origin, Options options, ZoneId timeZone)
            throws IOException {
        CsvSchemas schemas = new CsvSchemas(options, timeZone, origin);
        Sampling.read(document, origin, whole -> {
            schemas.whole = whole;
            return schemas;
        });
        return schemas.schema;
    }

    static StructType ofMessages(List<byte[]> messages, Options options, ZoneId timeZone) {
        CsvSchemas schemas = new CsvSchemas(options, timeZone, "The sample");
        StructBuilder noRows = new StructBuilder(StructType.of(), 0);
        messages.forEach(message -> schemas.decodeMessage(message, 0, message.length, noRows));
        return merge(List.of(schemas.schemaOfMessages()));
    }

    static StructType merge(List<StructType> schemas) {
        List<Field> fields = Sampling.widen(schemas).fields().stream()
                .map(field -> field.type() == SimpleType.VOID ? new Field(field.name(), SimpleType.STRING) : field)
                .toList();
        return Sampling.requireColumns(new StructType(fields), "CSV");
    }

    @Override
    protected boolean linesStandAlone(byte[] head, int from, int to) {
        return false;
    }

    @Override
    protected void read(Document document, boolean linesStandAlone, RowBatcher batcher) throws IOException {
        Preamble preamble = Preamble.take(document, options, false);
        GuessedLayout layout = GuessedLayout.of(document, preamble, options, types);
        if (layout.names().isEmpty()) {
            return;
        }
        // What the values mean is settled as it will be when they are read: by the first window of the document.
        Document start = document.snapshot();
        List<ColumnGuess> columns = columns(layout.names());
        document.moveTo(layout.dataStart());
        addRows(document, preamble, GuessedLayout.cells(options, layout.separator()), columns);
        schema = settle(
                columns,
                layout.separator(),
                table -> new Sample(start, layout.separator(), table, options, conventions).conventions());
    }

    @Override
    protected @Nullable String readMessage(byte[] message, int from, int to, StructBuilder rows) {
        Cells cells = GuessedLayout.cells(options, CsvOptions.messageSeparator(options));
        cells.scan(message, from, to, 0);
        if (!cells.hasUnclosedQuote() && !cells.isEmptyRow()) {
            messageRows.add(cells.texts());
        }
        return null;
    }

    private StructType schemaOfMessages() {
        int width = GuessedLayout.mostFrequentWidth(messageRows.stream()).orElse(0);
        List<ColumnGuess> columns = columns(Header.positionalNames(width));
        messageRows.stream().filter(row -> row.size() == width).forEach(row -> add(row, columns));
        String separator = CsvOptions.messageSeparator(options);
        return settle(
                columns, separator, table -> conventions.orElse(Sample.markUsualWith(separator), DateOrder.UNKNOWN));
    }

    private List<ColumnGuess> columns(List<String> names) {
        return names.stream().map(name -> new ColumnGuess(name, types)).toList();
    }

    /** Rows that the reader would reject for their shape, such as a footer, say nothing of the types. */
    private void addRows(Document document, Preamble preamble, Cells cells, List<ColumnGuess> columns)
            throws IOException {
        int width = columns.size();
        int seen = 0;
        while (seen < MAX_CELLS && document.peek() >= 0 && !preamble.endsAt(document)) {
            int end = cells.scan(document.bytes(), document.position(), document.limit(), width);
            if (document.cutsOff(cells.reach())) {
                if (!document.refill()) {
                    return;
                }
                continue;
            }
            if (cells.hasUnclosedQuote()) {
                end = Words.lineEnd(document.bytes(), document.position(), document.limit());
            } else if (cells.fits(width) && !cells.isEmptyRow() && (whole || end < document.limit())) {
                seen += add(cells.texts(), columns) ? width : 0;
            }
            document.moveTo(end + cells.lineSeparatorAt(end));
        }
    }

    private boolean add(List<String> row, List<ColumnGuess> columns) {
        if (!sampling.takesNext()) {
            return false;
        }
        String nullValue = options.get(CsvOptions.NULL_VALUE);
        for (int column = 0; column < columns.size(); column++) {
            if (!row.get(column).equals(nullValue)) {
                columns.get(column).add(row.get(column));
            }
        }
        return true;
    }

    private StructType settle(
            List<ColumnGuess> columns, String separator, Function<StructType, Conventions> conventionsOf) {
        DecimalMark mark = conventionsOf
                .apply(new StructType(
                        columns.stream().map(ColumnGuess::provisionalField).toList()))
                .orElse(Sample.markUsualWith(separator), DateOrder.UNKNOWN)
                .decimalMark();
        StructType table = new StructType(
                columns.stream().map(column -> asAsked(column.field(mark))).toList());
        Conventions settled = conventionsOf.apply(table);
        try {
            for (int column = 0; column < table.size(); column++) {
                columns.get(column).requireSettled(table.field(column).type(), settled);
            }
        } catch (BadValue e) {
            throw new FreshetException(ConnectorError.UNABLE_TO_INFER_SCHEMA, origin + ": " + e.getMessage(), e);
        }
        return table;
    }

    private Field asAsked(Field field) {
        if (!options.get(CsvOptions.INFER_SCHEMA)) {
            return new Field(field.name(), SimpleType.STRING);
        }
        return field.type() == SimpleType.DATE && !options.get(CsvOptions.PREFER_DATE)
                ? new Field(field.name(), SimpleType.TIMESTAMP)
                : field;
    }
}
