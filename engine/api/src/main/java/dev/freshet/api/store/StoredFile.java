package dev.freshet.api.store;

/**
 * A file or folder, as a listing saw it.
 *
 * @param name the last part of its path
 */
public record StoredFile(String name, boolean isFolder, long size, long modifiedMillis) {}
