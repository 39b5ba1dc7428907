package dev.freshet.sql.function;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.error.Suggestions;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.collection.ArrayBuilding;
import dev.freshet.sql.function.collection.ArraySearches;
import dev.freshet.sql.function.collection.ArraySets;
import dev.freshet.sql.function.collection.Maps;
import dev.freshet.sql.function.collection.Sequences;
import dev.freshet.sql.function.collection.Structs;
import dev.freshet.sql.function.collection.Subscripts;
import dev.freshet.sql.function.csv.CsvFunctions;
import dev.freshet.sql.function.datetime.DateArithmetic;
import dev.freshet.sql.function.datetime.DateConstructors;
import dev.freshet.sql.function.datetime.DateFields;
import dev.freshet.sql.function.datetime.DateTexts;
import dev.freshet.sql.function.datetime.Epochs;
import dev.freshet.sql.function.datetime.TimeZones;
import dev.freshet.sql.function.json.JsonFunctions;
import dev.freshet.sql.function.lambda.ArrayLambdas;
import dev.freshet.sql.function.lambda.MapLambdas;
import dev.freshet.sql.function.number.Bits;
import dev.freshet.sql.function.number.Chance;
import dev.freshet.sql.function.number.Hashes;
import dev.freshet.sql.function.number.Powers;
import dev.freshet.sql.function.number.Rounding;
import dev.freshet.sql.function.number.Trigonometry;
import dev.freshet.sql.function.operator.Arithmetic;
import dev.freshet.sql.function.operator.Comparisons;
import dev.freshet.sql.function.operator.Conditionals;
import dev.freshet.sql.function.operator.Conversions;
import dev.freshet.sql.function.operator.Logic;
import dev.freshet.sql.function.string.Edits;
import dev.freshet.sql.function.string.Encodings;
import dev.freshet.sql.function.string.Formatting;
import dev.freshet.sql.function.string.Joins;
import dev.freshet.sql.function.string.NumberTexts;
import dev.freshet.sql.function.string.Patterns;
import dev.freshet.sql.function.string.Searches;
import dev.freshet.sql.function.string.Splits;
import dev.freshet.sql.function.string.Substrings;
import dev.freshet.sql.function.string.Urls;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The scalar functions and operators, by name. It is immutable, and safe for any number of threads. */
public final class FunctionRegistry {
    private static final FunctionRegistry BUILT_IN = new FunctionRegistry();

    private final Map<String, Definition> definitions = new TreeMap<>();

    private FunctionRegistry() {
        add("Operators", Arithmetic.class, Comparisons.class, Logic.class);
        add("Conditionals", Conditionals.class);
        add("Types and checks", Conversions.class);
        add("Numbers", Rounding.class, Powers.class, Trigonometry.class, Chance.class);
        add("Bits and hashes", Bits.class, Hashes.class);
        add(
                "Strings",
                Substrings.class,
                Searches.class,
                Edits.class,
                Joins.class,
                Formatting.class,
                NumberTexts.class,
                Encodings.class);
        add("Patterns", Patterns.class, Splits.class);
        add("URLs", Urls.class);
        add(
                "Dates and times",
                DateFields.class,
                DateArithmetic.class,
                DateTexts.class,
                DateConstructors.class,
                Epochs.class,
                TimeZones.class);
        add("Arrays", ArrayBuilding.class, ArraySearches.class, ArraySets.class, Sequences.class, Subscripts.class);
        add("Maps and structs", Maps.class, Structs.class);
        add("Higher-order functions", ArrayLambdas.class, MapLambdas.class);
        add("CSV", CsvFunctions.class);
        add("JSON", JsonFunctions.class);
    }

    private void add(String family, Class<?>... classes) {
        for (Class<?> declaring : classes) {
            for (Method method : declaring.getDeclaredMethods()) {
                SqlFunction declaration = method.getAnnotation(SqlFunction.class);
                if (declaration != null) {
                    add(new Definition(family, method, declaration));
                }
            }
        }
    }

    private void add(Definition definition) {
        for (String name : definition.declaration().name()) {
            if (definitions.put(name, definition) != null) {
                throw new IllegalStateException("Two functions are named " + name);
            }
        }
    }

    public static FunctionRegistry builtIn() {
        return BUILT_IN;
    }

    /** Types a call, and casts its arguments as needed. The name may be in any letter case. */
    public Expression resolve(String name, List<Expression> arguments, Conf conf) {
        String key = name.toLowerCase(Locale.ROOT);
        Definition definition = definitions.get(key);
        if (definition == null) {
            throw ExpressionError.UNRESOLVED_ROUTINE.exception(
                    "There is no function `" + name + "`." + Suggestions.didYouMean(name, names()));
        }
        return definition.resolve(key, arguments, conf);
    }

    public boolean contains(String name) {
        return definitions.containsKey(name.toLowerCase(Locale.ROOT));
    }

    /** Every name, in alphabetical order. */
    public Set<String> names() {
        return Collections.unmodifiableSet(definitions.keySet());
    }

    /** Every function once, however many names it has. */
    public List<Definition> definitions() {
        return definitions.values().stream().distinct().toList();
    }
}
