package dev.freshet.connectors.json;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import dev.freshet.connectors.cell.Conventions;
import dev.freshet.connectors.cell.DateOrder;
import dev.freshet.connectors.cell.DecimalMark;
import dev.freshet.connectors.document.Document;
import dev.freshet.connectors.document.DocumentDecoder;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.PartialRows;
import dev.freshet.connectors.document.RowBatcher;
import dev.freshet.connectors.document.Words;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a document's layout, and keeps a parser for each layout so that what it has learned outlives a document. */
final class JsonDecoder extends DocumentDecoder {
    /** Makes a parser. A partial one reads a field with a bad value as null. */
    interface Parsers {
        RecordParser create(Syntax syntax, boolean partial);
    }

    private final Parsers parsers;
    private final byte[] lineSeparator;
    private final Optional<Boolean> multiLine;
    private @Nullable RecordParser singleLineParser;
    private @Nullable RecordParser multiLineParser;
    private @Nullable RecordParser partialParser;

    JsonDecoder(StructType schema, Options options, @Nullable PartialRows partialRows, Parsers parsers) {
        super(schema, DocumentOptions.of(options), partialRows);
        this.parsers = parsers;
        lineSeparator = DocumentOptions.of(options).unusualLineSeparator();
        multiLine = options.find(JsonFormat.MULTI_LINE);
    }

    /** A decoder that makes rows of some of a table's columns. */
    static JsonDecoder of(StructType table, StructType schema, Options options, ZoneId timeZone) {
        Conventions conventions =
                Conventions.of(options, timeZone, Map.of()).orElse(DecimalMark.POINT, DateOrder.UNKNOWN);
        LenientJson lenient = new LenientJson(options);
        return new JsonDecoder(schema, options, PartialRows.of(table, schema, options), (syntax, partial) -> {
            Reading reading = new Reading(conventions, syntax, new ValueBudget(), partial);
            RecordReader reader = new ObjectReader(schema, reading, new Envelope(table, syntax));
            return new RecordParser(reader, syntax, reading.budget(), lenient);
        });
    }

    @Override
    protected boolean linesStandAlone(byte[] head, int from, int to) {
        return lineSeparator.length == 0 && (multiLine.isPresent() ? !multiLine.get() : looksLikeLines(head, from, to));
    }

    @Override
    protected void read(Document document, boolean linesStandAlone, RowBatcher batcher) throws IOException {
        new RecordSequence(document, parser(!linesStandAlone), lineSeparator, batcher, this::salvageMessage).readAll();
    }

    @Override
    protected @Nullable String readMessage(byte[] message, int from, int to, StructBuilder rows) {
        RecordParser parser = parser(true);
        int start = parser.syntax().skipSpace(message, from);
        if (message[start] != '{') {
            return start == to ? "The message is empty. Send one JSON object." : RecordParser.NOT_AN_OBJECT;
        }
        int size = rows.size();
        int end;
        try {
            end = parser.read(message, start, rows);
        } catch (BadValue | SyntaxError e) {
            rows.truncate(size);
            RecordParser.Outcome outcome = parser.readWithCare(message, start, to, rows);
            if (outcome.problem() != null) {
                return outcome.problem();
            }
            end = outcome.reach();
        }
        if (parser.syntax().skipSpace(message, end) < to) {
            rows.truncate(size);
            return "More text follows the JSON object. Send one object in each message.";
        }
        return null;
    }

    @Override
    protected void salvageMessage(byte[] message, int from, int to, StructBuilder rows) {
        if (partialParser == null) {
            partialParser = parsers.create(new Syntax(true), true);
        }
        int start = partialParser.syntax().skipSpace(message, from);
        if (message[start] == '{') {
            partialParser.readWithCare(message, start, to, rows);
        }
    }

    private RecordParser parser(boolean spansLines) {
        if (spansLines) {
            if (multiLineParser == null) {
                multiLineParser = parsers.create(new Syntax(true), false);
            }
            return multiLineParser;
        }
        if (singleLineParser == null) {
            singleLineParser = parsers.create(new Syntax(false), false);
        }
        return singleLineParser;
    }

    /** Whether every line that is not blank has braces at both ends. The last line may be cut short. */
    private static boolean looksLikeLines(byte[] head, int from, int to) {
        int at = from;
        while (at < to) {
            if (head[at] == ' ' || head[at] == '\t' || Words.isLineEnd(head[at])) {
                at++;
                continue;
            }
            int end = Words.lineEnd(head, at, to);
            int last = end - 1;
            while (head[last] == ' ' || head[last] == '\t') {
                last--;
            }
            if (head[at] != '{' || (end < to && head[last] != '}')) {
                return false;
            }
            at = end;
        }
        return true;
    }
}
