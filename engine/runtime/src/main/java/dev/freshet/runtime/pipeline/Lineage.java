package dev.freshet.runtime.pipeline;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.sql.expression.AggregateCall;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.FieldAccess;
import dev.freshet.sql.expression.Lambda;
import dev.freshet.sql.expression.LambdaVariable;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Explode;
import dev.freshet.sql.plan.OverWindow;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Project;
import dev.freshet.sql.plan.Range;
import dev.freshet.sql.plan.Scan;
import dev.freshet.sql.plan.SessionAggregate;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.plan.TopRows;
import dev.freshet.sql.plan.Union;
import dev.freshet.sql.plan.Values;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Names what each column of a plan means, in terms of the tables' columns. Aliases, filters and the position of an
 * operator play no part, so state survives edits to those. The spelling here is part of the checkpoint format.
 */
final class Lineage {
    private static final int ID_BYTES = 12;

    private final Map<Integer, String> meanings = new HashMap<>();

    Lineage(Plan plan) {
        trace(plan);
    }

    private void trace(Plan plan) {
        plan.inputs().forEach(this::trace);
        if (plan instanceof Scan scan) {
            scan.output()
                    .forEach(column -> define(
                            column, digest("column", List.of(lower(scan.table().name()), lower(column.name())))));
        } else if (plan instanceof Project project) {
            project.columns().forEach(column -> define(column.attribute(), meaning(column.expression())));
        } else if (plan instanceof Aggregate aggregate) {
            defineOutput(aggregate);
        } else if (plan instanceof SessionAggregate sessions) {
            defineOutput(sessions.groups());
            define(sessions.window(), digest("session", List.of(meaning(sessions.start()), meaning(sessions.end()))));
        } else if (plan instanceof Union union) {
            for (int i = 0; i < union.output().size(); i++) {
                int position = i;
                define(
                        union.output().get(i),
                        digest(
                                "union",
                                union.inputs().stream()
                                        .map(input -> meaning(input.output().get(position)))
                                        .toList()));
            }
        } else if (plan instanceof TopRows top) {
            define(
                    top.number(),
                    digest(
                            "row_number",
                            top.order().stream()
                                    .map(key ->
                                            meaning(key.expression()) + " " + key.ascending() + " " + key.nullsFirst())
                                    .toList()));
        } else if (plan instanceof OverWindow window) {
            List<String> read = window.expressions().stream().map(this::meaning).toList();
            window.results()
                    .forEach(result -> define(
                            result.attribute(),
                            digest("over", List.of(lower(result.attribute().name()), read))));
        } else if (plan instanceof TimeWindow window) {
            define(
                    window.window(),
                    digest("window", List.of(meaning(window.time()), window.size(), window.slide(), window.offset())));
        } else if (plan instanceof Explode explode) {
            String collection = meaning(explode.collection());
            for (int i = 0; i < explode.elements().size(); i++) {
                define(explode.elements().get(i), digest("element", List.of(collection, i)));
            }
            if (explode.position() != null) {
                define(explode.position(), digest("position", List.of(collection)));
            }
        } else if (plan instanceof Range range) {
            define(range.id(), digest("range", List.of()));
        } else if (plan instanceof Values values) {
            values.output().forEach(column -> define(column, digest("values", List.of(lower(column.name())))));
        }
    }

    private void defineOutput(Aggregate aggregate) {
        aggregate.keys().forEach(key -> define(key.attribute(), meaning(key.expression())));
        aggregate.measures().forEach(measure -> define(measure.attribute(), meaning(measure.call())));
    }

    private void define(Attribute attribute, String meaning) {
        meanings.put(attribute.id(), meaning);
    }

    private String meaning(AggregateCall call) {
        List<String> parts =
                new ArrayList<>(call.arguments().stream().map(this::meaning).toList());
        if (call.filter() != null) {
            parts.add("filter " + meaning(call.filter()));
        }
        return digest(call.function().name(), parts);
    }

    String meaning(Expression expression) {
        if (expression instanceof Attribute attribute) {
            return Objects.requireNonNull(meanings.get(attribute.id()), attribute::toString);
        }
        if (expression instanceof FieldAccess access) {
            return digest(
                    "field",
                    List.of(meaning(access.struct()), lower(access.field().name())));
        }
        if (expression instanceof Call call) {
            return digest(
                    call.function().name(),
                    call.arguments().stream().map(this::meaning).toList());
        }
        if (expression instanceof Lambda lambda) {
            return digest("lambda", List.of(meaning(lambda.body())));
        }
        if (expression instanceof LambdaVariable variable) {
            return digest("variable", List.of(variable.level(), variable.index()));
        }
        Literal literal = (Literal) expression;
        Chunk value = new Chunk(1, List.of(Column.repeat(literal.type(), literal.value(), 1)));
        long[] words = RowCodec.forValues(List.of(literal.type())).encode(value).words();
        return digest("literal", Arrays.stream(words).boxed().toList());
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static String digest(String kind, List<?> parts) {
        String text = parts.stream().map(Object::toString).collect(Collectors.joining("\0", kind + "\0", ""));
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash, 0, ID_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
