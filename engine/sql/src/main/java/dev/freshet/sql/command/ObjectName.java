package dev.freshet.sql.command;

import dev.freshet.api.error.Position;
import java.util.List;

/** The name of a table, a view or a function, with the words before its last dot. */
public record ObjectName(List<String> qualifier, String name, Position position) {}
