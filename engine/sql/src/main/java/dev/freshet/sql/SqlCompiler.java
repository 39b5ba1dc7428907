package dev.freshet.sql;

import dev.freshet.api.definition.Conf;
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
import java.util.List;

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
        return DeepStack.call(() -> {
            AnalyzedQuery query =
                    Analyzer.analyze(QueryParser.parse(sql, conf.timeZone(), parameters), relations, null, conf);

            return new CompiledQuery(Optimizer.optimize(query.plan()), query.used(), List.of());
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
}
