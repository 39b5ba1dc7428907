package dev.freshet.sql.function.csv;

import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.Malformed;
import dev.freshet.sql.function.Settings;
import dev.freshet.sql.function.SqlFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The functions of CSV. */
public final class CsvFunctions {
    /** The options that all three functions take. */
    public static final List<Option<?>> OPTIONS = Dialect.READ;

    private CsvFunctions() {}

    @SqlFunction(
            name = "from_csv",
            description = "Reads one record of CSV as a struct. A cell that is missing or does not fit is NULL.",
            example = "from_csv('1;\"a;b\"', 'n INT, s STRING', map('sep', ';'))",
            result = "{1, a;b}")
    static Expression fromCsv(CallSite call, Expression csv, Expression schema, Expression options) {
        if (csv.type() != STRING && csv.type() != SimpleType.VOID) {
            throw call.unexpected(csv, "a string, such as CAST(value AS STRING)");
        }
        if (!(Settings.schema(call, schema) instanceof StructType struct)) {
            throw ExpressionError.SCHEMA_NOT_A_STRUCT.exception(
                    "The schema of `from_csv` must list fields, as 'id INT, name STRING' does.");
        }
        Options given = Settings.options(call, options, Dialect.READ);
        Malformed.checkMode(call, given);
        for (Field field : struct.fields()) {
            if (Types.isNested(field.type()) || field.type() == SimpleType.INTERVAL) {
                throw ExpressionError.UNSUPPORTED_DATATYPE.exception("A cell of CSV cannot be "
                        + field.type().sql() + ". Read `" + field.name() + "` as a string, and convert that.");
            }
            if (field.name().equals(given.get(Malformed.CORRUPT_FIELD)) && field.type() != STRING) {
                throw ExpressionError.INVALID_CORRUPT_RECORD_TYPE.exception(
                        "`" + field.name() + "` receives malformed records, so it must be a string.");
            }
        }
        return call.returning(struct, call.as(STRING, csv), schema, options)
                .written(Settings.HIDDEN)
                .perThread((resolved, context) -> new FromCsv(struct, given, call.zone()));
    }

    static Expression fromCsv(CallSite call, Expression csv, Expression schema) {
        return fromCsv(call, csv, schema, Settings.NO_OPTIONS);
    }

    @SqlFunction(
            name = "to_csv",
            description = "A struct as one record of CSV.",
            example = "to_csv(struct(1, 'a,b', NULL))",
            result = "1,\"a,b\",")
    static Expression toCsv(CallSite call, Expression struct, Expression options) {
        if (struct.type() == SimpleType.VOID) {
            return call.shownAs(new Literal(null, STRING), struct);
        }
        if (!(struct.type() instanceof StructType schema)) {
            throw call.unexpected(struct, "a struct");
        }
        Options given = Settings.options(call, options, Dialect.WRITE);
        return call.returning(STRING, struct, options)
                .written(Settings.HIDDEN)
                .perThread((resolved, context) -> new ToCsv(schema, given, call.zone()));
    }

    static Expression toCsv(CallSite call, Expression struct) {
        return toCsv(call, struct, Settings.NO_OPTIONS);
    }

    @SqlFunction(
            name = "schema_of_csv",
            description = "The type, as DDL, that fits a constant sample of CSV.",
            example = "schema_of_csv('1,a,2.5')",
            result = "STRUCT<_c0: INT, _c1: STRING, _c2: DOUBLE>")
    static Expression schemaOf(CallSite call, Expression csv, Expression options) {
        if (!(call.constant(STRING, csv) instanceof String sample)) {
            throw ExpressionError.UNEXPECTED_NULL.exception("The sample of `schema_of_csv` cannot be NULL.");
        }
        Options given = Settings.options(call, options, Dialect.READ);
        Cells cells = new Cells(given, call.zone());
        String[] texts = cells.split(sample);
        if (texts.length == 0) {
            throw ExpressionError.INVALID_PARAMETER_VALUE.exception("The sample of `schema_of_csv` has no cells.");
        }
        String ddl = IntStream.range(0, texts.length)
                .mapToObj(i ->
                        "_c" + i + ": " + typeOf(texts[i], cells, given).sql().toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(", ", "STRUCT<", ">"));
        return call.shownAs(Literal.of(ddl), csv);
    }

    static Expression schemaOf(CallSite call, Expression csv) {
        return schemaOf(call, csv, Settings.NO_OPTIONS);
    }

    private static DataType typeOf(String cell, Cells cells, Options options) {
        if (cells.isNull(cell) || cell.isEmpty()) {
            return STRING;
        }
        List<DataType> candidates = new ArrayList<>(List.of(SimpleType.INT, SimpleType.BIGINT));
        BigDecimal number = cells.number(cell);
        if (number != null && number.scale() == 0 && number.precision() <= DecimalType.MAX_PRECISION) {
            candidates.add(new DecimalType(number.precision(), 0));
        }
        candidates.add(SimpleType.DOUBLE);
        if (options.get(Dialect.PREFER_DATE) && cells.isDay(cell)) {
            candidates.add(SimpleType.DATE);
        }
        candidates.addAll(List.of(SimpleType.TIMESTAMP, SimpleType.BOOLEAN));
        return candidates.stream()
                .filter(type -> cells.read(cell, type) != null)
                .findFirst()
                .orElse(STRING);
    }
}
