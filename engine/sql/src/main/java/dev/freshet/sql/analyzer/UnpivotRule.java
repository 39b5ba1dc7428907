package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.From;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans UNPIVOT by exploding an array that has a struct for each entry. It keeps no state. */
final class UnpivotRule {
    private final From.Unpivoted unpivot;
    private final Analysis analysis;

    /** The columns of each entry. */
    private final List<List<Expression>> entries;

    private UnpivotRule(From.Unpivoted unpivot, Scope input, Analysis analysis) {
        this.unpivot = unpivot;
        this.analysis = analysis;
        Resolver resolver = Resolver.of("UNPIVOT", input, analysis);
        entries = unpivot.entries().stream()
                .map(entry -> columns(entry, unpivot.valueColumns().size(), resolver))
                .toList();
    }

    static Relation plan(From.Unpivoted unpivot, Relation input, Analysis analysis) {
        UnpivotRule rule = new UnpivotRule(unpivot, input.scope(), analysis);
        List<String> names = Stream.concat(Stream.of(unpivot.labelColumn()), unpivot.valueColumns().stream())
                .toList();
        Generator generator = Generator.ofStructs(rule.structs(), names, false, analysis);
        Plan plan = generator.plan(input.plan(), unpivot.position(), analysis);
        if (!unpivot.keepsNulls()) {
            Expression anyValue = generator.columns().stream()
                    .skip(1)
                    .map(column -> analysis.call("isnull", column))
                    .collect(Collectors.collectingAndThen(
                            Collectors.toList(), nulls -> analysis.call("not", Conditions.and(nulls))));
            plan = analysis.add(new Filter(plan, anyValue), unpivot.position());
        }
        Set<Expression> moved = rule.entries.stream().flatMap(List::stream).collect(Collectors.toSet());
        List<Scope.Entry> kept = input.scope().entries().stream()
                .filter(entry -> !moved.contains(entry.attribute()))
                .toList();
        return new Relation(plan, new Scope(analysis).addAll(kept).add(null, generator.columns()));
    }

    private static List<Expression> columns(From.Unpivoted.Entry entry, int width, Resolver resolver) {
        Position position = entry.columns().get(0).position();
        if (entry.columns().size() != width) {
            throw AnalysisError.UNPIVOT_VALUE_SIZE_MISMATCH.at(
                    position,
                    "Each entry after IN needs a column for each name before FOR: " + width + ", not "
                            + entry.columns().size() + ".");
        }
        List<Expression> columns =
                entry.columns().stream().map(resolver::resolve).toList();
        if (!columns.stream().allMatch(Attribute.class::isInstance)) {
            throw AnalysisError.UNPIVOT_REQUIRES_ATTRIBUTES.at(
                    position, "UNPIVOT takes whole columns. Select a struct's fields in a subquery first.");
        }
        return columns;
    }

    private Expression structs() {
        List<DataType> types = IntStream.range(0, unpivot.valueColumns().size())
                .mapToObj(this::commonType)
                .toList();
        List<Expression> structs = new ArrayList<>();
        for (List<Expression> columns : entries) {
            String label = unpivot.entries().get(structs.size()).label();
            List<Stars.Expanded> fields = new ArrayList<>();
            fields.add(new Stars.Expanded(
                    "label",
                    Literal.of(
                            label != null
                                    ? label
                                    : columns.stream().map(analysis.names()::of).collect(Collectors.joining("_")))));
            for (int i = 0; i < columns.size(); i++) {
                fields.add(new Stars.Expanded(
                        "value" + i, Casts.implicitCast(columns.get(i), types.get(i), analysis.conf())));
            }
            structs.add(Shorthand.struct(fields, analysis));
        }
        return analysis.call("array", structs);
    }

    private DataType commonType(int index) {
        List<DataType> types = entries.stream()
                .map(columns -> columns.get(index).type())
                .distinct()
                .toList();
        return ValuesRule.commonType(types, analysis.conf())
                .orElseThrow(() -> AnalysisError.UNPIVOT_VALUE_DATA_TYPE_MISMATCH.of(
                        "The columns that go into `" + unpivot.valueColumns().get(index) + "` mix "
                                + types.stream().limit(5).map(DataType::sql).collect(Collectors.joining(" and "))
                                + ". Cast them to one type in a subquery."));
    }
}
