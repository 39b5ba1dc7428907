package dev.freshet.connectors.store;

import dev.freshet.api.error.FreshetException;
import dev.freshet.connectors.ConnectorError;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.s3a.UnknownStoreException;
import org.apache.hadoop.security.AccessControlException;

/** Sorts what a remote file system throws into a missing file, a refusal, and an outage that may pass. */
final class Failures {
    private static final int MAX_DETAIL_LENGTH = 400;

    private final Location.Remote root;

    interface Call<T> {
        T get() throws IOException;
    }

    interface Step {
        void run() throws IOException;
    }

    Failures(Location.Remote root) {
        this.root = root;
    }

    void run(String place, Step step) throws IOException {
        explain(place, () -> {
            step.run();
            return place;
        });
    }

    /** Throws {@link NoSuchFileException} for a missing file, and a {@link FreshetException} for anything else. */
    <T> T explain(String place, Call<T> call) throws IOException {
        try {
            return call.get();
        } catch (FileNotFoundException e) {
            throw (NoSuchFileException) new NoSuchFileException(place).initCause(e);
        } catch (AccessControlException | AccessDeniedException e) {
            throw new FreshetException(
                    StoreError.FILE_SYSTEM_ACCESS_DENIED,
                    "Access to " + place + " was refused. Check the connection's "
                            + (root.isS3()
                                    ? "keys and the bucket's policy"
                                    : "`hdfs.user` and the folder's permissions")
                            + ". " + detailOf(e),
                    e);
        } catch (UnknownStoreException e) {
            throw new FreshetException(
                    ConnectorError.PATH_NOT_FOUND, "There is no bucket `" + root.authority() + "`.", e);
        } catch (ParentNotDirectoryException | org.apache.hadoop.fs.FileAlreadyExistsException e) {
            throw new FreshetException(
                    ConnectorError.INVALID_PATH, "Something is in the way of " + place + ". " + detailOf(e), e);
        } catch (IOException e) {
            throw unavailable(e);
        } catch (IllegalArgumentException e) {
            if (e.getCause() instanceof UnknownHostException unknown) {
                throw unavailable(unknown);
            }
            throw new FreshetException(ConnectorError.INVALID_PATH, place + " cannot be used. " + detailOf(e), e);
        }
    }

    private FreshetException unavailable(IOException failure) {
        return new FreshetException(
                StoreError.FILE_SYSTEM_UNAVAILABLE,
                "The file system " + root.fileSystem() + " is not available. " + detailOf(failure),
                failure);
    }

    /** A name node's message goes on with its own stack trace. */
    private static String detailOf(Exception failure) {
        String line = (failure.getClass().getSimpleName() + ": " + failure.getMessage())
                .lines()
                .findFirst()
                .orElse("");
        return line.substring(0, Math.min(line.length(), MAX_DETAIL_LENGTH));
    }
}
