package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans VALUES. Each column takes the type that all its values can be widened to. */
final class ValuesRule {
    private ValuesRule() {}

    static Plan plan(From.InlineTable table, Analysis analysis) {
        List<List<Expression>> rows = rows(table, analysis);
        List<Attribute> columns = IntStream.range(0, rows.get(0).size())
                .mapToObj(i ->
                        analysis.attribute("col" + (i + 1), type(rows, i, table.position(), analysis.conf()), false))
                .toList();
        if (!rows.stream().flatMap(List::stream).allMatch(Constants::isConstant)) {
            return computed(rows, columns, table.position(), analysis);
        }
        List<Row> values = new ArrayList<>();
        for (List<Expression> row : rows) {
            @Nullable Object[] cells = new Object[columns.size()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = Constants.evaluate(
                        Casts.implicitCast(row.get(i), columns.get(i).type(), analysis.conf()));
            }
            values.add(Row.of(cells));
        }
        return analysis.add(new Values(columns, values), table.position());
    }

    /** Rows that depend on the time, as with {@code current_timestamp()}, are worked out when the query runs. */
    private static Plan computed(
            List<List<Expression>> rows, List<Attribute> columns, Position position, Analysis analysis) {
        List<Plan> inputs = new ArrayList<>();
        for (List<Expression> row : rows) {
            List<NamedExpression> cells = IntStream.range(0, columns.size())
                    .mapToObj(i -> analysis.named(
                            columns.get(i).name(),
                            Casts.implicitCast(row.get(i), columns.get(i).type(), analysis.conf())))
                    .toList();
            Plan oneRow = analysis.add(new Values(List.of(), List.of(Row.of())), position);
            inputs.add(analysis.add(new Project(oneRow, cells), position));
        }
        return inputs.size() == 1 ? inputs.get(0) : analysis.add(new Union(inputs, columns), position);
    }

    private static List<List<Expression>> rows(From.InlineTable table, Analysis analysis) {
        Resolver resolver = Resolver.ofConstants("VALUES", analysis);
        List<List<Expression>> rows = new ArrayList<>();
        for (Term term : table.rows()) {
            List<Expression> row =
                    term instanceof Term.Invocation tuple && tuple.name().equals("struct")
                            ? resolver.arguments(tuple)
                            : List.of(resolver.resolve(term));
            if (!rows.isEmpty() && row.size() != rows.get(0).size()) {
                throw AnalysisError.VALUES_NUM_COLUMNS_MISMATCH.at(
                        term.position(),
                        "This row has " + row.size() + " values, but the first has "
                                + rows.get(0).size() + ".");
            }
            if (row.stream().anyMatch(Subquery::isIn)) {
                throw AnalysisError.SUBQUERY_IN_VALUES.at(
                        term.position(), "VALUES takes no subquery. Use SELECT and UNION ALL.");
            }
            if (row.stream().anyMatch(value -> !value.references().isEmpty() || StoredFunctions.isRandom(value))) {
                throw AnalysisError.VALUES_NOT_CONSTANT.at(term.position(), "VALUES takes only constants.");
            }
            rows.add(row);
        }
        return rows;
    }

    /** Unlike elsewhere, a string here is never read as a number or a date. */
    static Optional<DataType> commonType(List<DataType> types, Conf conf) {
        return Coercion.commonType(types, conf)
                .filter(common -> !types.contains(SimpleType.STRING)
                        || types.stream().allMatch(type -> type == SimpleType.STRING || type == SimpleType.VOID));
    }

    private static DataType type(List<List<Expression>> rows, int column, Position position, Conf conf) {
        List<DataType> types =
                rows.stream().map(row -> row.get(column).type()).distinct().toList();
        return commonType(types, conf)
                .orElseThrow(() -> AnalysisError.VALUES_INCOMPATIBLE_TYPES.at(
                        position,
                        "Column " + (column + 1) + " of VALUES mixes "
                                + types.stream().limit(5).map(DataType::sql).collect(Collectors.joining(" and "))
                                + ". Cast its values to one type."));
    }
}
