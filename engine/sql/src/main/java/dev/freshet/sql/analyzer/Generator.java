package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.ArrayType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A resolved call of a function that makes rows.
 *
 * @param fields what is computed from each element, if the elements are not the columns themselves
 * @param columns what the query sees
 */
record Generator(
        Expression collection,
        @Nullable Attribute position,
        List<Attribute> elements,
        boolean outer,
        List<NamedExpression> fields,
        List<Attribute> columns) {
    /** A row for each struct of an array, with a column of the given name for each field. */
    static Generator ofStructs(Expression structs, List<String> names, boolean outer, Analysis analysis) {
        Attribute element = analysis.attribute("col", ((ArrayType) structs.type()).element(), false);
        List<NamedExpression> fields = IntStream.range(0, names.size())
                .mapToObj(i -> analysis.named(names.get(i), new FieldAccess(element, i)))
                .toList();
        return new Generator(
                structs,
                null,
                List.of(element),
                outer,
                fields,
                fields.stream().map(NamedExpression::attribute).toList());
    }

    Generator over(Expression other) {
        return new Generator(other, position, elements, outer, fields, columns);
    }

    /** The rows of {@code input}, each beside the rows that it generates. */
    Plan plan(Plan input, Position place, Analysis analysis) {
        Plan exploded = analysis.add(new Explode(input, collection, position, elements, outer), place);
        return fields.isEmpty() ? exploded : analysis.add(Project.adding(exploded, fields), place);
    }
}
