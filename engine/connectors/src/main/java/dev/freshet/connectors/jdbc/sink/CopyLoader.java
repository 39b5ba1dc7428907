package dev.freshet.connectors.jdbc.sink;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.sink.SinkContext;
import dev.freshet.api.text.TextBuffer;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Sends rows to Postgres with COPY, in its text format. */
record CopyLoader(Target target, SinkContext context) implements Loader {
    @Override
    public Load prepare(Chunk chunk, long firstOrder) {
        List<Cells.Writer> writers = Cells.writers(target, context);
        TextBuffer lines = new TextBuffer(chunk.size() * 16 * writers.size());
        TextBuffer cell = new TextBuffer();
        for (int row = 0; row < chunk.size(); row++) {
            for (int i = 0; i < writers.size(); i++) {
                if (i > 0) {
                    lines.append('\t');
                }
                if (chunk.column(i).isNull(row)) {
                    lines.append("\\N");
                } else {
                    cell.clear();
                    writers.get(i).write(chunk.column(i), row, cell);
                    appendEscaped(cell, lines);
                }
            }
            if (target.isStaged()) {
                lines.append('\t').append(firstOrder + row);
            }
            lines.append('\n');
        }
        return session -> {
            CopyIn copy = session.connection()
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("COPY " + target.destination() + " FROM STDIN");
            copy.writeToCopy(lines.array(), 0, lines.size());
            copy.endCopy();
        };
    }

    private static void appendEscaped(TextBuffer cell, TextBuffer out) {
        byte[] bytes = cell.array();
        int copied = 0;
        for (int i = 0; i < cell.size(); i++) {
            char escape = switch (bytes[i]) {
                case '\\' -> '\\';
                case '\t' -> 't';
                case '\n' -> 'n';
                case '\r' -> 'r';
                default -> 0;
            };
            if (escape != 0) {
                out.append(bytes, copied, i).append('\\').append(escape);
                copied = i + 1;
            }
        }
        out.append(bytes, copied, cell.size());
    }
}
