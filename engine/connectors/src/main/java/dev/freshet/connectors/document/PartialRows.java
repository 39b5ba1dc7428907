package dev.freshet.connectors.document;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.BadRecordPolicy;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.LegacyText;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Spark's permissive mode: a bad record becomes a row of the values that can be read, with its whole text in the column
 * for corrupt records. Declaring that column asks for this mode, unless an option asks for another.
 */
public final class PartialRows {
    private static final Option<String> CORRUPT_COLUMN = Option.text(
                    "columnNameOfCorruptRecord", "The string column for a bad record's text, in permissive mode.")
            .withDefault("_corrupt_record");

    /** The options of a format that has this mode. */
    public static final List<Option<?>> OPTIONS =
            List.of(BadRecordPolicy.ON_BAD_RECORD, BadRecordPolicy.MODE, CORRUPT_COLUMN);

    /** Reads what it can of a bad record. */
    public interface Salvage {
        /** Appends one row, or none if no value can be read. The bytes are padded as a {@link Document}'s are. */
        void append(byte[] record, int from, int to, StructBuilder rows);
    }

    /** The index of the column for corrupt records among those that are read, or -1. */
    private final int corruptColumn;

    private PartialRows(int corruptColumn) {
        this.corruptColumn = corruptColumn;
    }

    /** Null unless the table is read in this mode. */
    public static @Nullable PartialRows of(StructType table, StructType readSchema, Options options) {
        String column = corruptColumn(options);
        boolean implied = table.indexOf(column) >= 0
                && options.find(BadRecordPolicy.MODE).isEmpty()
                && options.find(BadRecordPolicy.ON_BAD_RECORD).isEmpty();
        return implied || isAskedFor(options) ? new PartialRows(readSchema.indexOf(column)) : null;
    }

    public static boolean isAskedFor(Options options) {
        return options.find(BadRecordPolicy.MODE).equals(Optional.of(BadRecordPolicy.Mode.PERMISSIVE));
    }

    public static String corruptColumn(Options options) {
        return options.get(CORRUPT_COLUMN);
    }

    /** The table's columns without the one for corrupt records. */
    public static StructType dataColumns(StructType table, Options options) {
        String column = corruptColumn(options);
        return new StructType(table.fields().stream()
                .filter(field -> !field.name().equalsIgnoreCase(column))
                .toList());
    }

    /** Refuses a column for corrupt records that cannot hold their text. */
    public static void check(StructType table, Options options) {
        int column = table.indexOf(corruptColumn(options));
        if (column >= 0 && table.field(column).type() != SimpleType.STRING) {
            throw new FreshetException(
                    FormatError.INVALID_CORRUPT_RECORD_TYPE,
                    "The column `" + table.field(column).name() + "` receives the text of bad records, so it must be a"
                            + " string. Change its type, or name another in the option `columnNameOfCorruptRecord`.");
        }
    }

    /**
     * Makes a decoder from one for any columns. A query that reads nothing but the column for corrupt records asks
     * which records are bad, so then all columns are checked.
     */
    public static Decoder decoder(
            StructType table, StructType readSchema, Options options, Function<StructType, Decoder> decoderOf) {
        check(table, options);
        int column = table.indexOf(corruptColumn(options));
        return column >= 0 && readSchema.equals(StructType.of(table.field(column)))
                ? new OneColumnDecoder(decoderOf.apply(table), table, column)
                : decoderOf.apply(readSchema);
    }

    /** Appends exactly one row for a bad record, whose bytes are padded. */
    void append(byte[] record, int from, int to, Salvage salvage, StructBuilder rows) {
        int row = rows.size();
        salvage.append(record, from, to, rows);
        if (rows.size() == row) {
            rows.appendNull();
        }
        if (corruptColumn >= 0) {
            rows.field(corruptColumn).truncate(row);
            rows.field(corruptColumn).appendValue(LegacyText.decode(record, from, to));
        }
    }
}
