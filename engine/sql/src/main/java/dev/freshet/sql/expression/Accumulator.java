package dev.freshet.sql.expression;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;

/**
 * The states of one aggregate function for many groups, numbered from 0, in arrays. One thread changes it at a time;
 * several may read it at once, as the source of a merge.
 */
public interface Accumulator {
    /** Makes room for groups below {@code groupCount}, in amortised constant time. A new group has seen no rows. */
    void ensureGroups(int groupCount);

    /** Adds row {@code i} of {@code arguments} to group {@code groups[i]}, for each of the chunk's rows. */
    void add(int[] groups, Chunk arguments);

    /**
     * Adds group {@code sourceGroups[i]} of {@code source}, whose rows came later, to group {@code groups[i]}, for
     * each {@code i} below {@code count}. The source is of the same function; it is neither changed nor shared. For a
     * function that does not keep its values, it may be this accumulator, if no group is in both lists.
     */
    void merge(int[] groups, Accumulator source, int[] sourceGroups, int count);

    /** The results of the first {@code count} of the given groups. Their states stay as they are. */
    Column results(int[] groups, int count);

    /** The states of the first {@code count} of the given groups, as a column of the function's state type. */
    Column save(int[] groups, int count);

    /** Replaces the state of group {@code groups[i]} with row {@code i} of {@code states}, for each of its rows. */
    void restore(int[] groups, Column states);

    /** The heap that it holds, roughly, in constant time. */
    long retainedBytes();
}
