package dev.freshet.sql.function;

import dev.freshet.api.definition.Conf;
import dev.freshet.sql.expression.Expression;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A function as it is declared: an annotated method and its overloads. */
public final class Definition {
    private final String family;
    private final Method method;
    private final SqlFunction declaration;

    Definition(String family, Method method, SqlFunction declaration) {
        this.family = family;
        this.method = method;
        this.declaration = declaration;
    }

    /** The section of the manual that lists it. */
    public String family() {
        return family;
    }

    public SqlFunction declaration() {
        return declaration;
    }

    /** The names of the parameters of each overload, shortest first. A repeated one ends in three dots. */
    public List<List<String>> parameterLists() {
        return overloads().stream()
                .map(Overload::parameterNames)
                .distinct()
                .sorted(Comparator.<List<String>>comparingInt(List::size).thenComparing(Object::toString))
                .toList();
    }

    Expression resolve(String name, List<Expression> arguments, Conf conf) {
        boolean nullOnError = declaration.nullOnError() || (declaration.nullOnErrorUnlessAnsi() && !conf.isAnsi());
        CallSite site = new CallSite(name, conf, nullOnError);
        return overloads().stream()
                .filter(overload -> overload.accepts(arguments.size()))
                .min(Comparator.comparingInt(overload -> overload.distance(arguments, conf)))
                .orElseThrow(() -> site.wrongCount(describeParameters(), arguments.size()))
                .resolve(site, arguments, notation(arguments.size()));
    }

    private Notation notation(int count) {
        boolean isShort = overloads().stream().anyMatch(overload -> overload.accepts(count + 1));
        List<String> implied = isShort ? List.of(declaration.implied()) : List.of();
        return (name, given) -> Notation.CALL.write(
                name, Stream.concat(given.stream(), implied.stream()).toList());
    }

    private String describeParameters() {
        return parameterLists().stream()
                .map(names -> "(" + String.join(", ", names) + ")")
                .collect(Collectors.joining(" or "));
    }

    private List<Overload> overloads() {
        return Stream.of(method.getDeclaringClass().getDeclaredMethods())
                .filter(other -> other.getName().equals(method.getName()) && !Modifier.isPrivate(other.getModifiers()))
                .map(Overload::new)
                .toList();
    }
}
