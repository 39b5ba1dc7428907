package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.api.text.DateTimeText;
import dev.freshet.api.text.Zone;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.syntax.Parameters;
import dev.freshet.sql.syntax.Term;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Reads literals into typed values. */
final class Literals {
    private final Zone zone;

    private final Markers markers;

    Literals(ZoneId zone) {
        this(zone, Parameters.NONE);
    }

    Literals(ZoneId zone, Parameters parameters) {
        this.zone = Zone.of(zone);
        this.markers = new Markers(parameters);
    }

    /** The value that was given for a marker. */
    Term read(SqlParser.ParameterContext marker) {
        return markers.bind(marker);
    }

    Literal read(SqlParser.LiteralContext context) {
        if (context instanceof SqlParser.BooleanLiteralContext truth) {
            return new Literal(truth.TRUE() != null, SimpleType.BOOLEAN);
        } else if (context instanceof SqlParser.NumberLiteralContext) {
            return Numbers.read(context.getText(), Tokens.position(context));
        } else if (context instanceof SqlParser.StringLiteralContext pieces) {
            return new Literal(
                    pieces.STRING().stream().map(Strings::read).collect(Collectors.joining()), SimpleType.STRING);
        } else if (context instanceof SqlParser.IntervalLiteralContext interval) {
            return Intervals.read(interval.interval());
        } else if (context instanceof SqlParser.TypedLiteralContext typed) {
            String type = Tokens.upperCase(typed.getStart());
            String text = Strings.read(typed.STRING());
            Position position = Tokens.position(context);
            return typed(type, text, position)
                    .orElseThrow(() -> SyntaxError.INVALID_TYPED_LITERAL.at(
                            position,
                            "'" + Tokens.excerpt(text) + "' is not a valid " + type + " literal. One looks like " + type
                                    + " '" + example(type) + "'."));
        }
        return new Literal(null, SimpleType.VOID);
    }

    private Optional<Literal> typed(String type, String text, Position position) {
        String time = text.strip().equalsIgnoreCase("epoch") ? "1970-01-01 00:00:00Z" : text;
        return switch (type) {
            case "DATE" -> literal(DateTimeText.parseDate(time), LocalDate::ofEpochDay, SimpleType.DATE);
            case "TIMESTAMP", "TIMESTAMP_LTZ" ->
                literal(DateTimeText.parseTimestamp(time, zone), Micros::toInstant, SimpleType.TIMESTAMP);
            case "TIMESTAMP_NTZ" ->
                literal(DateTimeText.parseTimestampNtz(time), Micros::toLocalDateTime, SimpleType.TIMESTAMP_NTZ);
            case "INTERVAL" -> Intervals.ofAmounts(text, position);
            case "X" -> binary(text);
            default ->
                throw SyntaxError.UNSUPPORTED_TYPED_LITERAL.at(
                        position,
                        "A string cannot follow `" + Tokens.excerpt(type) + "`. Only DATE, TIMESTAMP, TIMESTAMP_LTZ,"
                                + " TIMESTAMP_NTZ, INTERVAL and X begin a literal; an alias goes in backticks.");
        };
    }

    private static String example(String type) {
        return switch (type) {
            case "DATE" -> "2026-03-02";
            case "INTERVAL" -> "1 day 2 hours";
            case "X" -> "1F8B";
            default -> "2026-03-02 12:30:00";
        };
    }

    static Optional<Literal> literal(OptionalLong number, LongFunction<Object> value, DataType type) {
        return number.isEmpty() ? Optional.empty() : Optional.of(new Literal(value.apply(number.getAsLong()), type));
    }

    private static Optional<Literal> binary(String digits) {
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            return Optional.empty();
        }
        String even = digits.length() % 2 == 0 ? digits : "0" + digits;
        return Optional.of(new Literal(HexFormat.of().parseHex(even), SimpleType.BINARY));
    }
}
