package dev.freshet.runtime.result;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.column.Column;
import dev.freshet.api.column.StructColumn;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.RowOutput;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.SourceProvider;
import dev.freshet.api.source.Split;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.StructType;
import dev.freshet.runtime.operator.Chunks;
import dev.freshet.runtime.state.RowCodec;
import dev.freshet.runtime.state.WordRows;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads result tables for one statement, which sees each as of one batch however often it names it. */
final class ResultSourceProvider implements SourceProvider {
    private static final int ROWS_PER_SPLIT = 16 * Chunk.TARGET_ROWS;

    private final Function<TableDefinition, WordRows> reader;
    private final Map<String, WordRows> snapshots = new ConcurrentHashMap<>();

    ResultSourceProvider(Function<TableDefinition, WordRows> reader) {
        this.reader = reader;
    }

    @Override
    public String format() {
        return SinkDefinition.MEMORY.format();
    }

    @Override
    public List<Option<?>> options() {
        return List.of();
    }

    @Override
    public StructType check(Options options, @Nullable StructType declared) {
        return Objects.requireNonNull(declared);
    }

    @Override
    public Source open(SourceContext context) {
        TableDefinition table = context.table();
        return new Snapshot(
                table, context.readSchema(), snapshots.computeIfAbsent(table.name(), name -> reader.apply(table)));
    }

    /** The columns of {@code wanted}, whose structs may lack fields that those of {@code stored} have. */
    private static List<Column> narrow(List<Column> columns, StructType stored, StructType wanted) {
        return stored.equals(wanted)
                ? columns
                : wanted.fields().stream()
                        .map(field -> narrow(columns.get(stored.names().indexOf(field.name())), field.type()))
                        .toList();
    }

    private static Column narrow(Column column, DataType wanted) {
        return column instanceof StructColumn struct && wanted instanceof StructType type
                ? new StructColumn(
                        type, column.size(), narrow(struct.fields(), (StructType) column.type(), type), column.nulls())
                : column;
    }

    private record Snapshot(TableDefinition table, StructType readSchema, WordRows rows) implements Source {
        @Override
        public String description() {
            return "MemorySource[" + table.name() + "]";
        }

        @Override
        public Offset initialOffset() {
            return Offset.of(0);
        }

        @Override
        public Offset availableOffset(Offset start) {
            return Offset.of(rows.size());
        }

        @Override
        public OptionalLong estimateBytes(Offset start, Offset end) {
            return OptionalLong.of((long) Long.BYTES * rows.start(rows.size()));
        }

        @Override
        public List<Split> splits(Offset start, Offset end) {
            RowCodec codec = RowCodec.forValues(table.schema().types());
            return IntStream.iterate(0, from -> from < rows.size(), from -> from + ROWS_PER_SPLIT)
                    .<Split>mapToObj(from -> output ->
                            read(codec, Chunks.range(from, Math.min(rows.size(), from + ROWS_PER_SPLIT)), output))
                    .toList();
        }

        private void read(RowCodec codec, int[] numbers, RowOutput output) {
            Chunks.inPieces(
                    numbers,
                    numbers.length,
                    piece -> output.accept(new Chunk(
                            piece.length,
                            narrow(codec.decode(rows, piece, piece.length), table.schema(), readSchema))));
        }

        @Override
        public Optional<Duration> pollInterval() {
            return Optional.empty();
        }

        @Override
        public void close() {}
    }
}
