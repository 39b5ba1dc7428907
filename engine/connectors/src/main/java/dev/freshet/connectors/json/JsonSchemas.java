package dev.freshet.connectors.json;

import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SchemaMerge;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.document.PartialRows;
import dev.freshet.connectors.document.Sampling;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Infers schemas from JSON, with Spark's types and its order of fields. */
final class JsonSchemas {
    private static final StructType NO_COLUMNS = StructType.of();

    private JsonSchemas() {}

    static StructType ofDocument(InputStream document, String origin, Options options, ZoneId timeZone)
            throws IOException {
        ShapeReader shapes = new ShapeReader(options, timeZone);
        boolean hasBadRecords = Sampling.read(document, origin, whole -> decoder(shapes, options));
        return schemaOf(shapes, hasBadRecords, options);
    }

    static StructType ofMessages(List<byte[]> messages, Options options, ZoneId timeZone) {
        ShapeReader shapes = new ShapeReader(options, timeZone);
        Decoder decoder = decoder(shapes, options);
        StructBuilder rows = new StructBuilder(NO_COLUMNS, 0);
        boolean hasBadRecords = false;
        for (byte[] message : messages) {
            hasBadRecords |= decoder.decodeMessage(message, 0, message.length, rows) != null;
        }
        return merge(List.of(schemaOf(shapes, hasBadRecords, options)));
    }

    static StructType merge(List<StructType> schemas) {
        return Sampling.requireColumns(finishFields(Sampling.widen(schemas)), "JSON");
    }

    /** Each record is checked before its shape is noted, so that a broken one leaves no trace. */
    private static Decoder decoder(ShapeReader shapes, Options options) {
        LenientJson lenient = new LenientJson(options);
        return new JsonDecoder(NO_COLUMNS, options, null, (syntax, partial) -> {
            RecordReader checked = (bytes, start, rows) -> {
                syntax.skipValue(bytes, start);
                return shapes.readObject(bytes, start, rows);
            };
            return new RecordParser(checked, syntax, new ValueBudget(), lenient);
        });
    }

    private static StructType schemaOf(ShapeReader shapes, boolean hasBadRecords, Options options) {
        Field corrupt = new Field(PartialRows.corruptColumn(options), SimpleType.STRING);
        return hasBadRecords && PartialRows.isAskedFor(options)
                ? SchemaMerge.widen(shapes.schema(), StructType.of(corrupt))
                : shapes.schema();
    }

    private static StructType finishFields(StructType struct) {
        List<Field> fields = new ArrayList<>();
        for (Field field : struct.fields()) {
            finish(field.type()).ifPresent(type -> fields.add(new Field(field.name(), type)));
        }
        fields.sort(Comparator.comparing(Field::name));
        return new StructType(fields);
    }

    /** Makes a string of what was only ever null, and nothing of an object that never had a field. */
    private static Optional<DataType> finish(DataType type) {
        if (type instanceof ArrayType array) {
            return finish(array.element()).map(ArrayType::new);
        }
        if (type instanceof StructType struct) {
            StructType finished = finishFields(struct);
            return finished.size() == 0 ? Optional.empty() : Optional.of(finished);
        }
        return Optional.of(type == SimpleType.VOID ? SimpleType.STRING : type);
    }
}
