package dev.freshet.connectors.store;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import dev.freshet.connectors.ConnectorError;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder of this machine. Reading follows a link only to a place below the root, and writing follows none. */
final class LocalStore implements FileStore {
    private final Path root;

    LocalStore(Path root) {
        this.root = root;
    }

    @Override
    public List<StoredFile> list(String folder) throws IOException {
        List<StoredFile> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(followed(resolve(folder)))) {
            for (Path entry : entries) {
                describe(entry).ifPresent(found::add);
            }
        } catch (NoSuchFileException | NotDirectoryException e) {
            return List.of();
        }
        return found;
    }

    @Override
    public Optional<StoredFile> stat(String path) throws IOException {
        return describe(resolve(path));
    }

    private Optional<StoredFile> describe(Path file) throws IOException {
        try {
            BasicFileAttributes found = Files.readAttributes(followed(file), BasicFileAttributes.class);
            return found.isOther()
                    ? Optional.empty()
                    : Optional.of(new StoredFile(
                            Objects.toString(file.getFileName(), ""),
                            found.isDirectory(),
                            found.size(),
                            found.lastModifiedTime().toMillis()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public SeekableByteChannel open(String path) throws IOException {
        return FileChannel.open(followed(resolve(path)));
    }

    @Override
    public OutputStream create(String path) throws IOException {
        Path file = resolve(path);
        Path folder = createParent(file);
        FileChannel channel = openForWriting(file);
        return new FilterOutputStream(Channels.newOutputStream(channel)) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                out.write(bytes, from, length);
            }

            @Override
            public void close() throws IOException {
                try (channel) {
                    if (channel.isOpen()) {
                        channel.force(true);
                        sync(folder);
                    }
                }
            }
        };
    }

    @Override
    public void put(String path, byte[] bytes) throws IOException {
        Path file = resolve(path);
        Path folder = createParent(file);
        Path draft = folder.resolve("." + file.getFileName() + ".draft");
        try (FileChannel channel = openForWriting(draft)) {
            Channels.newOutputStream(channel).write(bytes);
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        sync(folder);
    }

    @Override
    public void move(String from, String to) throws IOException {
        Path source = unfollowed(resolve(from));
        Path target = resolve(to);
        Files.readAttributes(source, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        Path folder = createParent(target);
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        sync(folder);
    }

    @Override
    public void delete(String path) throws IOException {
        try (Stream<Path> tree = Files.walk(unfollowed(resolve(path)))) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (NoSuchFileException e) {
            // It is gone, as the caller wants.
        }
    }

    @Override
    public String locate(String path) {
        return "file:" + resolve(path);
    }

    @Override
    public Optional<Path> localRoot() {
        return Optional.of(root);
    }

    @Override
    public void close() {}

    private Path resolve(String path) {
        return root.resolve(String.join("/", Location.partsOf(path)));
    }

    /** Where a path really leads. What lies outside the root does not exist. */
    private Path followed(Path file) throws IOException {
        Path real = file.toRealPath();
        if (!real.startsWith(root.toRealPath())) {
            throw new NoSuchFileException(file.toString());
        }
        return real;
    }

    /** As {@link #followed}, except that a link at the end stands for itself. */
    private Path unfollowed(Path file) throws IOException {
        return file.equals(root) ? root : followed(parentOf(file)).resolve(file.getFileName());
    }

    private Path createParent(Path file) throws IOException {
        Path folder = parentOf(file);
        boolean isInside = folder.startsWith(root) && !folder.equals(root);
        if (!isInside && Files.isDirectory(folder)) {
            return folder;
        }
        Path above = createParent(folder);
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            try {
                Files.createDirectory(folder);
            } catch (FileAlreadyExistsException e) {
                if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                    throw new FreshetException(
                            ConnectorError.INVALID_PATH,
                            "A folder `" + folder.getFileName()
                                    + "` is needed where there is a file or a link. Remove that, or choose another `path`.",
                            e);
                }
            }
            sync(above);
        }
        return folder;
    }

    private static FileChannel openForWriting(Path file) throws IOException {
        return FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING,
                LinkOption.NOFOLLOW_LINKS);
    }

    private static Path parentOf(Path file) {
        return Objects.requireNonNull(file.getParent());
    }

    private static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        }
    }
}
