package dev.freshet.connectors.file.sink;

/**
 * A whole file that is durable and still hidden.
 *
 * @param staged its name in the sink's hidden folder, which has no space
 * @param target the path within the sink's folder at which it will be shown, which has no line break
 * @param headerBytes how much of it comes before the first row, in a format of lines
 */
record Piece(String staged, String target, String format, long size, int headerBytes) {
    /** The partition's folders, each with a slash after it. */
    String partition() {
        return target.substring(0, target.lastIndexOf('/') + 1);
    }
}
