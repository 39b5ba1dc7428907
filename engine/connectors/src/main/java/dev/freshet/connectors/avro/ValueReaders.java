package dev.freshet.connectors.avro;

import dev.freshet.api.column.ArrayBuilder;
import dev.freshet.api.column.BytesBuilder;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.column.MapBuilder;
import dev.freshet.api.column.StructBuilder;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.cell.BadValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.Schema;

/**
 * Puts together the reader of values that were written with one schema. A value that cannot suit its column is an error
 * only when it occurs, since a branch of a union may never be used.
 *
 * <p>Beside the written schema goes the expected one: the option {@code avroSchema}, or else the written one again. It
 * brings the aliases and defaults of fields, and the order of a union's members.
 */
final class ValueReaders {
    private ValueReaders() {}

    static RowReader ofRows(Schema written, Schema expected, StructType table, StructType read) {
        ValueReader skipping = new RecordReader(List.of(Step.skipping(written)));
        boolean isRow = Schemas.isRow(written);
        if (isRow ? sharesNoField(written, expected, table) : table.size() != 1) {
            String misfit = "The value is an Avro " + Schemas.describe(written)
                    + ", and has none of the table's columns. Correct the table's `schema`.";
            return new RowReader(written, skipping, misfit);
        }
        if (read.size() == 0) {
            return new RowReader(written, skipping, null);
        }
        Field first = read.field(0);
        ValueReader reader = isRow
                ? of(written, expected, read)
                : new RecordReader(List.of(new Step(0, first.name(), of(written, expected, first.type()))));
        return new RowReader(written, reader, null);
    }

    private static boolean sharesNoField(Schema written, Schema expected, StructType table) {
        return written.getType() == Schema.Type.RECORD
                && table.size() > 0
                && table.names().stream()
                        .allMatch(name -> source(written, counterpart(written, expected), name)
                                .isEmpty());
    }

    private static ValueReader of(Schema written, Schema expected, DataType type) {
        if (written.getType() == Schema.Type.NULL) {
            return (input, column) -> column.appendNull();
        }
        if (written.isUnion()) {
            ValueReader[] branches = written.getTypes().stream()
                    .map(branch -> of(branch, expected, type))
                    .toArray(ValueReader[]::new);
            return (input, column) -> branches[input.readChoice(branches.length)].read(input, column);
        }
        Schema match = counterpart(written, expected);
        if (type instanceof StructType members && isMembers(members, written, expected)) {
            return member(written, match, Schemas.branches(expected), members);
        }
        if (written.getType() == Schema.Type.RECORD && type instanceof StructType struct) {
            return record(written, match, struct);
        }
        if (written.getType() == Schema.Type.ARRAY && type instanceof ArrayType array) {
            return array(of(written.getElementType(), match.getElementType(), array.element()), cost(array.element()));
        }
        if (written.getType() == Schema.Type.MAP && type instanceof MapType map) {
            return map(of(written.getValueType(), match.getValueType(), map.value()), cost(map.value()) + 1);
        }
        ValueReader scalar = ScalarReaders.of(written, type);
        return scalar != null ? scalar : mismatch(written, type);
    }

    /** The branch of the expected schema that stands for a written one, or else the written one. */
    private static Schema counterpart(Schema written, Schema expected) {
        List<Schema> alike = Schemas.branches(expected).stream()
                .filter(branch -> branch.getType() == written.getType())
                .toList();
        return alike.stream()
                .filter(branch -> alike.size() == 1 || branch.getName().equals(written.getName()))
                .findFirst()
                .orElse(written);
    }

    /** A struct may also declare the fields of a union's records directly. */
    private static boolean isMembers(StructType struct, Schema written, Schema expected) {
        boolean namesMembers = struct.names().stream().allMatch(name -> name.matches("(?i)member(\\d+|_.+)"));
        return namesMembers && (Schemas.widestBranch(expected).isEmpty() || written.getType() != Schema.Type.RECORD);
    }

    private static ValueReader member(Schema written, Schema match, List<Schema> branches, StructType members) {
        int branch = branches.indexOf(match);
        if (branch < 0) {
            return mismatch(written, members);
        }
        int chosen = Schemas.memberIndex(members, branches, branch);
        List<Step> steps = new ArrayList<>(chosen < 0 ? List.of(Step.skipping(written)) : List.of());
        for (int index = 0; index < members.size(); index++) {
            Field member = members.field(index);
            steps.add(
                    index == chosen
                            ? new Step(index, member.name(), of(written, match, member.type()))
                            : new Step(index, member.name(), (input, column) -> column.appendNull()));
        }
        return new RecordReader(steps);
    }

    private static ValueReader record(Schema written, Schema expected, StructType struct) {
        List<Step> steps = new ArrayList<>();
        written.getFields().forEach(field -> steps.add(Step.skipping(field.schema())));
        for (int index = 0; index < struct.size(); index++) {
            Field column = struct.field(index);
            Optional<Schema.Field> declared = Schemas.field(expected, column.name());
            Optional<Schema.Field> source = source(written, expected, column.name())
                    .filter(field -> steps.get(field.pos()).column() == Step.NO_COLUMN);
            if (source.isPresent()) {
                ValueReader reader =
                        of(source.get().schema(), declared.orElse(source.get()).schema(), column.type());
                steps.set(source.get().pos(), new Step(index, column.name(), reader));
            } else {
                steps.add(new Step(index, column.name(), absent(declared, column.type())));
            }
        }
        return new RecordReader(steps);
    }

    private static Optional<Schema.Field> source(Schema written, Schema expected, String name) {
        return Schemas.field(written, name)
                .or(() -> Schemas.field(expected, name).stream()
                        .flatMap(field -> field.aliases().stream())
                        .map(written::getField)
                        .filter(Objects::nonNull)
                        .findFirst());
    }

    private static ValueReader absent(Optional<Schema.Field> declared, DataType type) {
        if (declared.isPresent() && declared.get().hasDefaultValue()) {
            byte[] encoded = Schemas.encodedDefault(declared.get());
            ValueReader reader = of(declared.get().schema(), declared.get().schema(), type);
            AvroInput own = new AvroInput();
            return (input, column) -> reader.read(own.reset(encoded, 0, encoded.length), column);
        }
        if (declared.isEmpty() || declared.get().schema().isNullable()) {
            return (input, column) -> column.appendNull();
        }
        return (input, column) -> {
            throw new BadValue(type, "", "was not written", "Give the field a default in `avroSchema`.");
        };
    }

    private static ValueReader array(ValueReader element, int cost) {
        return (input, column) -> {
            ArrayBuilder array = (ArrayBuilder) column;
            for (int count = input.readItemCount(cost); count > 0; count = input.readItemCount(cost)) {
                for (int index = 0; index < count; index++) {
                    element.read(input, array.elements());
                }
            }
            array.endRow();
        };
    }

    private static ValueReader map(ValueReader value, int cost) {
        return (input, column) -> {
            MapBuilder map = (MapBuilder) column;
            for (int count = input.readItemCount(cost); count > 0; count = input.readItemCount(cost)) {
                for (int index = 0; index < count; index++) {
                    int from = input.take(input.readLong());
                    ((BytesBuilder) map.keys()).append(input.bytes(), from, input.position());
                    value.read(input, map.values());
                }
            }
            map.endRow();
        };
    }

    /** The values that one item of a type takes, apart from the items of its own arrays and maps. */
    private static int cost(DataType type) {
        return type instanceof StructType struct
                ? 1 + struct.types().stream().mapToInt(ValueReaders::cost).sum()
                : 1;
    }

    private static ValueReader mismatch(Schema written, DataType type) {
        return (input, column) -> {
            throw new BadValue(
                    type, "Avro " + Schemas.describe(written), "is of another type", "Correct the table's `schema`.");
        };
    }

    /** Fills one field of a struct, or passes over a written field. */
    private record Step(int column, String name, ValueReader reader) {
        static final int NO_COLUMN = -1;

        static Step skipping(Schema written) {
            return new Step(NO_COLUMN, "", (input, unused) -> input.skip(written));
        }
    }

    private static final class RecordReader implements ValueReader {
        private final Step[] steps;

        RecordReader(List<Step> steps) {
            this.steps = steps.toArray(Step[]::new);
        }

        @Override
        public void read(AvroInput input, ColumnBuilder column) {
            StructBuilder struct = (StructBuilder) column;
            for (Step step : steps) {
                try {
                    step.reader().read(input, step.column() == Step.NO_COLUMN ? struct : struct.field(step.column()));
                } catch (BadValue e) {
                    throw e.within(step.name());
                }
            }
            struct.endRow();
        }
    }
}
