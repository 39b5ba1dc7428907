package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Constants;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Term;

/** Plans a whole query: its WITH clause, its body, and its LIMIT and OFFSET. */
final class QueryRule {
    private QueryRule() {}

    /** A plan whose columns are exactly the query's. */
    static Plan plan(Query query, WithQueries enclosing, Analysis analysis) {
        WithQueries reach = enclosing.and(query.with());
        Plan plan = analysis.nested(
                query.position(),
                () -> analysis.within(reach, () -> SelectRule.plan(query.select(), query.orderBy(), reach, analysis)));
        if (!query.distributeBy().isEmpty()) {
            // A result is not cut into partitions, so these keys are only checked.
            analysis.nested(
                    query.position(),
                    () -> analysis.within(
                            reach, () -> SelectRule.plan(query.select(), query.distributeBy(), reach, analysis)));
        }
        reach.forEachUnused(unused -> TableRule.withQuery(unused, analysis));
        Term limit = query.limit();
        Term offset = query.offset();
        Term first = limit != null ? limit : offset;
        if (first == null) {
            return plan;
        }
        Limit limited = new Limit(
                plan,
                offset == null ? 0 : count("OFFSET", offset, analysis),
                limit == null ? Limit.ALL : count("LIMIT", limit, analysis));
        return analysis.add(limited, first.position());
    }

    static int count(String clause, Term term, Analysis analysis) {
        Expression count = Resolver.ofConstants(clause, analysis).resolve(term);
        Position position = term.position();
        if (!Constants.isConstant(count)) {
            throw AnalysisError.LIMIT_IS_UNFOLDABLE.at(position, clause + " takes a constant.");
        }
        if (count.type() != SimpleType.INT) {
            throw AnalysisError.LIMIT_DATA_TYPE.at(
                    position, clause + " takes an int, not " + count.type().sql() + ".");
        }
        if (!(Constants.evaluate(count) instanceof Integer value)) {
            throw AnalysisError.LIMIT_IS_NULL.at(position, clause + " cannot be null.");
        }
        if (value < 0) {
            throw AnalysisError.LIMIT_IS_NEGATIVE.at(position, clause + " cannot be negative.");
        }
        return value;
    }
}
