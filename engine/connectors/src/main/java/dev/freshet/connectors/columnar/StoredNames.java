package dev.freshet.connectors.columnar;

import dev.freshet.api.type.StructType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The names of a file's columns, or of the fields of one of its structs, matched without regard to case. */
public final class StoredNames {
    private static final int AMBIGUOUS = -2;
    private static final int NAMES_SHOWN = 10;

    private final List<String> names;
    private final Map<String, Integer> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    public StoredNames(List<String> names) {
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            byName.merge(names.get(i), i, (first, second) -> AMBIGUOUS);
        }
    }

    /** The path of a field, for messages. The file's own columns have the empty parent. */
    public static String path(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    /** The position of a name, or -1. Among names that differ only in case, the exact one is taken. */
    public int indexOf(String name) {
        int index = byName.getOrDefault(name, -1);
        if (index != AMBIGUOUS) {
            return index;
        }
        if (Collections.frequency(names, name) != 1) {
            throw new Unreadable("Several columns of the file are named `" + name + "`, apart from letter case. "
                    + "Spell the name exactly as one of them, or write the file with distinct names.");
        }
        return names.indexOf(name);
    }

    /** Refuses a file that has none of a table's columns, and so would give nothing but nulls. */
    public void requireAnyOf(StructType table) {
        if (table.size() > 0 && table.names().stream().noneMatch(byName::containsKey)) {
            throw new Unreadable("The file has none of the table's columns. Its own "
                    + (names.size() > NAMES_SHOWN ? "begin with " : "are ")
                    + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining("`, `", "`", "`"))
                    + ". Correct the table's schema, or move the file out of its folder.");
        }
    }
}
