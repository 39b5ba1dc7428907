package dev.freshet.sql.optimizer;

import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.plan.Plan;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What follows from a join's keeping the rows that find no match. */
final class OuterJoins {
    private OuterJoins() {}

    /** The join without the padding of a side, if the conjuncts above it would discard every row that is padded so. */
    static Join narrowed(Join join, List<Expression> above) {
        boolean padsRight = join.kind() == Join.Kind.LEFT || join.kind() == Join.Kind.FULL;
        boolean padsLeft = join.kind() == Join.Kind.RIGHT || join.kind() == Join.Kind.FULL;
        if (!padsLeft && !padsRight) {
            return join;
        }
        padsLeft = padsLeft && !discardsPadded(join.left(), above);
        if (padsRight && !discardsPadded(join.right(), above)) {
            return as(padsLeft ? Join.Kind.FULL : Join.Kind.LEFT, join);
        }
        return as(padsLeft ? Join.Kind.RIGHT : Join.Kind.INNER, join);
    }

    private static boolean discardsPadded(Plan side, List<Expression> above) {
        Set<Attribute> padded = new HashSet<>(side.output());
        return above.stream()
                .filter(Expression::isDeterministic)
                .flatMap(conjunct -> Stream.concat(Stream.of(conjunct), Inference.notNull(conjunct).stream()))
                .anyMatch(conjunct -> padded.containsAll(conjunct.references()) && rejectsNulls(conjunct));
    }

    private static boolean rejectsNulls(Expression conjunct) {
        Expression overNulls =
                conjunct.transformUp(node -> node instanceof Attribute ? new Literal(null, node.type()) : node);
        return Simplification.simplify(overNulls) instanceof Literal result
                && !(result.value() instanceof Boolean holds && holds);
    }

    /**
     * A join that lets a filter above it descend where this one's own condition may: into an input whose unmatched
     * rows are dropped.
     */
    static Join forCondition(Join join) {
        Join.Kind kind = switch (join.kind()) {
            case INNER, SEMI -> Join.Kind.INNER;
            case LEFT, ANTI, ANY, SINGLE -> Join.Kind.RIGHT;
            case RIGHT -> Join.Kind.LEFT;
            case FULL -> Join.Kind.FULL;
        };
        return as(kind, join);
    }

    private static Join as(Join.Kind kind, Join join) {
        return new Join(kind, join.left(), join.right(), join.keys(), join.residual());
    }
}
