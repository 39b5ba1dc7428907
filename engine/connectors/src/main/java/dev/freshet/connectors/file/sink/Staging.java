package dev.freshet.connectors.file.sink;

import java.io.IOException;
import java.io.OutputStream;

/** Where files are written until they are committed. Any thread may call it. */
interface Staging {
    /** A name for a new staged file. */
    String newName();

    OutputStream create(String staged) throws IOException;

    void discard(String staged) throws IOException;
}
