package dev.freshet.connectors.document;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecord;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.type.SchemaMerge;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Chooses the records that a schema is inferred from, the same ones every time, and finishes that schema. */
public final class Sampling {
    public static final Option<Double> RATIO = Option.of(
                    "samplingRatio", "The share of the records that a schema is inferred from.", Sampling::parseRatio)
            .withDefault("1.0");

    private final double ratio;
    private double credit = 1;

    public Sampling(Options options) {
        ratio = options.get(RATIO);
    }

    /** Whether to look at the next record. The first is always taken. */
    public boolean takesNext() {
        boolean taken = credit >= 1;
        credit += ratio - (taken ? 1 : 0);
        return taken;
    }

    /**
     * Reads the start of a document, as much as the largest record may take, with a decoder that only looks.
     *
     * @param decoderOf is told whether the start is all of the document; if not, its last record may be cut short
     * @return whether a record was bad
     */
    public static boolean read(InputStream document, String origin, Function<Boolean, Decoder> decoderOf)
            throws IOException {
        byte[] start = document.readNBytes(Document.MAX_RECORD_BYTES);
        boolean whole = start.length < Document.MAX_RECORD_BYTES;
        AtomicInteger badRecords = new AtomicInteger();
        decoderOf.apply(whole).decode(start, 0, start.length, origin, new RowOutput() {
            @Override
            public void accept(Chunk rowsWithoutColumns) {}

            @Override
            public void reject(BadRecord record) {
                if (record.isWholeInput()) {
                    throw new FreshetException(ConnectorError.UNABLE_TO_INFER_SCHEMA, origin + ": " + record.detail());
                }
                badRecords.incrementAndGet();
            }
        });
        return badRecords.get() > (whole ? 0 : 1);
    }

    /** The columns of several documents as one schema, in which types may still be void. */
    public static StructType widen(List<StructType> schemas) {
        return schemas.stream().reduce(StructType.of(), SchemaMerge::widen);
    }

    /** Refuses a schema without columns. */
    public static StructType requireColumns(StructType schema, String format) {
        if (schema.size() == 0) {
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    "The sample holds no " + format + " record that shows a column. Check the format and its options,"
                            + " or give the table a `schema`.");
        }
        return schema;
    }

    private static Double parseRatio(String text) {
        String expected = "a number above 0 and at most 1";
        double ratio;
        try {
            ratio = Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(expected, e);
        }
        if (ratio > 0 && ratio <= 1) {
            return ratio;
        }
        throw new IllegalArgumentException(expected);
    }
}
