package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.error.Suggestions;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.function.FunctionRegistry;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Sample;
import dev.freshet.sql.plan.Values;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Term;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Plans a FROM clause, by handing each of its parts to the rule for it. */
final class FromRule {
    private FromRule() {}

    /** @param from null for a query without FROM, which reads one row of no columns */
    static Relation plan(@Nullable From from, Position position, WithQueries reach, Analysis analysis) {
        if (from == null) {
            return Relation.of(analysis.add(new Values(List.of(), List.of(Row.of())), position), null, analysis);
        }
        return plan(from, reach, analysis);
    }

    static Relation plan(From from, WithQueries reach, Analysis analysis) {
        if (from instanceof From.Table table) {
            return TableRule.plan(table, reach, analysis);
        } else if (from instanceof From.Subquery subquery) {
            return Relation.of(QueryRule.plan(subquery.query(), reach, analysis), null, analysis);
        } else if (from instanceof From.Union union) {
            List<Plan> inputs = union.inputs().stream()
                    .map(input -> plan(input, reach, analysis).plan())
                    .toList();
            return Relation.of(UnionRule.plan(inputs, union.position(), analysis), null, analysis);
        } else if (from instanceof From.InlineTable table) {
            return Relation.of(ValuesRule.plan(table, analysis), null, analysis);
        } else if (from instanceof From.Renamed renamed) {
            return plan(renamed.input(), reach, analysis).renamed(renamed.alias(), renamed.position(), analysis);
        } else if (from instanceof From.Watermarked clause) {
            return WatermarkRule.plan(clause, plan(clause.input(), reach, analysis), analysis);
        } else if (from instanceof From.Joined join) {
            return analysis.nested(
                    join.position(),
                    () -> JoinRule.plan(
                            join, plan(join.left(), reach, analysis), plan(join.right(), reach, analysis), analysis));
        }
        return analysis.nested(from.position(), () -> derived(from, reach, analysis));
    }

    private static Relation derived(From from, WithQueries reach, Analysis analysis) {
        if (from instanceof From.Compared compared) {
            Plan left = plan(compared.left(), reach, analysis).plan();
            Plan right = plan(compared.right(), reach, analysis).plan();
            return Relation.of(ComparisonRule.plan(compared, left, right, analysis), null, analysis);
        } else if (from instanceof From.Range range) {
            return Relation.of(RangeRule.plan(range.call(), analysis), null, analysis);
        } else if (from instanceof From.Lateral lateral) {
            return LateralRule.plan(lateral, plan(lateral.left(), reach, analysis), reach, analysis);
        } else if (from instanceof From.Pivoted pivot) {
            return PivotRule.plan(pivot, plan(pivot.input(), reach, analysis), analysis);
        } else if (from instanceof From.Unpivoted unpivot) {
            return UnpivotRule.plan(unpivot, plan(unpivot.input(), reach, analysis), analysis);
        } else if (from instanceof From.Sampled sample) {
            return sampled(sample, plan(sample.input(), reach, analysis), analysis);
        } else if (from instanceof From.FirstRows first) {
            Relation input = plan(first.input(), reach, analysis);
            Plan limited = new Limit(input.plan(), 0, QueryRule.count("TABLESAMPLE", first.count(), analysis));
            return new Relation(analysis.add(limited, first.position()), input.scope());
        }
        return generated((From.Generated) from, reach, analysis);
    }

    private static Relation sampled(From.Sampled sample, Relation input, Analysis analysis) {
        if (input.plan().isStreaming()) {
            throw AnalysisError.UNSUPPORTED_STREAMING_OPERATION.of(
                    "TABLESAMPLE cannot take a fraction of a stream. Use WHERE rand() < " + sample.fraction() + ".");
        }
        Long seed = sample.seed();
        Plan plan = seed != null
                ? new Sample(input.plan(), sample.fraction(), seed)
                : new Filter(
                        input.plan(),
                        analysis.call("<", analysis.call("rand"), new Literal(sample.fraction(), SimpleType.DOUBLE)));
        return new Relation(analysis.add(plan, sample.position()), input.scope());
    }

    private static Relation generated(From.Generated from, WithQueries reach, Analysis analysis) {
        Relation input = plan(from.input(), from.position(), reach, analysis);
        Term.Invocation call = from.generator();

        if (!Generators.contains(call.name())) {
            AnalysisError error = FunctionRegistry.builtIn().contains(call.name())
                    ? AnalysisError.NOT_GENERATOR
                    : AnalysisError.UNRESOLVABLE_TABLE_VALUED_FUNCTION;
            throw error.at(
                    call.position(),
                    "`" + call.name() + "` is not a function that makes rows."
                            + Suggestions.didYouMean(call.name(), new TreeSet<>(Generators.names())));
        }
        Resolver resolver = Resolver.of("FROM", input.scope(), analysis);
        Generator generator =
                Generators.resolve(call, from.outer(), from.alias().columns(), resolver, analysis);
        Scope scope = new Scope(analysis)
                .addAll(input.scope().entries())
                .add(from.alias().name(), generator.columns());
        return new Relation(generator.plan(input.plan(), from.position(), analysis), scope);
    }
}
