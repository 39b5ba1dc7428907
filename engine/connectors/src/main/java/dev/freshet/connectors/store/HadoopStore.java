package dev.freshet.connectors.store;

import dev.freshet.api.option.Options;
import dev.freshet.api.store.FileStore;
import dev.freshet.api.store.StoredFile;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** A folder in HDFS or S3, through a Hadoop client of its own, so that no two connections share an identity. */
final class HadoopStore implements FileStore {
    private static final Configuration DEFAULTS = defaults();

    private final Location.Remote root;
    private final FileSystem files;
    private final Failures failures;

    private HadoopStore(Location.Remote root, FileSystem files, Failures failures) {
        this.root = root;
        this.files = files;
        this.failures = failures;
    }

    private static Configuration defaults() {
        Configuration defaults = new Configuration();
        defaults.setClassLoader(HadoopStore.class.getClassLoader());
        // The runner stops its queries itself, and they still need their files while it does.
        defaults.setBoolean("fs.automatic.close", false);
        return defaults;
    }

    static FileStore open(Location.Remote root, Options options) throws IOException {
        Configuration settings = new Configuration(DEFAULTS);
        (root.isS3() ? S3Options.settings(options) : HdfsOptions.settings(root.authority(), options))
                .forEach(settings::set);
        URI uri = URI.create(root.fileSystem() + "/");
        Failures failures = new Failures(root);
        FileSystem files = failures.explain(root.fileSystem(), () -> {
            try {
                return FileSystem.newInstance(
                        uri, settings, options.find(HdfsOptions.USER).orElse(null));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException(e);
            }
        });
        return new HadoopStore(root, files, failures);
    }

    @Override
    public List<StoredFile> list(String folder) throws IOException {
        org.apache.hadoop.fs.Path path = resolve(folder);
        try {
            // Hadoop lists a file as itself.
            return Stream.of(failures.explain(locate(folder), () -> files.listStatus(path)))
                    .filter(found -> found.getPath().depth() > path.depth())
                    .map(HadoopStore::describe)
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    @Override
    public Optional<StoredFile> stat(String path) throws IOException {
        try {
            return Optional.of(describe(failures.explain(locate(path), () -> files.getFileStatus(resolve(path)))));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private static StoredFile describe(FileStatus file) {
        return new StoredFile(file.getPath().getName(), file.isDirectory(), file.getLen(), file.getModificationTime());
    }

    @Override
    public SeekableByteChannel open(String path) throws IOException {
        return failures.explain(locate(path), () -> {
            FileStatus file = files.getFileStatus(resolve(path));
            return new HadoopChannel(files.open(file.getPath()), file.getLen(), locate(path), failures);
        });
    }

    @Override
    public OutputStream create(String path) throws IOException {
        String place = locate(path);
        FSDataOutputStream file = failures.explain(place, () -> files.create(resolve(path), true));
        return new OutputStream() {
            private boolean isClosed;

            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                failures.run(place, () -> file.write(bytes, from, length));
            }

            @Override
            public void close() throws IOException {
                if (isClosed) {
                    return;
                }
                isClosed = true;
                failures.run(place, () -> {
                    try (file) {
                        // Closing alone leaves the bytes in the data nodes' memory.
                        if (!root.isS3()) {
                            file.hsync();
                        }
                    }
                });
            }
        };
    }

    @Override
    public void put(String path, byte[] bytes) throws IOException {
        int name = path.lastIndexOf('/') + 1;
        String written = root.isS3() ? path : path.substring(0, name) + "." + path.substring(name) + ".draft";
        try (OutputStream file = create(written)) {
            file.write(bytes);
        }
        if (files instanceof DistributedFileSystem hdfs) {
            failures.run(locate(path), () -> hdfs.rename(resolve(written), resolve(path), Rename.OVERWRITE));
        }
    }

    @Override
    public void move(String from, String to) throws IOException {
        org.apache.hadoop.fs.Path source = resolve(from);
        org.apache.hadoop.fs.Path target = resolve(to);
        failures.run(locate(from), () -> {
            if (files instanceof DistributedFileSystem hdfs) {
                hdfs.getFileStatus(source);
                hdfs.mkdirs(target.getParent());
                hdfs.rename(source, target, Rename.NONE);
            } else if (!files.rename(source, target)) {
                throw new IOException("It could not be moved to " + locate(to));
            }
        });
    }

    @Override
    public void delete(String path) throws IOException {
        failures.explain(locate(path), () -> files.delete(resolve(path), true));
    }

    @Override
    public String locate(String path) {
        return root.fileSystem() + root.path() + Location.suffixOf(path);
    }

    @Override
    public Optional<Path> localRoot() {
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        files.close();
    }

    private org.apache.hadoop.fs.Path resolve(String path) {
        String absolute = root.path() + Location.suffixOf(path);
        return new org.apache.hadoop.fs.Path(root.scheme(), root.authority(), absolute.isEmpty() ? "/" : absolute);
    }
}
