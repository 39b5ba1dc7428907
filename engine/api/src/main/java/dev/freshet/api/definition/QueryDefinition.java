package dev.freshet.api.definition;

import org.jspecify.annotations.Nullable;

/**
 * All that an engine needs to know about a streaming query.
 *
 * @param rejectSink takes a row for every record that could not be decoded; null if they are only listed
 */
public record QueryDefinition(
        String name,
        String sql,
        Relations relations,
        OutputMode outputMode,
        Trigger trigger,
        SinkDefinition sink,
        Conf conf,
        @Nullable SinkDefinition rejectSink) {

    /** A query whose rejects are only listed. */
    public QueryDefinition(
            String name,
            String sql,
            Relations relations,
            OutputMode outputMode,
            Trigger trigger,
            SinkDefinition sink,
            Conf conf) {
        this(name, sql, relations, outputMode, trigger, sink, conf, null);
    }
}
