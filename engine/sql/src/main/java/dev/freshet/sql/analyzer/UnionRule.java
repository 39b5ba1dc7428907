package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Union;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Plans UNION ALL. Columns are matched by position, and take their names and event times from the first input. */
final class UnionRule {
    private UnionRule() {}

    static Plan plan(List<Plan> inputs, Position position, Analysis analysis) {
        return analysis.add(aligned("UNION", inputs, position, analysis), position);
    }

    /** The union of the inputs, each widened to the common types. */
    static Union aligned(String operator, List<Plan> inputs, Position position, Analysis analysis) {
        List<List<Attribute>> layouts = inputs.stream().map(Plan::output).toList();
        List<Attribute> first = layouts.get(0);
        for (List<Attribute> layout : layouts) {
            if (layout.size() != first.size()) {
                throw AnalysisError.NUM_COLUMNS_MISMATCH.at(
                        position,
                        "Each query of the " + operator + " needs as many columns as the first: " + first.size()
                                + ", not " + layout.size() + ".");
            }
        }
        List<Attribute> output = new ArrayList<>();
        for (Attribute column : first) {
            int index = output.size();
            DataType type = commonType(operator, layouts, index, position, analysis.conf());
            Attribute united =
                    analysis.attribute(column.name(), type, column.isEventTime() && type.equals(column.type()));
            analysis.windowColumns()
                    .unite(layouts.stream().map(layout -> layout.get(index)).toList(), united);
            output.add(united);
        }
        List<Plan> widened = inputs.stream()
                .map(input -> analysis.add(widened(input, output, analysis), position))
                .toList();
        return new Union(widened, List.copyOf(output));
    }

    private static DataType commonType(
            String operator, List<List<Attribute>> layouts, int index, Position position, Conf conf) {
        List<DataType> types =
                layouts.stream().map(layout -> layout.get(index).type()).toList();
        return Coercion.commonType(types, conf)
                .orElseThrow(() -> AnalysisError.INCOMPATIBLE_COLUMN_TYPE.at(
                        position,
                        "Column " + (index + 1) + " of the " + operator + " has the types "
                                + types.stream().map(DataType::sql).distinct().collect(Collectors.joining(" and "))
                                + ", which have no common type. Cast them to one."));
    }

    private static Plan widened(Plan input, List<Attribute> output, Analysis analysis) {
        List<NamedExpression> columns = new ArrayList<>();
        for (Attribute column : input.output()) {
            Expression value =
                    Casts.implicitCast(column, output.get(columns.size()).type(), analysis.conf());
            columns.add(
                    value.equals(column) ? new NamedExpression(column, column) : analysis.named(column.name(), value));
        }
        return new Project(input, columns);
    }
}
