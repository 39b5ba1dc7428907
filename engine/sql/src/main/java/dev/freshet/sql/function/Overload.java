package dev.freshet.sql.function;

import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Coercion;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.ResultLimits;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method of a function, and the adapter that lifts it over columns if it is written on plain values. */
final class Overload {
    /** Where several overloads would take an argument after a cast, the one whose type comes first here wins. */
    private static final List<DataType> PREFERENCE =
            List.of(SimpleType.DOUBLE, SimpleType.BIGINT, SimpleType.TIMESTAMP, SimpleType.STRING);

    private static final int NO_MATCH = 1_000;

    private final Method method;
    /** The parameters that receive arguments, without those that are injected. */
    private final List<Parameter> parameters;

    Overload(Method method) {
        this.method = method;
        parameters = Stream.of(method.getParameters())
                .filter(parameter -> parameter.getType() != CallSite.class && parameter.getType() != ZoneId.class)
                .toList();
        method.setAccessible(true);
    }

    List<String> parameterNames() {
        return parameters.stream()
                .map(parameter -> parameter.getName() + (parameter.isVarArgs() ? "..." : ""))
                .toList();
    }

    boolean accepts(int count) {
        return method.isVarArgs() ? count >= parameters.size() - 1 : count == parameters.size();
    }

    /** How far the arguments are from this overload's types: 0 if none needs a cast. */
    int distance(List<Expression> arguments, Conf conf) {
        int distance = 0;
        for (int i = 0; !takesExpressions() && i < arguments.size(); i++) {
            DataType given = arguments.get(i).type();
            DataType wanted = typeOf(i);
            if (!Coercion.canCastImplicitly(given, wanted, conf)) {
                distance += NO_MATCH;
            } else if (!given.equals(wanted)) {
                distance += 1 + (PREFERENCE.contains(wanted) ? PREFERENCE.indexOf(wanted) : PREFERENCE.size());
            }
        }
        return distance;
    }

    /** The notation is for a method on plain values; one on expressions chooses its own. */
    Expression resolve(CallSite site, List<Expression> arguments, Notation notation) {
        if (takesExpressions()) {
            return (Expression) Objects.requireNonNull(invoke(method, bind(site, arguments.toArray())));
        }
        List<Expression> cast = IntStream.range(0, arguments.size())
                .mapToObj(i -> site.as(typeOf(i), arguments.get(i)))
                .toList();
        for (int i = 0; i < cast.size(); i++) {
            ArgumentReader.checkConstant(parameterOf(i), cast.get(i), site.zone());
        }
        CallBuilder builder = site.returning(JavaTypes.sqlType(method.getGenericReturnType()), cast)
                .written(notation);
        if (parameters.stream().anyMatch(JavaTypes::isNullable)) {
            builder.takingNulls();
        }
        return builder.perThread((call, context) -> lift(call, site.zone()));
    }

    private boolean takesExpressions() {
        return method.getReturnType() == Expression.class;
    }

    private Parameter parameterOf(int argument) {
        return parameters.get(Math.min(argument, parameters.size() - 1));
    }

    private DataType typeOf(int argument) {
        return JavaTypes.sqlType(parameterOf(argument));
    }

    private Kernel lift(Call call, ZoneId zone) {
        int count = call.arguments().size();
        ArgumentReader[] readers = new ArgumentReader[count];
        Arrays.setAll(
                readers,
                i -> new ArgumentReader(parameterOf(i), call.arguments().get(i), zone));
        boolean passesThrough = !method.isVarArgs() && method.getParameterCount() == count;
        @Nullable Object[] values = new Object[count];
        return in -> {
            ColumnBuilder out = in.newBuilder();
            ResultLimits limits = new ResultLimits();
            for (int row = 0; row < in.size(); row++) {
                boolean skipped = in.isNull(row);
                for (int i = 0; i < count && !skipped; i++) {
                    values[i] = readers[i].read(in.column(i), row);
                    skipped = values[i] == null && !readers[i].takesNull();
                }
                out.appendValue(
                        skipped ? null : limits.count(invoke(method, passesThrough ? values : bind(zone, values))));
            }
            return out.build();
        };
    }

    /** The method's arguments: what is injected, which comes first, then the values, with any repeated ones packed. */
    private @Nullable Object[] bind(Object injected, @Nullable Object[] values) {
        @Nullable Object[] bound = new Object[method.getParameterCount()];
        int first = bound.length - parameters.size();
        int single = parameters.size() - (method.isVarArgs() ? 1 : 0);
        Arrays.fill(bound, 0, first, injected);
        System.arraycopy(values, 0, bound, first, single);
        if (method.isVarArgs()) {
            Object rest = Array.newInstance(parameterOf(single).getType().getComponentType(), values.length - single);
            for (int i = single; i < values.length; i++) {
                Array.set(rest, i - single, values[i]);
            }
            bound[bound.length - 1] = rest;
        }
        return bound;
    }

    static @Nullable Object invoke(Method method, @Nullable Object... arguments) {
        try {
            return method.invoke(null, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : FreshetException.from(e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
