package dev.freshet.sql.parser;

import dev.freshet.api.definition.DropDuplicatesDefinition;
import dev.freshet.api.error.Position;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.command.Clauses;
import dev.freshet.sql.command.DeclaredColumn;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the columns and the clauses of CREATE TABLE or CREATE VIEW. The clauses come in any order, each once. */
final class ClauseReader {
    private static final String[] UNITS = Stream.of(
                    "YEAR", "MONTH", "WEEK", "DAY", "HOUR", "MINUTE", "SECOND", "MILLISECOND", "MICROSECOND")
            .flatMap(unit -> Stream.of(unit, unit + "S"))
            .toArray(String[]::new);

    private final Cursor cursor;
    private final Set<String> seen = new HashSet<>();
    private final List<DeclaredColumn> columns = new ArrayList<>();
    private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> partitionBy = new ArrayList<>();
    private @Nullable String format;
    private @Nullable String connection;
    private @Nullable String comment;
    private @Nullable String refreshInterval;
    private Clauses.@Nullable Watermark watermark;
    private @Nullable DropDuplicatesDefinition dropDuplicates;

    ClauseReader(Cursor cursor) {
        this.cursor = cursor;
    }

    /** Reads {@code name type}, and what may follow. Only a function's parameter has a default. */
    static DeclaredColumn column(Cursor cursor, boolean isParameter) {
        String name = cursor.name();
        if (cursor.sees(":")) {
            cursor.next();
        }
        DataType type = cursor.type();
        String fallback = null;
        if (!isParameter) {
            cursor.takes("NOT", "NULL");
        } else if (cursor.takes("DEFAULT")) {
            int start = cursor.index();
            cursor.skipTo(",", ")", "COMMENT");
            fallback = cursor.since(start).text();
        }
        return new DeclaredColumn(name, type, fallback, cursor.takes("COMMENT") ? cursor.string() : null);
    }

    /** Reads the list of a table's columns, among which the watermark may stand. */
    void readColumns() {
        cursor.list(() -> {
            if (!(cursor.seesAhead(2, "DELAY") && takesWatermark())) {
                columns.add(column(cursor, false));
            }
        });
    }

    /** Those of the list, and then those that PARTITIONED BY declares. */
    List<DeclaredColumn> columns() {
        return List.copyOf(columns);
    }

    Clauses read(boolean isTable) {
        boolean found = true;
        while (found) {
            found = takesShared() || (isTable && takesOfTable());
        }
        if (cursor.seesAny("TBLPROPERTIES", "CLUSTERED", "CLUSTER", "STORED", "ROW", "SKEWED", "LIKE")) {
            Position position = cursor.position();
            throw Unsupported.feature(
                    "The clause " + Tokens.upperCase(cursor.next()),
                    "Describe a table with USING, OPTIONS and PARTITIONED BY.",
                    position);
        }
        return new Clauses(
                format,
                connection,
                options,
                List.copyOf(partitionBy),
                comment,
                seen.contains("STATIC"),
                refreshInterval,
                watermark,
                dropDuplicates);
    }

    private boolean takesShared() {
        if (takes("COMMENT")) {
            comment = cursor.string();
        } else if (takes("DROP", "DUPLICATES")) {
            dropDuplicates = new DropDuplicatesDefinition(
                    cursor.sees("(") ? cursor.names() : List.of(), cursor.takes("WITHIN", "WATERMARK"));
        } else {
            return takesWatermark();
        }
        return true;
    }

    private boolean takesWatermark() {
        if (!takes("WATERMARK")) {
            return false;
        }
        String column = cursor.name();
        cursor.expect("DELAY", "OF");
        watermark = new Clauses.Watermark(column, interval());
        return true;
    }

    private boolean takesOfTable() {
        if (takes("USING")) {
            format = cursor.name().toLowerCase(Locale.ROOT);
        } else if (takes("CONNECTION")) {
            connection = cursor.seesString() ? cursor.string() : cursor.name();
        } else if (takes("OPTIONS")) {
            cursor.list(this::option);
        } else if (takes("LOCATION")) {
            put(cursor.position(), "path", cursor.string());
        } else if (takes("PARTITIONED", "BY")) {
            cursor.list(this::partitionColumn);
        } else if (takes("STATIC")) {
            refreshInterval = cursor.takes("REFRESH", "EVERY") ? interval() : null;
        } else {
            return false;
        }
        return true;
    }

    private boolean takes(String... words) {
        Position position = cursor.position();
        boolean found = cursor.takes(words);
        String clause = String.join(" ", words);
        if (found && !seen.add(clause)) {
            throw SyntaxError.DUPLICATE_CLAUSES.at(position, "The clause " + clause + " is given twice. Keep one.");
        }
        return found;
    }

    private void option() {
        Position position = cursor.position();
        StringBuilder key = new StringBuilder(cursor.seesString() ? cursor.string() : cursor.name());
        while (cursor.sees(".")) {
            key.append(cursor.next().getText()).append(cursor.name());
        }
        cursor.takes("=");
        put(position, key.toString(), cursor.constant());
    }

    private void put(Position position, String key, String value) {
        if (options.put(key, value) != null) {
            throw SyntaxError.DUPLICATE_KEY.at(
                    position,
                    "The option `" + Tokens.excerpt(key) + "` is given twice. Keep one."
                            + (key.equalsIgnoreCase("path") ? " LOCATION is the option `path`." : ""));
        }
    }

    private void partitionColumn() {
        if (cursor.seesAhead(1, "(")) {
            throw Unsupported.feature(
                    "Partitioning by an expression", "Partition by a column that holds it.", cursor.position());
        }
        if (cursor.seesAhead(1, ",") || cursor.seesAhead(1, ")")) {
            partitionBy.add(cursor.name());
        } else {
            DeclaredColumn column = column(cursor, false);
            columns.add(column);
            partitionBy.add(column.name());
        }
    }

    /** Reads {@code INTERVAL 10 MINUTES} or {@code INTERVAL '10 minutes'} as the text that the REST routes take. */
    private String interval() {
        cursor.takes("INTERVAL");
        List<String> words = new ArrayList<>();
        do {
            words.add(cursor.constant());
            if (cursor.seesAny(UNITS)) {
                words.add(Tokens.lowerCase(cursor.next()));
            }
        } while (cursor.seesNumber() || cursor.seesString());
        return String.join(" ", words);
    }
}
