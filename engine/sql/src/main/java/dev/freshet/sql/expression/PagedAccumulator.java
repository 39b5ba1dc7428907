package dev.freshet.sql.expression;

import dev.freshet.api.column.Column;

/**
 * An accumulator whose state for a group is an array that only ever grows at its end. It can be saved a page at a time:
 * a full page never changes, so it is saved once, and a large group costs a batch no more than a small one.
 */
public interface PagedAccumulator extends Accumulator {
    /** The values in a full page. It is part of the checkpoint format. */
    int PAGE_VALUES = 128;

    int fullPages(int group);

    /** How many of a group's full pages have been saved or restored. */
    int savedPages(int group);

    /**
     * For each of the groups, its first page that is not saved, as a column of the state type. A page that is full then
     * counts as saved, so a group that is listed again gives the next one.
     */
    Column savePages(int[] groups);

    /**
     * Makes row {@code i} of {@code pages} the page that follows the full ones of group {@code groups[i]}. What the group
     * has of that page must be the start of it. An empty page changes nothing.
     */
    void restorePages(int[] groups, Column pages);
}
