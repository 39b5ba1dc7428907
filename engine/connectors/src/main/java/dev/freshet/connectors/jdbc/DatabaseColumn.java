package dev.freshet.connectors.jdbc;

import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A column as the database describes it.
 *
 * @param typeName the database's name for the type, or for that of an array's elements, in lower case
 * @param type the type that holds its values. It is {@code TIMESTAMP} only if they are instants
 * @param scale the digits after the point, of a number or of seconds
 */
public record DatabaseColumn(String name, String typeName, DataType type, int scale) {
    /** What Spark takes a decimal of no stated precision for. */
    private static final DecimalType ANY_DECIMAL = new DecimalType(DecimalType.MAX_PRECISION, 18);

    static DatabaseColumn of(Vendor vendor, ResultSetMetaData metadata, int index) throws SQLException {
        String typeName = metadata.getColumnTypeName(index).toLowerCase(Locale.ROOT);
        int jdbcType = metadata.getColumnType(index);
        int precision = metadata.getPrecision(index);
        int scale = metadata.getScale(index);
        DataType type;
        if (vendor == Vendor.MYSQL) {
            type = ofMySql(typeName, jdbcType, precision, scale);
        } else if (jdbcType == Types.ARRAY) {
            typeName = typeName.replaceFirst("^_", "");
            type = new ArrayType(ofPostgres(typeName, precision, scale));
        } else {
            type = ofPostgres(typeName, precision, scale);
        }
        return new DatabaseColumn(metadata.getColumnLabel(index), typeName, type, scale);
    }

    /** The column of that name, or else the only one whose name differs in letter case alone. */
    public static DatabaseColumn find(List<DatabaseColumn> columns, String name, Object owner) {
        List<DatabaseColumn> alike = columns.stream()
                .filter(column -> column.name.equalsIgnoreCase(name))
                .toList();
        return alike.stream()
                .filter(column -> alike.size() == 1 || column.name.equals(name))
                .findFirst()
                .orElseThrow(() -> JdbcError.JDBC_COLUMN_NOT_FOUND.exception("There is no column `" + name + "` in "
                        + owner + ", which has " + String.join(", ", names(columns)) + "."));
    }

    public static List<String> names(List<DatabaseColumn> columns) {
        return columns.stream().map(DatabaseColumn::name).toList();
    }

    public boolean isTimeOfDay() {
        return typeName.equals("time") || typeName.equals("timetz");
    }

    /** The type of its values, or of their elements if they are arrays. */
    public DataType elementType() {
        return type instanceof ArrayType array ? array.element() : type;
    }

    private static DataType ofPostgres(String typeName, int precision, int scale) {
        return switch (typeName) {
            case "bool" -> SimpleType.BOOLEAN;
            case "bit" -> precision == 1 ? SimpleType.BOOLEAN : SimpleType.BINARY;
            case "int2", "smallserial" -> SimpleType.SMALLINT;
            case "int4", "serial" -> SimpleType.INT;
            case "int8", "bigserial", "oid" -> SimpleType.BIGINT;
            case "float4" -> SimpleType.FLOAT;
            case "float8" -> SimpleType.DOUBLE;
            // A negative scale arrives as eleven bits without their sign.
            case "numeric" -> decimal(precision, scale << 21 >> 21);
            case "bytea" -> SimpleType.BINARY;
            case "date" -> SimpleType.DATE;
            case "timestamp", "time" -> SimpleType.TIMESTAMP_NTZ;
            case "timestamptz", "timetz" -> SimpleType.TIMESTAMP;
            default -> SimpleType.STRING;
        };
    }

    private static DataType ofMySql(String typeName, int jdbcType, int precision, int scale) {
        return switch (typeName) {
            case "boolean" -> SimpleType.BOOLEAN;
            case "bit" -> precision == 1 ? SimpleType.BOOLEAN : SimpleType.BINARY;
            case "tinyint" -> SimpleType.TINYINT;
            case "smallint", "tinyint unsigned" -> SimpleType.SMALLINT;
            case "integer", "int", "mediumint", "mediumint unsigned", "smallint unsigned" -> SimpleType.INT;
            case "bigint", "integer unsigned", "int unsigned" -> SimpleType.BIGINT;
            case "bigint unsigned" -> new DecimalType(20, 0);
            case "float" -> SimpleType.FLOAT;
            case "double", "double unsigned", "float unsigned" -> SimpleType.DOUBLE;
            case "decimal", "decimal unsigned" -> decimal(precision, scale);
            case "date", "year" -> SimpleType.DATE;
            case "datetime", "time" -> SimpleType.TIMESTAMP_NTZ;
            case "timestamp" -> SimpleType.TIMESTAMP;
            case "json" -> SimpleType.STRING;
            default ->
                Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB)
                                .contains(jdbcType)
                        ? SimpleType.BINARY
                        : SimpleType.STRING;
        };
    }

    /** One that is too wide gives up digits after the point first. */
    private static DecimalType decimal(int precision, int scale) {
        if (precision <= 0) {
            return ANY_DECIMAL;
        }
        int whole = Math.min(Math.max(precision - scale, 0), DecimalType.MAX_PRECISION);
        int fraction = Math.min(Math.max(scale, 0), DecimalType.MAX_PRECISION - whole);
        return new DecimalType(whole + fraction, fraction);
    }
}
