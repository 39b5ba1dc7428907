package dev.freshet.protocol;

import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.option.Options;
import dev.freshet.api.type.StructType;
import java.time.Duration;
import java.util.List;

/**
 * Work that belongs to no query, and that any runner can do while the caller waits. It holds secrets, and so is never
 * stored or logged.
 *
 * @param <A> the type of its answer
 */
public sealed interface Errand<A> {
    Class<A> answerType();

    /** Reaches an outside system and logs in. The answer is a sentence on what was found. */
    record TestConnection(String type, Options options) implements Errand<String> {
        @Override
        public Class<String> answerType() {
            return String.class;
        }
    }

    /** Lists the first topics, files or tables in {@code parent}, which is empty for the top. */
    record ListItems(String type, Options options, String parent, int limit) implements Errand<Listing> {
        @Override
        public Class<Listing> answerType() {
            return Listing.class;
        }
    }

    /** Works out the schema of a table that declares none. */
    record InferSchema(String format, Options options) implements Errand<StructType> {
        @Override
        public Class<StructType> answerType() {
            return StructType.class;
        }
    }

    /** Reads the first records of a table as it stands. */
    record ReadSample(TableDefinition table, int records) implements Errand<Sample> {
        @Override
        public Class<Sample> answerType() {
            return Sample.class;
        }
    }

    /** An errand, and the time after which the runner abandons it. */
    record Order(Errand<?> errand, Duration timeLimit) {}

    /** What an outside system holds. */
    record Listing(List<Item> items) {}

    /**
     * The first records of a table.
     *
     * @param rows a JSON array in the spelling of the REST API
     */
    record Sample(String rows, List<Unread> unread) {}

    /** A record of a sample that gave no row. */
    record Unread(String record, String origin, String detail) {}
}
