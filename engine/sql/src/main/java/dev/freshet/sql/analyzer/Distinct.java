package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.MapType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Deduplicate;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import java.util.List;
import java.util.Map;

/** Plans DISTINCT. */
final class Distinct {
    private Distinct() {}

    /**
     * As in Spark, it is an aggregation without measures. Where append mode could never give such a group, because no
     * column is an event time, each row is given at once instead, the first time that it is seen.
     *
     * @param sessions for each session window among the columns, the new column that holds the merged sessions
     */
    static Plan plan(
            Plan input,
            List<Attribute> columns,
            Map<Attribute, Attribute> sessions,
            Position position,
            Analysis analysis) {
        for (Attribute column : columns) {
            if (column.type() instanceof MapType) {
                throw AnalysisError.DISTINCT_MAP.at(
                        position, "DISTINCT cannot compare the map `" + column.name() + "`. Use GROUP BY instead.");
            }
        }
        List<Attribute> keys = columns.stream().distinct().toList();
        if (!sessions.isEmpty()) {
            List<NamedExpression> named = keys.stream()
                    .map(key -> new NamedExpression(sessions.getOrDefault(key, key), key))
                    .toList();
            return analysis.add(Sessions.merging(new Aggregate(input, named, List.of()), position, analysis), position);
        }
        if (analysis.isAppending() && input.isStreaming() && keys.stream().noneMatch(Attribute::isEventTime)) {
            Plan narrowed = analysis.add(Project.keeping(input, keys), position);
            return analysis.add(new Deduplicate(narrowed, keys, null, null), position);
        }
        return analysis.add(new Aggregate(input, Project.unchanged(keys), List.of()), position);
    }
}
