package dev.freshet.sql.plan;

import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A relational operator and its inputs. */
public sealed interface Plan
        permits Scan,
                Values,
                Range,
                Sample,
                Filter,
                Project,
                Explode,
                Watermark,
                TimeWindow,
                Aggregate,
                SessionAggregate,
                Join,
                StreamJoin,
                Union,
                Deduplicate,
                TopRows,
                OverWindow,
                Sort,
                Limit {
    /** The columns that it produces, in order. */
    List<Attribute> output();

    List<Plan> inputs();

    /** The same operator over other inputs. */
    Plan withInputs(List<Plan> inputs);

    /** What it computes over the rows of its inputs. */
    default List<Expression> expressions() {
        return List.of();
    }

    /** The same operator with {@code rule} applied to each of its {@link #expressions}. */
    default Plan mapExpressions(UnaryOperator<Expression> rule) {
        return this;
    }

    default Plan mapInputs(UnaryOperator<Plan> rule) {
        List<Plan> mapped = new ArrayList<>();
        for (Plan input : inputs()) {
            mapped.add(rule.apply(input));
        }
        return withInputs(mapped);
    }

    /** Applies {@code rule} to every node, inputs first. */
    default Plan transformUp(UnaryOperator<Plan> rule) {
        return rule.apply(mapInputs(input -> input.transformUp(rule)));
    }

    /** The nodes of one kind at or below this one, each before its inputs. */
    default <T extends Plan> List<T> find(Class<T> kind) {
        List<T> found = new ArrayList<>();
        if (kind.isInstance(this)) {
            found.add(kind.cast(this));
        }
        for (Plan input : inputs()) {
            found.addAll(input.find(kind));
        }
        return found;
    }

    /** Whether it reads a stream, directly or through an input. */
    default boolean isStreaming() {
        return inputs().stream().anyMatch(Plan::isStreaming);
    }

    default StructType schema() {
        return new StructType(output().stream()
                .map(attribute -> new Field(attribute.name(), attribute.type()))
                .toList());
    }

    /** The columns of {@code first}, then those of {@code second}. */
    static List<Attribute> concat(List<Attribute> first, List<Attribute> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
