package dev.freshet.sql.optimizer;

import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Conditions;
import dev.freshet.sql.plan.Expressions;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.Union;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The conditions that every row of a plan's output is known to meet. */
final class Guarantees {
    private final IdentityHashMap<Plan, List<Expression>> known = new IdentityHashMap<>();

    List<Expression> of(Plan plan) {
        List<Expression> facts = known.get(plan);
        if (facts == null) {
            Set<Attribute> output = new HashSet<>(plan.output());
            facts = derive(plan).stream()
                    .filter(fact -> output.containsAll(fact.references()))
                    .toList();
            known.put(plan, facts);
        }
        return facts;
    }

    /** What holds for each pair of rows that a join matches. */
    List<Expression> ofMatches(Join join) {
        List<Expression> facts = Conditions.conjuncts(join.residual());
        facts.addAll(of(join.left()));
        facts.addAll(of(join.right()));
        return facts;
    }

    private List<Expression> derive(Plan plan) {
        if (plan instanceof Join join) {
            return switch (join.kind()) {
                case INNER, SEMI -> Inference.expand(ofMatches(join));
                case LEFT, ANTI, ANY, SINGLE -> of(join.left());
                case RIGHT -> of(join.right());
                case FULL -> List.of();
            };
        }
        if (plan.inputs().isEmpty()) {
            return List.of();
        }
        if (plan instanceof Union union) {
            return ofAllInputs(union);
        }
        List<Expression> facts = new ArrayList<>(of(plan.inputs().get(0)));
        if (plan instanceof Filter filter) {
            facts.addAll(Conditions.conjuncts(filter.condition()));
            return Inference.expand(facts);
        } else if (plan instanceof Project project) {
            return renamed(facts, project.columns());
        } else if (plan instanceof Aggregate aggregate) {
            return aggregate.keys().isEmpty() ? List.of() : renamed(facts, aggregate.keys());
        } else if (plan instanceof SessionAggregate sessions) {
            return renamed(facts, sessions.groups().keys());
        }
        return facts;
    }

    private List<Expression> ofAllInputs(Union union) {
        List<List<Expression>> byInput = union.inputs().stream()
                .map(input -> renamed(of(input), union.columnsOver(input)))
                .toList();
        return byInput.get(0).stream()
                .filter(fact -> byInput.stream().allMatch(facts -> facts.contains(fact)))
                .toList();
    }

    private static List<Expression> renamed(List<Expression> facts, List<NamedExpression> columns) {
        Map<Expression, Expression> names = new HashMap<>();
        Set<Expression> renamed = new LinkedHashSet<>();
        for (NamedExpression column : columns) {
            if (column.expression() instanceof Literal constant
                    && constant.value() != null
                    && constant.type() instanceof SimpleType) {
                renamed.add(Conditions.call("<=>", column.attribute(), constant));
            } else {
                names.putIfAbsent(column.expression(), column.attribute());
            }
        }
        facts.forEach(fact -> renamed.add(Expressions.replace(fact, names)));
        return List.copyOf(renamed);
    }
}
