package dev.freshet.connectors.parquet;

/**
 * Where a field lies among the arrays and maps around it. Each entry of a column has two levels, and it starts a new
 * value of the field if it repeats nothing deeper and is defined at least this far. Any other entry goes on with an
 * inner list, or stands for an outer one that is null or empty.
 */
record Nesting(int repetition, int definition) {
    /** Outside all arrays and maps, where there is one value for each row. */
    static final Nesting ROWS = new Nesting(0, 0);

    boolean startsValue(int entryRepetition, int entryDefinition) {
        return entryRepetition <= repetition && entryDefinition >= definition;
    }
}
