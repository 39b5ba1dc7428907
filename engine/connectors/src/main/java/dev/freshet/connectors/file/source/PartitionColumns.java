package dev.freshet.connectors.file.source;

import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SchemaMerge;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.file.PartitionFolder;
import dev.freshet.connectors.file.listing.InputFile;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the columns that folders named {@code column=value} fill, with the types that Spark gives them. */
final class PartitionColumns {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern TIMESTAMP = Pattern.compile(DATE.pattern() + " \\d\\d:\\d\\d:\\d\\d(\\.\\d)?");

    /** Java would also read {@code 7d} and {@code 2f} as doubles, and so does Spark. */
    private static final Pattern DOUBLE = Pattern.compile("[+-]?(NaN|Infinity|(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)");

    private PartitionColumns() {}

    /**
     * Adds the folders' columns after those of the records. One that records hold as well keeps its place.
     *
     * @param skipped how many folders at the start of each path do not count
     */
    static StructType addTo(StructType records, List<InputFile> files, int skipped) {
        StructType columns = StructType.of();
        Set<String> folders = new HashSet<>();
        for (InputFile file : files) {
            String[] names = file.path().split("/", -1);
            for (int i = skipped; i < names.length - 1; i++) {
                PartitionFolder folder =
                        folders.add(names[i]) ? PartitionFolder.parse(names[i]).orElse(null) : null;
                if (folder != null) {
                    int known = columns.indexOf(folder.column());
                    DataType before =
                            known < 0 ? SimpleType.VOID : columns.field(known).type();
                    columns = with(columns, folder.column(), widen(before, typeOf(folder.value())));
                }
            }
        }
        StructType schema = records;
        for (Field column : columns.fields()) {
            schema = with(schema, column.name(), column.type() == SimpleType.VOID ? SimpleType.STRING : column.type());
        }
        return schema;
    }

    private static StructType with(StructType schema, String name, DataType type) {
        List<Field> fields = new ArrayList<>(schema.fields());
        int index = schema.indexOf(name);
        if (index < 0) {
            fields.add(new Field(name, type));
        } else {
            fields.set(index, new Field(fields.get(index).name(), type));
        }
        return new StructType(fields);
    }

    /** A double holds every int, but not every wider whole number. */
    private static DataType widen(DataType one, DataType other) {
        DataType wide = SchemaMerge.widen(one, other);
        boolean isExact = wide != SimpleType.DOUBLE
                || Stream.of(one, other).noneMatch(type -> type == SimpleType.BIGINT || type instanceof DecimalType);
        return isExact ? wide : SimpleType.STRING;
    }

    private static DataType typeOf(@Nullable String text) {
        if (text == null) {
            return SimpleType.VOID;
        }
        if (DOUBLE.matcher(text).matches()) {
            return numberType(text);
        }
        if (DATE.matcher(text).matches() && DateTimeText.parseDate(text).isPresent()) {
            return SimpleType.DATE;
        }
        boolean isTimestamp = TIMESTAMP.matcher(text).matches()
                && DateTimeText.parseTimestampNtz(text).isPresent();
        return isTimestamp ? SimpleType.TIMESTAMP : SimpleType.STRING;
    }

    private static DataType numberType(String text) {
        if (text.matches("[+-]?\\d+")) {
            int bits = new BigInteger(text).bitLength();
            if (bits < Long.SIZE) {
                return bits < Integer.SIZE ? SimpleType.INT : SimpleType.BIGINT;
            }
        }
        try {
            BigDecimal value = new BigDecimal(text);
            long digits = (long) value.precision() - value.scale();
            return value.scale() <= 0 && digits <= DecimalType.MAX_PRECISION
                    ? new DecimalType((int) digits, 0)
                    : SimpleType.DOUBLE;
        } catch (NumberFormatException notFinite) {
            return SimpleType.DOUBLE;
        }
    }
}
