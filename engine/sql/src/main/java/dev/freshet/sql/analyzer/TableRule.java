package dev.freshet.sql.analyzer;

import dev.freshet.api.definition.DropDuplicatesDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.definition.WatermarkDefinition;
import dev.freshet.api.error.Position;
import dev.freshet.api.error.Suggestions;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Scan;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Query;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Plans a name in FROM. A WITH query hides a table or view of its name. Each use gets columns of its own. */
final class TableRule {
    private static final Position START = new Position(1, 1);

    private TableRule() {}

    static Relation plan(From.Table reference, WithQueries reach, Analysis analysis) {
        List<String> parts = Catalog.unqualified(reference.name());
        String name = String.join(".", parts);
        Position position = reference.position();
        Relation relation = find(name, position, parts.equals(reference.name()) ? reach : WithQueries.NONE, analysis);
        if (reference.asStream() && analysis.isStreaming() && !relation.plan().isStreaming()) {
            throw AnalysisError.NOT_A_STREAM.at(
                    position, "`" + name + "` is static. Remove the word STREAM, or define it without \"static\".");
        }
        return relation;
    }

    private static Relation find(String name, Position position, WithQueries reach, Analysis analysis) {
        Optional<WithQueries.Definition> withQuery = reach.use(name);
        if (withQuery.isPresent()) {
            return withQuery(withQuery.get(), analysis);
        }
        Catalog catalog = analysis.catalog();
        Optional<ViewDefinition> view = catalog.view(name);
        if (view.isPresent()) {
            return catalog.expand(view.get(), position, query -> view(view.get(), query, analysis));
        }
        TableDefinition table = catalog.table(name).orElseThrow(() -> {
            List<String> known = reach.names();
            known.addAll(catalog.names());
            String advice = known.isEmpty() ? " Create the table first." : Suggestions.didYouMean(name, known);
            return AnalysisError.TABLE_OR_VIEW_NOT_FOUND.at(
                    position, "There is no table or view `" + name + "`." + advice);
        });
        return table(table, position, analysis);
    }

    static Relation withQuery(WithQueries.Definition definition, Analysis analysis) {
        Query.Named named = definition.named();
        Plan plan = QueryRule.plan(named.query(), definition.reach(), analysis);
        return Relation.of(plan, null, analysis)
                .renamed(new From.Alias(named.name(), named.columns()), named.position(), analysis);
    }

    private static Relation table(TableDefinition table, Position position, Analysis analysis) {
        List<Attribute> columns = table.schema().fields().stream()
                .map(field -> analysis.attribute(field.name(), field.type(), false))
                .toList();
        Plan scan = analysis.add(new Scan(table, columns, analysis.isStreaming() && !table.isStatic()), position);
        Relation rows = watermarked(
                Relation.of(scan, table.name(), analysis), table.name(), table.watermark(), position, analysis);
        return deduplicated(rows, table.dropDuplicates(), position, analysis);
    }

    static Plan definedView(ViewDefinition view, Analysis analysis) {
        Plan plan = analysis.catalog()
                .define(view, query -> view(view, query, analysis))
                .plan();
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Attribute column : plan.output()) {
            if (!names.add(column.name())) {
                throw AnalysisError.COLUMN_ALREADY_EXISTS.at(
                        START, "The view has two columns called `" + column.name() + "`. Give one of them an alias.");
            }
        }
        return plan;
    }

    private static Relation view(ViewDefinition view, Query query, Analysis analysis) {
        Plan plan = QueryRule.plan(query, WithQueries.NONE, analysis);
        Relation rows =
                watermarked(Relation.of(plan, view.name(), analysis), view.name(), view.watermark(), START, analysis);
        return deduplicated(rows, view.dropDuplicates(), START, analysis);
    }

    static void check(TableDefinition table) {
        WatermarkDefinition watermark = table.watermark();
        if (watermark != null) {
            WatermarkRule.columnOf(watermark, table.schema());
        }
        DropDuplicatesDefinition duplicates = table.dropDuplicates();
        if (duplicates != null) {
            DuplicatesRule.keyColumns(duplicates, table.schema());
            if (duplicates.withinWatermark() && watermark == null) {
                throw DuplicatesRule.noWatermark();
            }
        }
    }

    private static Relation deduplicated(
            Relation relation, @Nullable DropDuplicatesDefinition duplicates, Position position, Analysis analysis) {
        return duplicates == null ? relation : DuplicatesRule.plan(relation, duplicates, position, analysis);
    }

    private static Relation watermarked(
            Relation relation,
            String owner,
            @Nullable WatermarkDefinition watermark,
            Position position,
            Analysis analysis) {
        if (watermark == null) {
            return relation;
        }
        Plan plan = relation.plan();
        Attribute time = plan.output().get(WatermarkRule.columnOf(watermark, plan.schema()));
        return WatermarkRule.mark(relation, time, watermark.delay(), owner, position, analysis);
    }
}
