package dev.freshet.sql.analyzer;

import dev.freshet.api.error.Position;
import dev.freshet.api.option.Durations;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Micros;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.sql.cast.Casts;
import dev.freshet.sql.expression.Attribute;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.TimeWindow;
import dev.freshet.sql.syntax.Over;
import dev.freshet.sql.syntax.Select;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The time window or session window of one SELECT. The first call adds a column; any other must be the same window.
 */
final class Windows implements Names {
    private static final String TIME = "window";
    private static final String SESSION = "session_window";
    static final Set<String> NAMES = Set.of(TIME, SESSION);

    private final Analysis analysis;
    private final Relation input;
    private final Scope added;
    private final Set<Over.Ordering> searched = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable Window window;

    /**
     * @param definition equal for calls that mean the same
     * @param plan adds the column to the input, for a SELECT at some place
     */
    private record Window(List<Object> definition, Attribute column, Function<Position, Plan> plan) {}

    Windows(Relation input, Analysis analysis) {
        this.analysis = analysis;
        this.input = input;
        this.added = new Scope(analysis);
    }

    /** Finds the calls of a SELECT ahead of time, as {@code window.start} may be written before the call is. */
    void discover(Select select) {
        Stream.of(select.groupBy().stream(), select.items().stream(), Stream.ofNullable(select.qualify()))
                .flatMap(terms -> terms)
                .forEach(term -> discover(term, select));
    }

    private void discover(Term term, Select select) {
        analysis.charge(1);
        if (term instanceof Term.Invocation call && NAMES.contains(call.name())) {
            resolve(call);
            return;
        }
        List<Term> parts = term instanceof Term.Windowed call && call.over() instanceof Over.Reference
                ? Stream.concat(call.children().stream(), namedWindowTerms(call, select))
                        .toList()
                : term.children();
        for (Term part : parts) {
            discover(part, select);
        }
    }

    /** Each named window is looked into once, since one may name itself. */
    private Stream<Term> namedWindowTerms(Term.Windowed call, Select select) {
        Over.Ordering named = OverCalls.window(call, select);
        return searched.add(named) ? named.terms().stream() : Stream.empty();
    }

    boolean isPresent() {
        return window != null;
    }

    /** The input, with the window's column if there is one. */
    Plan plan(Position position) {
        return window == null ? input.plan() : window.plan().apply(position);
    }

    Attribute resolve(Term.Invocation call) {
        List<Expression> arguments =
                Resolver.of("a window", input.scope(), analysis).arguments(call);
        Window called = call.name().equals(TIME) ? timeWindow(call, arguments) : session(call, arguments);
        if (window == null) {
            window = called;
            added.add(null, List.of(called.column()));
        } else if (!called.definition().equals(window.definition())) {
            throw AnalysisError.MULTIPLE_TIME_WINDOWS.at(
                    call.position(), "One SELECT can have only one time window, and this one differs from another.");
        }
        return window.column();
    }

    private Window timeWindow(Term.Invocation call, List<Expression> arguments) {
        Arguments.checkCount(call, arguments, 2, 4);
        Expression time = time(call, arguments.get(0));
        Duration size = length(call, arguments.get(1));
        Duration slide = arguments.size() > 2 ? length(call, arguments.get(2)) : size;
        Duration offset = arguments.size() > 3 ? length(call, arguments.get(3)) : Duration.ZERO;
        check(call.position(), size, slide, offset);
        Attribute column = column(TIME, time);
        analysis.windowColumns().addTimeWindow(column, size);
        return new Window(
                List.of(time, size, slide, offset),
                column,
                position -> analysis.add(new TimeWindow(input.plan(), time, size, slide, offset, column), position));
    }

    private Window session(Term.Invocation call, List<Expression> arguments) {
        Arguments.checkCount(call, arguments, 2, 2);
        Expression time = time(call, arguments.get(0));
        Expression gap = Sessions.gap(call, arguments.get(1), analysis);
        Attribute column = column(SESSION, time);
        analysis.windowColumns().addSession(column);
        return new Window(
                List.of(time, gap),
                column,
                position -> Sessions.spans(input.plan(), time, gap, column, position, analysis));
    }

    private Attribute column(String name, Expression time) {
        StructType bounds = StructType.of(new Field("start", time.type()), new Field("end", time.type()));
        return analysis.attribute(name, bounds, WindowColumns.isEventTime(time));
    }

    private Expression time(Term.Invocation call, Expression time) {
        DataType type = time.type();
        if (type == SimpleType.TIMESTAMP || type == SimpleType.TIMESTAMP_NTZ) {
            return time;
        }
        if (type == SimpleType.STRING || type == SimpleType.DATE || type == SimpleType.VOID) {
            return Casts.implicitCast(time, SimpleType.TIMESTAMP, analysis.conf());
        }
        if (type instanceof StructType struct && struct.names().equals(List.of("start", "end"))) {
            return analysis.call("window_time", time);
        }
        throw Arguments.wrongType(call, "a timestamp first (timestamp_seconds and timestamp_millis make one)", time);
    }

    /** Besides text, Spark takes a whole number, as microseconds. */
    private static Duration length(Term.Invocation call, Expression argument) {
        Object value = argument instanceof Literal literal ? literal.value() : null;

        if (value instanceof Integer || value instanceof Long) {
            return Micros.toDuration(((Number) value).longValue());
        }
        if (!(value instanceof String text)) {
            throw Arguments.wrongType(call, "its lengths as strings such as '10 minutes'", argument);
        }
        try {
            return Durations.parseSigned(text);
        } catch (IllegalArgumentException e) {
            throw AnalysisError.CANNOT_PARSE_INTERVAL.at(
                    call.position(), "A window needs " + e.getMessage() + ", not '" + text + "'.");
        }
    }

    private static void check(Position position, Duration size, Duration slide, Duration offset) {
        if (size.compareTo(Duration.ZERO) <= 0 || slide.compareTo(Duration.ZERO) <= 0) {
            throw AnalysisError.VALUE_OUT_OF_RANGE.at(position, "A window's size and slide must be above zero.");
        }
        if (slide.compareTo(size) > 0) {
            throw AnalysisError.PARAMETER_CONSTRAINT_VIOLATION.at(
                    position, "A window's slide cannot exceed its size. The order is window(time, size, slide).");
        }
        if (offset.abs().compareTo(slide) >= 0) {
            throw AnalysisError.PARAMETER_CONSTRAINT_VIOLATION.at(
                    position, "A window's offset must be shorter than its slide.");
        }
        if (slide.multipliedBy(SqlLimits.MAX_OVERLAPPING_WINDOWS).compareTo(size) < 0) {
            throw SqlLimits.exceeded("Each row would fall in more than " + SqlLimits.MAX_OVERLAPPING_WINDOWS
                            + " windows. Use a longer slide.")
                    .at(position);
        }
    }

    @Override
    public Optional<Expression> find(Term.Name name) {
        return added.find(name);
    }

    @Override
    public List<String> suggestions(Term.Name name) {
        return added.suggestions(name);
    }
}
