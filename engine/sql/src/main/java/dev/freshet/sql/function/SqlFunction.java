package dev.freshet.sql.function;

import dev.freshet.sql.expression.Expression;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.ZoneId;

/**
 * Declares a static method as a SQL function. The other methods of its name in the class, if not private, are its
 * overloads. There are two forms.
 *
 * <p><b>On plain values.</b> The Java types of the parameters and the result give the SQL types, and arguments are cast
 * to them. A null argument makes the result null, unless its parameter is {@code @Nullable}. A {@link ZoneId}
 * parameter receives the session's zone, and a {@link Constant} one is prepared from a string.
 *
 * <p><b>On expressions,</b> where the types depend on the arguments or the function has a loop of its own. The method
 * takes a {@link CallSite} and then an {@link Expression} for each argument, and returns the call.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SqlFunction {
    /** The name in lower case, and then any other names. */
    String[] name();

    /** A sentence or two for the manual. */
    String description();

    /** A call, which the manual shows and a test runs. */
    String example();

    /** The example's value cast to a string, or {@code NULL}. */
    String result();

    /** For a function on plain values, what a column's name shows for a last argument that was left out. */
    String[] implied() default {};

    /** Whether a row on which the function fails gives null. An error in an argument still fails the query. */
    boolean nullOnError() default false;

    /** As {@link #nullOnError}, but only where {@code spark.sql.ansi.enabled} is false. */
    boolean nullOnErrorUnlessAnsi() default false;
}
