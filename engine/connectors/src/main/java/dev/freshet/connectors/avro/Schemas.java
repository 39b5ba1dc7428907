package dev.freshet.connectors.avro;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.StructType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;

/** Parses Avro schemas, and answers what readers and writers both ask of them. */
final class Schemas {
    private static final int MAX_SHOWN_CHARACTERS = 200;

    private Schemas() {}

    /**
     * Parses the option {@code avroSchema}.
     *
     * @throws IllegalArgumentException with what was expected
     */
    static Schema parseOption(String json) {
        try {
            return new Schema.Parser().parse(json);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("an Avro schema in JSON (" + reason(e) + ")", e);
        }
    }

    /** Parses the last of some schemas, which may use the names of those before. Others' names and defaults pass. */
    static Schema parseWritten(List<String> texts) {
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        try {
            texts.subList(0, texts.size() - 1).forEach(parser::parse);
            return parser.parse(texts.get(texts.size() - 1));
        } catch (RuntimeException e) {
            // The parser throws several kinds, NullPointerException for an undefined name among them.
            throw new Malformed("its schema is not valid (" + reason(e) + ")");
        }
    }

    private static String reason(RuntimeException failure) {
        String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return reason.substring(0, Math.min(reason.length(), MAX_SHOWN_CHARACTERS));
    }

    /** A union's branches apart from null. Any other schema is its own only branch. */
    static List<Schema> branches(Schema schema) {
        return (schema.isUnion() ? schema.getTypes() : List.of(schema))
                .stream().filter(branch -> branch.getType() != Schema.Type.NULL).toList();
    }

    /** The one branch that holds all values of a schema, unless it is a union that becomes a struct of members. */
    static Optional<Schema> widestBranch(Schema schema) {
        List<Schema> branches = branches(schema);
        if (branches.size() <= 1) {
            return Optional.of(branches.isEmpty() ? Schema.create(Schema.Type.NULL) : branches.get(0));
        }
        Set<Schema.Type> types = branches.stream().map(Schema::getType).collect(Collectors.toSet());
        if (types.equals(Set.of(Schema.Type.INT, Schema.Type.LONG))) {
            return Optional.of(Schema.create(Schema.Type.LONG));
        }
        return types.equals(Set.of(Schema.Type.FLOAT, Schema.Type.DOUBLE))
                ? Optional.of(Schema.create(Schema.Type.DOUBLE))
                : Optional.empty();
    }

    /** Whether a value of this schema is a whole row. Otherwise it is the row's one column. */
    static boolean isRow(Schema schema) {
        return widestBranch(schema)
                .map(branch -> branch.getType() == Schema.Type.RECORD)
                .orElse(true);
    }

    /** The field of a struct of members that stands for one of a union's branches, or -1. */
    static int memberIndex(StructType members, List<Schema> branches, int branch) {
        int byPosition = members.indexOf("member" + branch);
        return byPosition >= 0
                ? byPosition
                : members.indexOf("member_" + branches.get(branch).getName());
    }

    /** The field of exactly this name, or else in any letter case. */
    static Optional<Schema.Field> field(Schema record, String name) {
        return Optional.ofNullable(record.getField(name))
                .or(() -> record.getFields().stream()
                        .filter(field -> field.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    /** A field's default, as it would be written. */
    static byte[] encodedDefault(Schema.Field field) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new GenericDatumWriter<>(field.schema())
                    .write(
                            GenericData.get().getDefaultValue(field),
                            EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException | AvroRuntimeException e) {
            throw new FreshetException(
                    AvroError.AVRO_INCOMPATIBLE_SCHEMA,
                    "The default of the Avro field `" + field.name() + "` is not of its type. Correct the schema.",
                    e);
        }
        return bytes.toByteArray();
    }

    /** The name of the logical type, or the empty string. */
    static String logicalName(Schema schema) {
        return schema.getLogicalType() == null ? "" : schema.getLogicalType().getName();
    }

    /** A short name for messages. */
    static String describe(Schema schema) {
        if (schema.isUnion()) {
            return schema.getTypes().stream().map(Schemas::describe).collect(Collectors.joining(", ", "[", "]"));
        }
        return schema.getLogicalType() == null ? schema.getType().getName() : logicalName(schema);
    }
}
