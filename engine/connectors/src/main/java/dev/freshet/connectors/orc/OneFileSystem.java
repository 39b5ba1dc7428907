package dev.freshet.connectors.orc;

import dev.freshet.connectors.columnar.FileBytes;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;

/** The library reads only through a Hadoop file system. This one has a single file, which is already open. */
final class OneFileSystem extends FilterFileSystem {
    /** Empty, so that no configuration file is looked for. It is shared by all readers and writers, and never changed. */
    static final Configuration SETTINGS = new Configuration(false);

    static final Path PATH = new Path("file");

    private final FileBytes file;

    OneFileSystem(FileBytes file) {
        this.file = file;
    }

    @Override
    public FSDataInputStream open(Path path) {
        return new FSDataInputStream(new Input());
    }

    private final class Input extends FSInputStream {
        private long position;

        @Override
        public void seek(long target) {
            position = target;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public boolean seekToNewSource(long target) {
            return false;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = read(position, target, offset, length);
            position += Math.max(read, 0);
            return read;
        }

        @Override
        public int read(long from, byte[] target, int offset, int length) throws IOException {
            if (from >= file.size()) {
                return -1;
            }
            int available = (int) Math.min(length, file.size() - from);
            file.read(from, target, offset, available);
            return available;
        }
    }
}
