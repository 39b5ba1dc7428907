package dev.freshet.sql.command;

import dev.freshet.api.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or a parameter of a function.
 *
 * @param fallback a parameter's DEFAULT expression
 */
public record DeclaredColumn(
        String name,
        DataType type,
        @Nullable String fallback,
        @Nullable String comment) {}
