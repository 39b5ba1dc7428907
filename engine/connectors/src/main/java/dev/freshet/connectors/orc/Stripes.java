package dev.freshet.connectors.orc;

import dev.freshet.api.type.StructType;
import dev.freshet.connectors.columnar.FileBytes;
import dev.freshet.connectors.columnar.Section;
import dev.freshet.connectors.columnar.StoredNames;
import dev.freshet.connectors.columnar.Unreadable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.orc.EncryptionVariant;
import org.apache.orc.OrcFile;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.ReaderImpl;

/** One file, whose stripes are read one at a time. */
final class Stripes {
    private static final byte[] MAGIC = OrcFile.MAGIC.getBytes(StandardCharsets.US_ASCII);
    private static final Pattern HIVE_NAME = Pattern.compile("_col\\d+");

    private final FileBytes file;

    private final ReaderImpl reader;
    private final TypeDescription root;

    Stripes(FileBytes file) throws IOException {
        byte[] start = new byte[MAGIC.length];
        file.read(0, start, 0, (int) Math.min(start.length, file.size()));
        if (!Arrays.equals(start, MAGIC)) {
            throw new Unreadable("The file is not in the ORC format. Correct the table's format, "
                    + "or leave the file out with `pathGlobFilter`.");
        }
        this.file = file;
        reader = open(file);
        root = reader.getSchema();
        if (root.getCategory() != TypeDescription.Category.STRUCT) {
            throw new Unreadable("The file holds values of the type " + root + ", and not rows of named columns. "
                    + "Write it with a struct as its type.");
        }
    }

    private static ReaderImpl open(FileBytes file) throws IOException {
        try {
            return new ReaderImpl(
                    OneFileSystem.PATH,
                    OrcFile.readerOptions(OneFileSystem.SETTINGS)
                            .filesystem(new OneFileSystem(file))
                            .maxLength(file.size())
                            .useUTCTimestamp(true)
                            .convertToProlepticGregorian(true));
        } catch (StackOverflowError e) {
            // The library walks the types by recursion, before they can be looked at.
            throw Unreadable.tooDeep();
        }
    }

    StructType schema() {
        return (StructType) OrcTypes.toSql(root, "");
    }

    List<Section> sections(StructType tableSchema, StructType readSchema) {
        if (reader.getNumberOfRows() == 0) {
            return List.of();
        }
        StoredNames names = new StoredNames(columnNames(tableSchema));
        names.requireAnyOf(tableSchema);
        Projection projection = new Projection(root);
        Projection.Fields columns = projection.fields(root, names, readSchema, "");
        requireUnencrypted(projection.included());
        List<Section> sections = new ArrayList<>();
        for (StripeInformation stripe : reader.getStripes()) {
            sections.add(new Section(
                    stripe.getOffset(),
                    stripe.getLength(),
                    stripe.getNumberOfRows(),
                    () -> Optional.of(new StripeCursor(reader, file, stripe, projection.included(), columns))));
        }
        return sections;
    }

    /** Without its key, the library would give an encrypted column's mask, which is usually null. */
    private void requireUnencrypted(boolean[] included) {
        for (EncryptionVariant variant : reader.getEncryptionVariants()) {
            if (included[variant.getRoot().getId()]) {
                throw new Unreadable("The column `" + variant.getRoot().getFullFieldName()
                        + "` is encrypted. Write it without encryption, or do not read it.");
            }
        }
    }

    /** Older releases of Hive number a file's columns and keep their names elsewhere. Those are taken in order. */
    private List<String> columnNames(StructType table) {
        List<String> names = root.getFieldNames();
        boolean isNumbered =
                names.stream().allMatch(name -> HIVE_NAME.matcher(name).matches() && table.indexOf(name) < 0);
        return isNumbered ? table.names().subList(0, Math.min(table.size(), names.size())) : names;
    }
}
