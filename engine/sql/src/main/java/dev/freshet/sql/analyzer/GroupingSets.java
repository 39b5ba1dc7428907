package dev.freshet.sql.analyzer;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.expression.NamedExpression;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The grouping sets of one SELECT. Each row is repeated for each set, with the set's id as one more key. An id has a
 * bit for each key, the first key's highest, that is 1 where the set lacks the key; that key is then null.
 */
final class GroupingSets {
    static final Set<String> INDICATORS = Set.of("grouping", "grouping_id");

    private final Analysis analysis;
    private final @Nullable Attribute id;
    private final List<Attribute> keys = new ArrayList<>();
    private final Map<Attribute, Indicator> indicators = new HashMap<>();
    private List<Set<Attribute>> sets = List.of(Set.of());

    /** A call of {@code grouping} or {@code grouping_id}. */
    private record Indicator(Term.Invocation call, List<Expression> arguments) {}

    GroupingSets(List<Term> groupBy, Analysis analysis) {
        this.analysis = analysis;
        this.id = groupBy.stream().anyMatch(Term.GroupingSets.class::isInstance)
                ? analysis.attribute("grouping_id", SimpleType.BIGINT, false)
                : null;
    }

    boolean isPresent() {
        return id != null;
    }

    /** Combines each set so far with each of {@code choices}, which are indexes into {@code named}. */
    void cross(List<Attribute> named, List<List<Integer>> choices, Position position) {
        if (!isPresent()) {
            return;
        }
        named.stream().distinct().filter(key -> !keys.contains(key)).forEach(keys::add);
        if (keys.size() > SqlLimits.MAX_GROUPING_KEYS) {
            throw SqlLimits.tooManyGroupingKeys().at(position);
        }
        if (sets.size() * choices.size() > SqlLimits.MAX_GROUPING_SETS) {
            throw SqlLimits.tooManyGroupingSets().at(position);
        }
        analysis.charge(sets.size() * choices.size());
        List<Set<Attribute>> crossed = new ArrayList<>();
        for (Set<Attribute> set : sets) {
            for (List<Integer> choice : choices) {
                crossed.add(Stream.concat(set.stream(), choice.stream().map(named::get))
                        .collect(Collectors.toSet()));
            }
        }
        sets = crossed;
    }

    /** A stand-in for the call, as the SELECT list is resolved before the keys are known. */
    Expression indicator(Term.Invocation call, Resolver resolver) {
        if (!isPresent()) {
            throw misplaced(call);
        }
        List<Expression> arguments = resolver.arguments(call);
        boolean isOfOneKey = call.name().equals("grouping");
        if (isOfOneKey) {
            Arguments.checkCount(call, arguments, 1, 1);
        }
        Attribute standIn = analysis.attribute(
                analysis.names().call(call.name(), arguments),
                isOfOneKey ? SimpleType.TINYINT : SimpleType.BIGINT,
                false);
        indicators.put(standIn, new Indicator(call, arguments));
        return standIn;
    }

    static FreshetException misplaced(Term.Invocation call) {
        return AnalysisError.UNSUPPORTED_GROUPING_EXPRESSION.of(call.name()
                + " describes the groups of ROLLUP, CUBE or GROUPING SETS, so it can be used only on their result.");
    }

    /** Puts its value in the place of each stand-in. {@code keyOf} gives the key that an expression is, or null. */
    Expression withIndicators(Expression expression, Function<Expression, @Nullable Attribute> keyOf) {
        return expression.transformUp(node -> {
            Indicator indicator = node instanceof Attribute ? indicators.get(node) : null;
            return indicator == null ? node : value(indicator, keyOf);
        });
    }

    private Expression value(Indicator indicator, Function<Expression, @Nullable Attribute> keyOf) {
        Position position = indicator.call().position();
        List<Integer> indexes = indicator.arguments().stream()
                .map(argument -> keys.indexOf(keyOf.apply(argument)))
                .toList();
        String names = keys.stream().map(Attribute::name).collect(Collectors.joining(", "));
        if (indicator.call().name().equals("grouping")) {
            if (indexes.get(0) < 0) {
                throw AnalysisError.GROUPING_COLUMN_MISMATCH.at(
                        position, "grouping takes one of the keys: " + names + ".");
            }
            return Casts.implicitCast(analysis.call("not", has(indexes.get(0))), SimpleType.TINYINT, analysis.conf());
        }
        if (!indexes.isEmpty()
                && !indexes.equals(IntStream.range(0, keys.size()).boxed().toList())) {
            throw AnalysisError.GROUPING_ID_COLUMN_MISMATCH.at(
                    position, "grouping_id takes no arguments, or all the keys in their order: " + names + ".");
        }
        return isGlobal() ? new Literal(0L, SimpleType.BIGINT) : Objects.requireNonNull(id);
    }

    /** The empty set by itself is no GROUP BY at all, so it has its group even without rows. */
    private boolean isGlobal() {
        return keys.isEmpty() && sets.size() == 1;
    }

    /** The aggregation of {@code input} by each set of the keys, which are in the order in which they were crossed. */
    Aggregate plan(Plan input, List<NamedExpression> named, List<Aggregate.Measure> measures, Position position) {
        if (isGlobal()) {
            return new Aggregate(input, List.of(), measures);
        }
        Attribute setId = Objects.requireNonNull(id);
        List<NamedExpression> computed = new ArrayList<>();
        List<NamedExpression> masked = new ArrayList<>();
        for (int i = 0; i < named.size(); i++) {
            Attribute key = named.get(i).attribute();
            Expression value = named.get(i).expression();
            if (analysis.windowColumns().is(value, WindowColumns.Kind.SESSION)) {
                requireInEverySet(key, position);
                masked.add(named.get(i));
                continue;
            }
            if (!(value instanceof Attribute)) {
                computed.add(analysis.named(key.name(), value));
                value = computed.get(computed.size() - 1).attribute();
            }
            masked.add(new NamedExpression(key, analysis.call("if", has(i), value, new Literal(null, value.type()))));
        }
        masked.add(new NamedExpression(setId, setId));

        // A set that is listed twice gives its groups twice, so its place in the list is a key too.
        List<Long> ids = sets.stream().map(this::idOf).toList();
        Attribute place = null;
        if (Set.copyOf(ids).size() < ids.size()) {
            place = analysis.attribute("grouping_set", SimpleType.INT, false);
            masked.add(new NamedExpression(place, place));
        }
        Plan rows = computed.isEmpty() ? input : analysis.add(Project.adding(input, computed), position);
        Explode repeated =
                new Explode(rows, new Literal(ids, new ArrayType(SimpleType.BIGINT)), place, List.of(setId), false);
        return new Aggregate(analysis.add(repeated, position), masked, measures);
    }

    private void requireInEverySet(Attribute session, Position position) {
        if (!sets.stream().allMatch(set -> set.contains(session))) {
            throw Unsupported.feature(
                    "A grouping set without the session window",
                    "Keep it outside the sets, as in GROUP BY session_window(ts, '5 minutes'), ROLLUP(a, b).",
                    position);
        }
    }

    private long idOf(Set<Attribute> set) {
        return IntStream.range(0, keys.size())
                .filter(key -> !set.contains(keys.get(key)))
                .mapToLong(this::bit)
                .sum();
    }

    /** Whether the set of a row has a key. */
    private Expression has(int key) {
        Expression lacks = analysis.call("&", Objects.requireNonNull(id), new Literal(bit(key), SimpleType.BIGINT));
        return analysis.call("=", lacks, new Literal(0L, SimpleType.BIGINT));
    }

    private long bit(int key) {
        return 1L << (keys.size() - 1 - key);
    }
}
