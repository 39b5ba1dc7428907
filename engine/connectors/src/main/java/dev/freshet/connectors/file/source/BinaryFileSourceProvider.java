package dev.freshet.connectors.file.source;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.ConnectorError;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table format {@code binaryFile}: a row for each file. Any columns beside Spark's are filled from folders. */
public class BinaryFileSourceProvider extends FolderSourceProvider {
    @Override
    public String format() {
        return "binaryfile";
    }

    @Override
    StructType schema(Options options, @Nullable StructType declared) {
        StructType own = BinaryContents.COLUMNS;
        if (declared == null) {
            return own;
        }
        List<Field> known = declared.fields().stream()
                .filter(field -> own.indexOf(field.name()) >= 0)
                .toList();
        if (known.isEmpty()
                || known.stream()
                        .anyMatch(field ->
                                !own.field(own.indexOf(field.name())).type().equals(field.type()))) {
            throw new FreshetException(
                    ConnectorError.DATA_SOURCE_TABLE_SCHEMA_MISMATCH,
                    "A binaryFile table has the columns " + own.sql()
                            + ". Declare some of these, and any that folders fill, or leave out the `schema`.");
        }
        return declared;
    }

    @Override
    StructType columnsOf(TableFiles files, List<InputFile> all, Options options, ZoneId timeZone) {
        return BinaryContents.COLUMNS;
    }

    @Override
    FileContents contents(SourceContext context, TableFiles files) {
        return new BinaryContents(context, files);
    }

    /** The same under the name {@code binary}. */
    public static final class Binary extends BinaryFileSourceProvider {
        @Override
        public String format() {
            return "binary";
        }
    }
}
