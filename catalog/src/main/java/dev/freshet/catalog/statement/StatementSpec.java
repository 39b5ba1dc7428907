package dev.freshet.catalog.statement;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.freshet.api.definition.Conf;
import dev.freshet.catalog.error.CatalogError;
import dev.freshet.catalog.request.Fields;
import dev.freshet.catalog.request.OptionValueReader;
import dev.freshet.protocol.statement.Arguments;
import dev.freshet.protocol.statement.ResultFormat;
import java.time.Duration;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "A statement to run once.")
public record StatementSpec(
        @Schema(required = true, examples = "SELECT url, count(*) AS n FROM clicks GROUP BY url")
        String sql,

        @JsonDeserialize(contentUsing = OptionValueReader.class)
        Map<String, String> conf,

        @Schema(
                implementation = Object.class,
                description = "An object with the value of each `:name`, or an array with that of each `?`.")
        @JsonDeserialize(using = ArgumentsReader.class)
        @Nullable
        String args,

        @Schema(
                description = "The most rows to return. For JSON 100,000 by default, and 1,000,000 at most.",
                minimum = "0")
        @Nullable
        Long maxRows,

        @Schema(
                description = "By default 45 seconds for JSON, and 10 minutes otherwise. At most 1 hour.",
                examples = "5 minutes")
        @Nullable
        String timeout) {
    private static final long DEFAULT_JSON_ROWS = 100_000;
    private static final long MAX_JSON_ROWS = 1_000_000;
    private static final long MAX_STREAMED_ROWS = 1_000_000_000;

    /** A JSON answer is silent until it is whole, and many proxies give up on a minute's silence. */
    private static final Duration DEFAULT_JSON_TIME = Duration.ofSeconds(45);

    private static final Duration DEFAULT_STREAMED_TIME = Duration.ofMinutes(10);
    private static final Duration MAX_TIME = Duration.ofHours(1);

    public StatementSpec {
        Fields.required(sql, "sql");
        conf = Fields.orEmpty(conf);
    }

    public Conf settings() {
        return Conf.parse(conf);
    }

    Arguments arguments() {
        return args == null ? Arguments.NONE : new Arguments(args);
    }

    long rowLimit(ResultFormat format) {
        if (maxRows == null) {
            return format.isStreamed() ? MAX_STREAMED_ROWS : DEFAULT_JSON_ROWS;
        }
        long most = format.isStreamed() ? MAX_STREAMED_ROWS : MAX_JSON_ROWS;
        if (maxRows < 0 || maxRows > most) {
            throw CatalogError.INVALID_FIELD_VALUE.exception("The field `maxRows` must be from 0 to " + most + "."
                    + (format.isStreamed() ? "" : " For more rows, accept application/x-ndjson or text/csv."));
        }
        return maxRows;
    }

    Duration timeLimit(ResultFormat format) {
        if (timeout == null) {
            return format.isStreamed() ? DEFAULT_STREAMED_TIME : DEFAULT_JSON_TIME;
        }
        Duration limit = Fields.duration(timeout, "timeout");
        if (limit.compareTo(MAX_TIME) > 0 || limit.toMillis() <= 0) {
            throw CatalogError.INVALID_FIELD_VALUE.exception(
                    "The field `timeout` must be from 1 millisecond to 1 hour. For longer work, run a query with the trigger `availableNow`.");
        }
        return limit;
    }
}
