package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways into analysis. */
public final class Analyzer {
    private Analyzer() {}

    /** With an output mode, the tables that are not static are read as streams. */
    public static AnalyzedQuery analyze(Query query, Relations relations, @Nullable OutputMode mode, Conf conf) {
        Analysis analysis = new Analysis(relations, mode, conf);
        return analysis.result(plan(query, analysis));
    }

    /** Analyses {@code view} as it would be once it has replaced any view of its name. Positions are in its text. */
    public static AnalyzedQuery analyze(ViewDefinition view, Relations relations) {
        Analysis analysis = new Analysis(relations, OutputMode.UPDATE, Conf.DEFAULT);
        return analysis.result(TableRule.definedView(view, analysis));
    }

    /** Refuses a watermark on a column that is missing or is not a timestamp, and a dropDuplicates that cannot apply. */
    public static void check(TableDefinition table) {
        TableRule.check(table);
    }

    /** Analyses a one-off query whose rows go into a table. The plan has the table's columns. */
    public static AnalyzedQuery analyze(Query query, Relations relations, Conf conf, Insertion insertion) {
        Analysis analysis = new Analysis(relations, null, conf);
        return analysis.result(InsertRule.plan(plan(query, analysis), insertion, analysis));
    }

    /** Analyses {@code function} as it would be once it has replaced any of its name. The plan's column is its result. */
    public static AnalyzedQuery analyze(FunctionDefinition function, Relations relations) {
        Analysis analysis = new Analysis(relations, null, Conf.DEFAULT);
        Attribute result = analysis.attribute(
                function.name(), analysis.functions().define(function).type(), false);
        return analysis.result(new Values(List.of(result), List.of()));
    }

    /** The value of a partition column as the name of its folder has it. */
    public static @Nullable String spellPartition(@Nullable String value, DataType type, Conf conf) {
        return InsertRule.spell(value, type, conf);
    }

    private static Plan plan(Query query, Analysis analysis) {
        return TopRowsRule.apply(QueryRule.plan(query, WithQueries.NONE, analysis), analysis);
    }
}
