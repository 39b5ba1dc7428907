package dev.freshet.connectors.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/**
 * Where reading starts or ends, as an option says it. A place is a timestamp in milliseconds, or else in Kafka's own
 * spelling: an offset, {@link #EARLIEST} or {@link #LATEST}.
 *
 * @param option the name of the option
 * @param everywhere the place in every partition, if {@code byPartition} is empty
 */
record Places(String option, boolean areTimestamps, long everywhere, Map<TopicPartition, Long> byPartition) {
    static final long LATEST = -1;
    static final long EARLIEST = -2;

    static final Option<Places> STARTING_OFFSETS = offsets(
                    "startingOffsets",
                    "Where a new query starts: earliest, latest, or JSON such as {\"clicks\": {\"0\": 23, \"1\": -2}}.",
                    EARLIEST)
            .withDefault("latest");
    static final Option<Boolean> FALLS_BACK_TO_LATEST = Option.of(
                    "startingOffsetsByTimestampStrategy",
                    "What to do in a partition with no record as late as the starting timestamp: error or latest.",
                    text -> switch (text.strip().toLowerCase(Locale.ROOT)) {
                        case "error" -> false;
                        case "latest" -> true;
                        default -> throw new IllegalArgumentException("error or latest");
                    })
            .withDefault("error");

    /** In order of precedence, as are the endings. */
    static final List<Option<Places>> STARTING = List.of(
            timestamp("startingTimestamp", "Starts a new query at the first records of this time or later."),
            timestamps("startingOffsetsByTimestamp", "As `startingTimestamp`, with a time for each partition."),
            STARTING_OFFSETS);

    static final List<Option<Places>> ENDING = List.of(
            timestamp("endingTimestamp", "Ends a static table before the first records of this time or later."),
            timestamps("endingOffsetsByTimestamp", "As `endingTimestamp`, with a time for each partition."),
            offsets(
                    "endingOffsets",
                    "The offsets before which a static table ends: latest, or JSON such as {\"clicks\": {\"0\": 23, \"1\": -1}}.",
                    LATEST));

    /** Starting at the end of everything would never give a table at rest a row, so there it means the beginning. */
    static Places starting(Options options, boolean isBounded) {
        Places given = first(STARTING, options).orElseGet(() -> options.get(STARTING_OFFSETS));
        return isBounded && given.everywhere() == LATEST
                ? new Places(given.option(), false, EARLIEST, Map.of())
                : given;
    }

    static Optional<Places> ending(Options options) {
        return first(ENDING, options);
    }

    private static Optional<Places> first(List<Option<Places>> candidates, Options options) {
        return candidates.stream()
                .flatMap(option -> options.find(option).stream())
                .findFirst();
    }

    private static Option<Places> offsets(String name, String description, long lowest) {
        String expected = (lowest == EARLIEST ? "earliest, " : "")
                + "latest, or JSON such as {\"clicks\": {\"0\": 23, \"1\": -1}}";
        return Option.of(name, description, text -> {
            if (text.strip().equalsIgnoreCase("latest")) {
                return new Places(name, false, LATEST, Map.of());
            }
            return text.strip().equalsIgnoreCase("earliest") && lowest == EARLIEST
                    ? new Places(name, false, EARLIEST, Map.of())
                    : new Places(name, false, 0, parseJson(text, lowest, expected));
        });
    }

    private static Option<Places> timestamps(String name, String description) {
        String expected = "JSON with milliseconds since 1970, such as {\"clicks\": {\"0\": 1767225600000}}";
        return Option.of(name, description, text -> new Places(name, true, 0, parseJson(text, 0, expected)));
    }

    private static Option<Places> timestamp(String name, String description) {
        String expected = "milliseconds since 1970, or a time such as 2026-01-01T00:00:00Z";
        return Option.of(name, description, text -> {
            long millis;
            try {
                millis = text.strip().matches("\\d{1,18}")
                        ? Long.parseLong(text.strip())
                        : Instant.parse(text.strip()).toEpochMilli();
            } catch (DateTimeException | ArithmeticException e) {
                throw new IllegalArgumentException(expected, e);
            }
            TopicJson.require(millis >= 0, expected);
            return new Places(name, true, millis, Map.of());
        });
    }

    private static Map<TopicPartition, Long> parseJson(String text, long lowest, String expected) {
        Map<TopicPartition, Long> places = new HashMap<>();
        TopicJson.parse(text, expected).forEach((topic, partitions) -> {
            TopicJson.require(partitions.isObject() && !partitions.isEmpty(), expected);
            partitions.properties().forEach(member -> {
                JsonNode place = member.getValue();
                TopicJson.require(
                        place.isIntegralNumber() && place.canConvertToLong() && place.asLong() >= lowest, expected);
                places.put(TopicJson.partition(topic, member.getKey(), expected), place.asLong());
            });
        });
        return places;
    }

    /** The place in each of the partitions, all of which JSON must name. */
    Map<TopicPartition, Long> in(Set<TopicPartition> partitions) {
        if (byPartition.isEmpty()) {
            return partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> everywhere));
        }
        if (!byPartition.keySet().equals(partitions)) {
            throw new FreshetException(
                    StandardError.INVALID_OPTION_VALUE,
                    "The option `" + option + "` must name exactly the partitions that the table reads, which are "
                            + partitions.stream()
                                    .map(TopicPartition::toString)
                                    .sorted()
                                    .toList()
                            + (areTimestamps ? "." : ". Use -1 for latest, and in a start -2 for earliest."));
        }
        return byPartition;
    }
}
