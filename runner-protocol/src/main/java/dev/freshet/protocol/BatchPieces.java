package dev.freshet.protocol;

import dev.freshet.api.source.RowAppender;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pieces of a batch that a sink appends to a table's log.
 *
 * @param total how many pieces the whole batch has, if this message commits it; else null
 */
public record BatchPieces(
        long batchId,
        List<RowAppender.Piece> pieces,
        @Nullable Long total) {}
