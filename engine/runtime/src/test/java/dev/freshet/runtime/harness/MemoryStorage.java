package dev.freshet.runtime.harness;

import dev.freshet.runtime.checkpoint.Storage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A checkpoint folder in memory that can fail at a chosen step, and lose what was not synced. */
public final class MemoryStorage implements Storage {
    private final Map<String, Content> files = new HashMap<>();
    private int stepsUntilCrash = Integer.MAX_VALUE;
    private int syncs;

    private static final class Content {
        byte[] bytes = {};
        int synced;
    }

    /** Makes the writing step after the next {@code steps} fail, and all that follow it. */
    public synchronized void crashAfter(int steps) {
        stepsUntilCrash = steps;
    }

    public synchronized boolean hasCrashed() {
        return stepsUntilCrash < 0;
    }

    /** Comes back as after a power cut: of what was not synced some is lost from the end, and some from the middle. */
    public synchronized void reboot(Random random) {
        stepsUntilCrash = Integer.MAX_VALUE;
        for (Content file : new TreeMap<>(files).values()) {
            int length = file.synced + random.nextInt(file.bytes.length - file.synced + 1);
            file.bytes = Arrays.copyOf(file.bytes, length);
            if (length > file.synced && random.nextBoolean()) {
                int from = file.synced + random.nextInt(length - file.synced);
                Arrays.fill(file.bytes, from, Math.min(length, from + 16), (byte) 0);
            }
            file.synced = length;
        }
    }

    public synchronized int syncs() {
        return syncs;
    }

    /** The file's own bytes, for a test to damage. */
    public synchronized byte[] bytes(String name) {
        return files.get(name).bytes;
    }

    public synchronized void truncate(String name, int length) {
        files.get(name).bytes = Arrays.copyOf(bytes(name), length);
    }

    public synchronized MemoryStorage copy() {
        MemoryStorage copy = new MemoryStorage();
        files.forEach((name, content) -> {
            Content same = new Content();
            same.bytes = content.bytes.clone();
            same.synced = content.synced;
            copy.files.put(name, same);
        });
        return copy;
    }

    @Override
    public synchronized List<String> list() {
        return files.keySet().stream().sorted().toList();
    }

    @Override
    public synchronized boolean exists(String name) {
        return files.containsKey(name);
    }

    @Override
    public synchronized long size(String name) throws IOException {
        return content(name).bytes.length;
    }

    @Override
    public synchronized InputStream read(String name) throws IOException {
        return new ByteArrayInputStream(content(name).bytes);
    }

    @Override
    public synchronized Appender create(String name) throws IOException {
        step();
        Content file = new Content();
        if (files.putIfAbsent(name + UNPUBLISHED, file) != null) {
            throw new FileAlreadyExistsException(name);
        }
        return new Appender() {
            @Override
            public void append(byte[] bytes, int length) throws IOException {
                synchronized (MemoryStorage.this) {
                    step();
                    file.bytes = Arrays.copyOf(file.bytes, file.bytes.length + length);
                    System.arraycopy(bytes, 0, file.bytes, file.bytes.length - length, length);
                }
            }

            @Override
            public void sync() throws IOException {
                syncContent(file);
            }

            @Override
            public void publish() throws IOException {
                sync();
                rename(name + UNPUBLISHED, name);
            }

            @Override
            public void close() {}
        };
    }

    private synchronized void rename(String from, String to) throws IOException {
        step();
        files.put(to, content(from));
        files.remove(from);
    }

    @Override
    public synchronized void sync(String name) throws IOException {
        syncContent(content(name));
    }

    @Override
    public synchronized void delete(String name) throws IOException {
        step();
        files.remove(name);
    }

    @Override
    public String locate(String name) {
        return "memory/" + name;
    }

    private synchronized void syncContent(Content file) throws IOException {
        step();
        syncs++;
        file.synced = file.bytes.length;
    }

    private Content content(String name) throws NoSuchFileException {
        if (!files.containsKey(name)) {
            throw new NoSuchFileException(name);
        }
        return files.get(name);
    }

    /** Counts one step towards the crash. A test's sink calls it too, to crash between the checkpoint's steps. */
    public synchronized void step() throws IOException {
        if (--stepsUntilCrash < 0) {
            throw new IOException("The machine is down");
        }
    }
}
