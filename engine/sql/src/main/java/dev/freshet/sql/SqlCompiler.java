package dev.freshet.sql;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.FunctionDefinition;
import dev.freshet.api.definition.Insertion;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.sql.analyzer.AnalyzedQuery;
import dev.freshet.sql.analyzer.Analyzer;
import dev.freshet.sql.check.PlanChecks;
import dev.freshet.sql.optimizer.Optimizer;
import dev.freshet.sql.parser.QueryParser;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.Parameters;
import dev.freshet.sql.syntax.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns SQL into a plan, or refuses it with a {@link FreshetException} that says where and why. It reads no data and
 * keeps no state, so any thread may call it.
 */
public final class SqlCompiler {
    private SqlCompiler() {}

    /** Compiles a query that reads every table as a stream, unless the table is static. */
    public static CompiledQuery compileStream(String sql, Relations relations, OutputMode mode, Conf conf) {
        return DeepStack.call(() -> {
            AnalyzedQuery query = Analyzer.analyze(QueryParser.parse(sql, conf.timeZone()), relations, mode, conf);
            PlanChecks.checkShape(query);
            Plan plan = Optimizer.optimize(query.plan());
            return new CompiledQuery(plan, query.used(), PlanChecks.checkMode(query, plan, mode));
        });
    }

    /** Compiles a query that reads every table as it stands. Watermarks play no part in it. */
    public static CompiledQuery compileBatch(String sql, Relations relations, Conf conf) {
        return compileBatch(sql, relations, conf, Parameters.NONE);
    }

    /** The same, with values for the markers {@code :name} or {@code ?}. */
    public static CompiledQuery compileBatch(String sql, Relations relations, Conf conf, Parameters parameters) {
        return compileBatch(sql, relations, conf, parameters, null);
    }

    /** The same, perhaps for a table to take the rows, in which case the plan has that table's columns. */
    public static CompiledQuery compileBatch(
            String sql, Relations relations, Conf conf, Parameters parameters, @Nullable Insertion insertion) {
        AnalyzedQuery query = analyzeBatch(sql, relations, conf, parameters, insertion);
        return DeepStack.call(() -> new CompiledQuery(Optimizer.optimize(query.plan()), query.used(), List.of()));
    }

    /** The first half of {@link #compileBatch}, whose plan can be shown but not run. */
    public static AnalyzedQuery analyzeBatch(
            String sql, Relations relations, Conf conf, Parameters parameters, @Nullable Insertion insertion) {
        return DeepStack.call(() -> {
            Query query = QueryParser.parse(sql, conf.timeZone(), parameters);
            return insertion == null
                    ? Analyzer.analyze(query, relations, null, conf)
                    : Analyzer.analyze(query, relations, conf, insertion);
        });
    }

    /**
     * Checks {@code view} as it would be once it has replaced any view of its name, so a cycle is caught. The plan
     * shows the view's columns but is not fit to run, and what the view uses does not include itself.
     */
    public static CompiledQuery checkView(ViewDefinition view, Relations relations) {
        return DeepStack.call(() -> {
            AnalyzedQuery query = Analyzer.analyze(view, relations);
            return new CompiledQuery(query.plan(), query.used(), List.of());
        });
    }

    /** Refuses a watermark on a column that is missing or is not a timestamp, and a dropDuplicates that cannot apply. */
    public static void checkTable(TableDefinition table) {
        Analyzer.check(table);
    }

    /** Checks {@code function} as {@link #checkView} does a view. The plan's one column has the type of its result. */
    public static CompiledQuery checkFunction(FunctionDefinition function, Relations relations) {
        return DeepStack.call(() -> {
            AnalyzedQuery query = Analyzer.analyze(function, relations);
            return new CompiledQuery(query.plan(), query.used(), List.of());
        });
    }
}
