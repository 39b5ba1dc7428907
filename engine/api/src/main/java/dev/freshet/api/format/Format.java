package dev.freshet.api.format;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.RowFilter;
import dev.freshet.api.type.SchemaMerge;
import dev.freshet.api.type.StructType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.List;
import java.util.ServiceLoader;

/** A way to spell rows as bytes, found through {@link ServiceLoader}. */
public interface Format {
    /** The format's name, in lower case. */
    String name();

    List<Option<?>> readOptions();

    List<Option<?>> writeOptions();

    /**
     * Whether a file holds its own schema and compresses its own contents, as a Parquet file does. Such a format reads
     * the option {@code compression} itself. The files of any other may be compressed as a whole.
     */
    default boolean isSelfDescribing() {
        return false;
    }

    /** How the name of a file that is written with these options ends, such as {@code .snappy.parquet}. */
    default String fileExtension(Options options) {
        return "." + name();
    }

    /**
     * The columns of one file: those that it declares, or else those that its first records show. A type that no value
     * shows is void, so pass the answers to {@link #mergeSchemas}, even for one file.
     */
    default StructType inferSchema(SeekableByteChannel file, String origin, Options options, ZoneId timeZone)
            throws IOException {
        return inferSchema(Channels.newInputStream(file.position(0)), origin, options, timeZone);
    }

    /** As for a file, of a format that is not self-describing. It reads only as far as it needs, and closes nothing. */
    default StructType inferSchema(InputStream document, String origin, Options options, ZoneId timeZone)
            throws IOException {
        throw cannotInfer();
    }

    /** A table's columns, given those that {@link #inferSchema} found in each of one or more files. */
    default StructType mergeSchemas(List<StructType> schemas) {
        return schemas.stream().reduce(SchemaMerge::merge).orElseThrow();
    }

    /** The columns that some messages show. Messages that cannot be read are passed over. */
    default StructType inferSchema(List<byte[]> messages, Options options, ZoneId timeZone) {
        throw cannotInfer();
    }

    private FreshetException cannotInfer() {
        return new FreshetException(
                StandardError.UNSUPPORTED_FEATURE,
                "The format `" + name() + "` cannot work out a schema from this input. Give the table a `schema`.");
    }

    /** Refuses columns that this format cannot hold. */
    void check(StructType schema);

    /** Refuses columns that cannot be written under these options. */
    default void checkWrite(StructType schema, Options options) {
        check(schema);
    }

    /** Refuses a table that cannot be read with these columns and options. */
    default void checkTable(StructType schema, Options options) {
        check(schema);
    }

    /** Whether {@link Decoder#decodeRange} can share a file among several ranges, under these options. */
    default boolean splittable(Options options) {
        return false;
    }

    /**
     * Makes a decoder.
     *
     * @param tableSchema every column that records hold, in their order
     * @param readSchema the columns to produce; all others are skipped without being parsed
     * @param options may hold options that are not this format's, which it ignores
     */
    Decoder decoder(StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone);

    /** A decoder that may leave out the parts of a file that a filter rules out. The other rows all come, unfiltered. */
    default Decoder decoder(
            StructType tableSchema, StructType readSchema, Options options, ZoneId timeZone, RowFilter filter) {
        return decoder(tableSchema, readSchema, options, timeZone);
    }

    Encoder encoder(StructType schema, Options options, ZoneId timeZone);
}
