package dev.freshet.connectors.csv;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Decoder;
import dev.freshet.api.format.Encoder;
import dev.freshet.api.format.Format;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.document.DocumentOptions;
import dev.freshet.connectors.document.FormatError;
import dev.freshet.connectors.document.PartialRows;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.List;

/** Comma-separated values, and their relatives with semicolons, tabs or bars. */
public final class CsvFormat implements Format {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public List<Option<?>> readOptions() {
        return CsvOptions.READ;
    }

    @Override
    public List<Option<?>> writeOptions() {
        return CsvOptions.WRITE;
    }

    @Override
    public void check(StructType schema) {
        for (Field field : schema.fields()) {
            DataType type = field.type();
            if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
                throw new FreshetException(
                        FormatError.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                        "CSV cannot hold the column `" + field.name() + "`, which is " + type.sql()
                                + ". Use the json format, or keep the column as a string with to_json and from_json.");
            }
        }
    }

    @Override
    public void checkTable(StructType schema, Options options) {
        check(schema);
        PartialRows.check(schema, options);
        if (schema.size() > 0 && PartialRows.dataColumns(schema, options).size() == 0) {
            throw new FreshetException(
                    ConnectorError.UNABLE_TO_INFER_SCHEMA,
                    "The schema has only the column for bad records. Add a column for each cell of a record.");
        }
    }

    @Override
    public StructType inferSchema(InputStream document, String origin, Options options, ZoneId timeZone)
            throws IOException {
        return CsvSchemas.ofDocument(document, origin, options, timeZone);
    }

    @Override
    public StructType inferSchema(List<byte[]> messages, Options options, ZoneId timeZone) {
        return CsvSchemas.ofMessages(messages, options, timeZone);
    }

    @Override
    public StructType mergeSchemas(List<StructType> schemas) {
        return CsvSchemas.merge(schemas);
    }

    @Override
    public boolean splittable(Options options) {
        return DocumentOptions.of(options).allowsRanges() && CsvOptions.recordsAreLines(options);
    }

    @Override
    public Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone) {
        checkTable(tableSchema, options);
        return PartialRows.decoder(
                tableSchema, readSchema, options, schema -> new CsvDecoder(tableSchema, schema, options, timeZone));
    }

    @Override
    public Encoder encoder(StructType schema, Options options, ZoneId timeZone) {
        check(schema);
        return new CsvEncoder(schema, options, timeZone);
    }
}
