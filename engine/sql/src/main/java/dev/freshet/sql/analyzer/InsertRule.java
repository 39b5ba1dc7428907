package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.error.Position;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a query's columns those of the table that takes its rows, by Spark's ANSI rules of store assignment. */
final class InsertRule {
    private static final Position START = new Position(1, 1);
    private static final Set<DataType> NUMBERS = Set.of(
            SimpleType.TINYINT,
            SimpleType.SMALLINT,
            SimpleType.INT,
            SimpleType.BIGINT,
            SimpleType.FLOAT,
            SimpleType.DOUBLE);
    private static final Set<DataType> TIMES = Set.of(SimpleType.DATE, SimpleType.TIMESTAMP, SimpleType.TIMESTAMP_NTZ);

    private final Insertion insertion;
    private final StructType table;
    private final Conf strict;
    private final Map<Integer, Expression> values = new HashMap<>();

    private InsertRule(Insertion insertion, Conf conf) {
        this.insertion = insertion;
        this.table = insertion.table().schema();
        this.strict = strict(conf);
    }

    /** A value that does not fit its column is an error, even where the query's own casts give null. */
    private static Conf strict(Conf conf) {
        return Conf.parse(Map.of("spark.sql.session.timeZone", conf.timeZone().getId()));
    }

    static Plan plan(Plan query, Insertion insertion, Analysis analysis) {
        InsertRule rule = new InsertRule(insertion, analysis.conf());
        rule.assign(query.output());
        List<NamedExpression> columns = new ArrayList<>();
        for (Field field : rule.table.fields()) {
            Expression value = rule.values.getOrDefault(columns.size(), new Literal(null, field.type()));
            columns.add(analysis.named(field.name(), value));
        }
        return analysis.add(new Project(query, columns), START);
    }

    /** A partition's value as a cast of its column to a string spells it. */
    static @Nullable String spell(@Nullable String value, DataType type, Conf conf) {
        Expression typed = Casts.cast(new Literal(value, SimpleType.STRING), type, strict(conf));
        return (String) Constants.evaluate(Casts.cast(typed, SimpleType.STRING, strict(conf)));
    }

    private void assign(List<Attribute> given) {
        for (Insertion.PartitionValue fixed : insertion.partition()) {
            int index = free(fixed.column());
            values.put(
                    index,
                    Casts.cast(
                            new Literal(fixed.value(), SimpleType.STRING),
                            table.field(index).type(),
                            strict));
        }
        List<String> targets = targets(given);
        if (targets.size() != given.size()) {
            AnalysisError error = given.size() > targets.size()
                    ? AnalysisError.TOO_MANY_DATA_COLUMNS
                    : AnalysisError.NOT_ENOUGH_DATA_COLUMNS;
            throw error.of("The query gives " + given.size() + " columns, and `"
                    + insertion.table().name() + "` takes " + targets.size() + " here: " + String.join(", ", targets)
                    + ".");
        }
        for (int i = 0; i < given.size(); i++) {
            int index = free(targets.get(i));
            values.put(index, stored(given.get(i), table.field(index)));
        }
    }

    private List<String> targets(List<Attribute> given) {
        if (insertion.byName()) {
            return given.stream().map(Attribute::name).toList();
        }
        return !insertion.columns().isEmpty()
                ? insertion.columns()
                : table.names().stream()
                        .filter(name -> !values.containsKey(table.indexOf(name)))
                        .toList();
    }

    /** The index of a column that has no value so far. */
    private int free(String name) {
        int index = table.indexOf(name);
        if (index < 0) {
            AnalysisError error = insertion.byName() ? AnalysisError.EXTRA_COLUMNS : AnalysisError.UNRESOLVED_COLUMN;
            throw error.of("The table `" + insertion.table().name() + "` has no column `" + name + "` to write to."
                    + Suggestions.didYouMean(name, table.names()));
        }
        if (values.containsKey(index)) {
            boolean isFixed = insertion.partition().stream()
                    .anyMatch(fixed -> fixed.column().equalsIgnoreCase(name));
            AnalysisError error = isFixed
                    ? AnalysisError.STATIC_PARTITION_COLUMN_IN_INSERT_COLUMN_LIST
                    : AnalysisError.COLUMN_ALREADY_EXISTS;
            throw error.of("The column `" + name + "` is given a value twice. Name it once.");
        }
        return index;
    }

    private Expression stored(Expression value, Field column) {
        if (value.type().equals(column.type())) {
            return value;
        }
        if (!fits(value.type(), column.type())) {
            throw AnalysisError.CANNOT_SAFELY_CAST.of("The column `" + column.name() + "` of `"
                    + insertion.table().name() + "` is " + column.type().sql() + ", and the query gives "
                    + value.type().sql() + ". Convert it with CAST.");
        }
        Expression cast = Casts.cast(value, column.type(), strict);
        return isNumber(column.type()) ? new Call(new StoredNumber(column), List.of(cast), column.type()) : cast;
    }

    private boolean fits(DataType from, DataType to) {
        if (from instanceof ArrayType given && to instanceof ArrayType wanted) {
            return fits(given.element(), wanted.element());
        }
        if (from instanceof MapType given && to instanceof MapType wanted) {
            return fits(given.key(), wanted.key()) && fits(given.value(), wanted.value());
        }
        if (from instanceof StructType given && to instanceof StructType wanted) {
            return given.size() == wanted.size()
                    && IntStream.range(0, given.size()).allMatch(i -> fits(given.field(i), wanted, i));
        }
        boolean isNested = from instanceof ArrayType || from instanceof MapType || from instanceof StructType;
        return from.equals(to)
                || from == SimpleType.VOID
                || (to == SimpleType.STRING && !isNested)
                || (isNumber(from) && isNumber(to))
                || (TIMES.contains(from) && TIMES.contains(to))
                || (from instanceof DayTimeIntervalType && to instanceof DayTimeIntervalType)
                || (from instanceof YearMonthIntervalType && to instanceof YearMonthIntervalType);
    }

    /** A cast goes by place, so it must not be given fields whose names say that they belong elsewhere. */
    private boolean fits(Field given, StructType wanted, int index) {
        boolean goesByName = insertion.byName() || !insertion.columns().isEmpty();
        int namesake = wanted.indexOf(given.name());
        return (!goesByName || namesake < 0 || namesake == index)
                && fits(given.type(), wanted.field(index).type());
    }

    private static boolean isNumber(DataType type) {
        return type instanceof DecimalType || NUMBERS.contains(type);
    }
}
