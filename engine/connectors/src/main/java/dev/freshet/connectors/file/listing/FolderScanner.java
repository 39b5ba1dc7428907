package dev.freshet.connectors.file.listing;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Finds the files on a local disk. An unchanged folder costs one {@code stat}. */
final class FolderScanner implements Scanner {
    private final Path root;
    private final Selection selection;
    private final Predicate<String> isKnown;
    private final LongSupplier nanoTime;
    private final Folder top;

    FolderScanner(Path root, Selection selection, Predicate<String> isKnown, LongSupplier nanoTime) {
        this.root = root;
        this.selection = selection;
        this.isKnown = isKnown;
        this.nanoTime = nanoTime;
        this.top = new Folder(root, "", 0);
    }

    @Override
    public List<InputFile> scan() throws IOException {
        List<InputFile> found = new ArrayList<>();
        if (!Files.isRegularFile(root)) {
            top.scan(found);
        } else if (selection.globDepth() == 0 && !isKnown.test("")) {
            addUnlessEmpty("", Files.readAttributes(root, BasicFileAttributes.class), found);
        }
        return found;
    }

    @Override
    public Optional<InputFile> current(String path) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(root.resolve(path), BasicFileAttributes.class);
            return file.isRegularFile() ? Optional.of(describe(path, file)) : Optional.empty();
        } catch (FileSystemException outOfReach) {
            return Optional.empty();
        }
    }

    private static boolean addUnlessEmpty(String path, BasicFileAttributes file, List<InputFile> found) {
        return file.size() > 0 && found.add(describe(path, file));
    }

    private static InputFile describe(String path, BasicFileAttributes file) {
        return new InputFile(path, file.size(), file.lastModifiedTime().to(TimeUnit.MICROSECONDS));
    }

    private final class Folder {
        private final Path path;
        private final String prefix;
        private final int depth;
        private final FolderStamp stamp = new FolderStamp(nanoTime);
        private final Map<String, Folder> children = new HashMap<>();

        /** Entries that can become readable without a change to this folder: empty files, and links. */
        private List<Path> unready = new ArrayList<>();

        Folder(Path path, String prefix, int depth) {
            this.path = path;
            this.prefix = prefix;
            this.depth = depth;
        }

        /** Adds the new files at and below this folder, and says whether the folder is there. */
        boolean scan(List<InputFile> found) throws IOException {
            try {
                if (stamp.needsListing(path)) {
                    try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                        examineAll(entries, found);
                    }
                } else if (!unready.isEmpty()) {
                    examineAll(unready, found);
                }
            } catch (NoSuchFileException | NotDirectoryException e) {
                return false;
            } catch (DirectoryIteratorException e) {
                throw new IOException(e.getMessage(), e);
            }
            for (Iterator<Folder> each = children.values().iterator(); each.hasNext(); ) {
                if (!each.next().scan(found)) {
                    each.remove();
                }
            }
            return true;
        }

        private void examineAll(Iterable<Path> entries, List<InputFile> found) throws IOException {
            List<Path> left = new ArrayList<>();
            for (Path entry : entries) {
                String name = entry.getFileName().toString();
                if (!Selection.isHidden(name) && !isKnown.test(prefix + name) && !examine(entry, name, found)) {
                    left.add(entry);
                }
            }
            unready = left;
        }

        /** Returns false for an entry that must be looked at again. */
        private boolean examine(Path entry, String name, List<InputFile> found) throws IOException {
            BasicFileAttributes attributes;
            try {
                attributes = Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            } catch (NoSuchFileException removedSinceTheListing) {
                return true;
            }
            if (attributes.isDirectory()) {
                if (selection.admitsFolder(depth, name)) {
                    children.computeIfAbsent(name, unused -> new Folder(entry, prefix + name + "/", depth + 1));
                }
                return true;
            }
            children.remove(name);
            if (!selection.admitsFile(depth, name)) {
                return true;
            }
            if (attributes.isSymbolicLink()) {
                try {
                    Path target = entry.toRealPath();
                    if (!target.startsWith(root.toRealPath())) {
                        return true;
                    }
                    attributes = Files.readAttributes(target, BasicFileAttributes.class);
                } catch (FileSystemException dangling) {
                    return false;
                }
            }
            return !attributes.isRegularFile() || addUnlessEmpty(prefix + name, attributes, found);
        }
    }
}
