package dev.freshet.connectors.csv;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.DateOrder;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.DocumentDecoder;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.PartialRows;
import dev.freshet.connectors.document.RowBatcher;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Settles a document's layout from its first rows, then reads its records. */
final class CsvDecoder extends DocumentDecoder {
    /** How one document's records are read. */
    private record Layout(Preamble preamble, Cells cells, RowConverter converter) implements PartialRows.Salvage {
        @Override
        public void append(byte[] record, int from, int to, StructBuilder rows) {
            cells.scan(record, from, to, converter.width());
            converter.appendPartial(cells, rows);
        }
    }

    private final StructType table;
    private final StructType schema;
    private final Options options;
    private final Conventions conventions;
    private final byte[] lineSeparator;
    private final Cells messageCells;
    private final RowConverter messageConverter;

    CsvDecoder(StructType table, StructType schema, Options options, ZoneId timeZone) {
        super(schema, DocumentOptions.of(options), PartialRows.of(table, schema, options));
        this.table = PartialRows.dataColumns(table, options);
        this.schema = schema;
        this.options = options;
        conventions = Conventions.of(options, timeZone, CsvOptions.namedNumbers(options));
        lineSeparator = DocumentOptions.of(options).unusualLineSeparator();
        String separator = CsvOptions.messageSeparator(options);
        messageCells = new Cells(
                options, separator, options.find(CsvOptions.TRIM_LEADING).orElse(false));
        messageConverter = new RowConverter(
                this.table,
                schema,
                Header.byPosition(this.table),
                conventions.orElse(Sample.markUsualWith(separator), DateOrder.UNKNOWN),
                options);
    }

    /** Unless the options rule it out, a line may be the middle of a quoted cell. */
    @Override
    protected boolean linesStandAlone(byte[] head, int from, int to) {
        return CsvOptions.recordsAreLines(options);
    }

    @Override
    protected void read(Document document, boolean linesStandAlone, RowBatcher batcher) throws IOException {
        readRecords(document, takeLayout(document), batcher);
    }

    @Override
    protected void readLines(Document lines, FileStart start, RowBatcher batcher) throws IOException {
        Document head = start.open();
        Layout layout = takeLayout(head);
        lines.catchUpWith(head);
        readRecords(lines, layout, batcher);
    }

    @Override
    protected @Nullable String readMessage(byte[] message, int from, int to, StructBuilder rows) {
        int end = messageCells.scan(message, from, to, table.size());
        while (end < to && messageCells.lineSeparatorAt(end) > 0) {
            end += messageCells.lineSeparatorAt(end);
        }
        String problem = messageConverter.shapeProblem(messageCells);
        if (problem == null && end < to) {
            return "The message has more than one line. Send one record in each message.";
        }
        return problem != null ? problem : messageConverter.append(messageCells, rows);
    }

    @Override
    protected void salvageMessage(byte[] message, int from, int to, StructBuilder rows) {
        messageCells.scan(message, from, to, table.size());
        messageConverter.appendPartial(messageCells, rows);
    }

    /** Moves the document to its first row of data. */
    private Layout takeLayout(Document document) throws IOException {
        Preamble preamble = Preamble.take(document, options, table.size() == 1);
        Sample sample = bestSample(document, preamble.separators());

        RowConverter converter = new RowConverter(table, schema, sample.header(), sample.conventions(), options);
        document.moveTo(sample.dataStart());
        return new Layout(preamble, new Cells(options, sample.separator(), sample.trimsLeading()), converter);
    }

    private void readRecords(Document document, Layout layout, RowBatcher batcher) throws IOException {
        while (document.peek() >= 0) {
            if (layout.preamble().endsAt(document)) {
                document.skipLine(lineSeparator);
            } else {
                readRecord(document, layout, batcher);
            }
        }
    }

    private void readRecord(Document document, Layout layout, RowBatcher batcher) throws IOException {
        Cells cells = layout.cells();
        RowConverter converter = layout.converter();
        int start = document.position();
        int end = cells.scan(document.bytes(), start, document.limit(), converter.width());
        if (document.cutsOff(cells.reach())) {
            if (!document.refill()) {
                String unclosed = cells.hasUnclosedQuote() ? converter.shapeProblem(cells) : null;
                rejectLine(document, Objects.requireNonNullElse(unclosed, Document.TOO_LARGE), layout, batcher);
            }
            return;
        }
        if (!cells.isEmptyRow()) {
            String problem = converter.shapeProblem(cells);
            if (problem != null && (cells.hasUnclosedQuote() || cells.spansLines())) {
                // A stray quote may have swallowed good lines, so they get their own turn.
                rejectLine(document, problem, layout, batcher);
                return;
            }
            problem = problem != null ? problem : converter.append(cells, batcher.rows());
            if (problem == null) {
                batcher.rowAdded(end - start);
            } else {
                Document.Mark mark = document.mark();
                document.moveTo(end);
                batcher.rejectOrSalvage(mark, problem, layout);
                return;
            }
        }
        document.moveTo(end + cells.lineSeparatorAt(end));
    }

    private void rejectLine(Document document, String problem, Layout layout, RowBatcher batcher) throws IOException {
        Document.Mark mark = document.mark();
        document.skipLine(lineSeparator);
        batcher.rejectOrSalvage(mark, problem, layout);
    }

    private Sample bestSample(Document document, List<String> candidates) {
        Sample best = new Sample(document, candidates.get(0), table, options, conventions);
        for (int i = 1; i < candidates.size() && !best.isConclusive(); i++) {
            Sample sample = new Sample(document, candidates.get(i), table, options, conventions);
            if (sample.score() > best.score()
                    || (sample.score() == 0
                            && best.score() == 0
                            && sample.separator().equals(","))) {
                best = sample;
            }
        }
        return best;
    }
}
