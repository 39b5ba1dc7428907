package dev.freshet.connectors.kafka.source;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.Offset;
import dev.freshet.api.source.Source;
import dev.freshet.api.source.SourceContext;
import dev.freshet.api.source.Split;
import dev.freshet.connectors.kafka.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/** Reads each partition's share of a batch as one split. A partition that an offset does not name is at 0. */
final class KafkaSource implements Source {
    private static final int GUESSED_RECORD_BYTES = 200;

    /** Records wake the query at once. Polling finds new partitions and topics, and a cluster that has gone. */
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);

    private final Subscription subscription;
    private final Places starting;
    private final boolean fallsBackToLatest;
    private final Optional<Places> ending;
    private final MinimumBatch minimum;
    private final Optional<Long> maxOffsets;
    private final DataLoss dataLoss;
    private final Positions positions;
    private final RecordRows recordRows;
    private final PartitionReaders readers;
    private final OffsetFinder finder;
    private Optional<ArrivalWatcher> watcher = Optional.empty();
    private Optional<GroupCommits> group = Optional.empty();

    /** All that has been offered. It is never held back again, since a flush may wait for it. */
    private Offset offered = new Offset(Map.of());

    enum Reading {
        BATCHES,
        CONTINUOUS,
        BOUNDED
    }

    KafkaSource(SourceContext context, Reading reading) {
        Options options = context.table().options();
        Cluster cluster = new Cluster(options);

        subscription = Subscription.of(options);
        starting = Places.starting(options, reading == Reading.BOUNDED);
        fallsBackToLatest = options.get(Places.FALLS_BACK_TO_LATEST);
        ending = Places.ending(options);
        minimum = new MinimumBatch(
                reading == Reading.BATCHES
                        ? options.find(KafkaSourceProvider.MIN_OFFSETS_PER_TRIGGER)
                                .orElse(0L)
                        : 0,
                options.get(KafkaSourceProvider.MAX_TRIGGER_DELAY),
                context.clock());
        maxOffsets = options.find(KafkaSourceProvider.MAX_OFFSETS_PER_TRIGGER);
        dataLoss = new DataLoss(options.get(KafkaSourceProvider.FAIL_ON_DATA_LOSS));
        positions = new Positions(context.ledger());
        recordRows = new RecordRows(context);
        readers = new PartitionReaders(cluster, dataLoss);
        finder = new OffsetFinder(cluster, subscription, positions, dataLoss, readers::discard);
        try {
            if (reading != Reading.BOUNDED) {
                watcher = Optional.of(new ArrivalWatcher(cluster, context.signal()));
                group = options.find(KafkaSourceProvider.GROUP_ID)
                        .map(name -> new GroupCommits(cluster.newAdmin(), name));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public String description() {
        return "KafkaV2[" + subscription.description() + "]";
    }

    @Override
    public Offset initialOffset() {
        return positions.toOffset(finder.initial(starting, fallsBackToLatest));
    }

    @Override
    public Offset availableOffset(Offset start) {
        return offer(look(start));
    }

    @Override
    public Offset knownOffset(Offset start) {
        Offset available = look(start);
        long backlog =
                backlog(positions.toKafka(start), positions.toKafka(available)).getSum();
        if (minimum.holdsBack(backlog) && available.covers(offered)) {
            return start.covers(offered) ? start : offered;
        }
        return offer(available);
    }

    private Offset offer(Offset available) {
        minimum.released();
        offered = available;
        return available;
    }

    private Offset look(Offset start) {
        Map<TopicPartition, Long> ends = ending.isPresent() ? finder.ending(ending.get(), start) : finder.latest(start);
        watcher.ifPresent(waiting -> waiting.watch(ends));
        Map<TopicPartition, Long> all = positions.toKafka(start);
        all.putAll(ends);
        return positions.toOffset(all);
    }

    /** Gives each partition a share of the limit in proportion to its backlog, and at least one offset. */
    @Override
    public OptionalLong estimateBytes(Offset start, Offset end) {
        return OptionalLong.of(
                backlog(positions.toKafka(start), positions.toKafka(end)).getSum() * GUESSED_RECORD_BYTES);
    }

    @Override
    public Offset limit(Offset start, Offset available) {
        Map<TopicPartition, Long> from = positions.toKafka(start);
        Map<TopicPartition, Long> ends = positions.toKafka(available);
        long limit = maxOffsets.orElse(Long.MAX_VALUE);
        if (backlog(from, ends).getSum() <= limit) {
            return available;
        }
        if (!dataLoss.fails()) {
            // Offsets that are gone must not use up the limit, batch after empty batch.
            finder.earliest(behind(from, ends))
                    .forEach((partition, first) ->
                            from.merge(partition, Math.min(first, ends.getOrDefault(partition, 0L)), Math::max));
        }
        double total = (double) Math.max(1, backlog(from, ends).getSum());
        ends.replaceAll((partition, end) -> {
            long first = from.getOrDefault(partition, 0L);
            return Math.min(end, first + Math.max(1, (long) (limit * ((end - first) / total))));
        });
        return positions.toOffset(ends);
    }

    @Override
    public List<Split> splits(Offset start, Offset end) {
        Map<TopicPartition, Long> from = positions.toKafka(start);
        Map<TopicPartition, Long> ends = positions.toKafka(end);
        List<Split> splits = new ArrayList<>();
        for (TopicPartition partition : behind(from, ends)) {
            long first = from.getOrDefault(partition, 0L);
            long until = ends.getOrDefault(partition, 0L);
            splits.add(output -> recordRows.convert(
                    until - first, records -> readers.read(partition, first, until, records), output));
        }
        return splits;
    }

    private static Set<TopicPartition> behind(Map<TopicPartition, Long> from, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .filter(end -> end.getValue() > from.getOrDefault(end.getKey(), 0L))
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static LongSummaryStatistics backlog(Map<TopicPartition, Long> from, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - from.getOrDefault(end.getKey(), 0L)))
                .summaryStatistics();
    }

    @Override
    public boolean actsOnCommit() {
        return group.isPresent();
    }

    @Override
    public void commit(Offset end) {
        group.ifPresent(commits -> {
            Map<TopicPartition, Long> offsets = positions.toKafka(end);
            offsets.keySet().removeIf(partition -> !subscription.includes(partition));
            commits.commit(offsets);
        });
    }

    @Override
    public Optional<Duration> pollInterval() {
        return Optional.of(minimum.nextLook(POLL_INTERVAL));
    }

    @Override
    public Object describe(Offset offset) {
        Map<String, Map<String, Long>> byTopic = new TreeMap<>();
        positions
                .toKafka(offset)
                .forEach((partition, at) -> byTopic.computeIfAbsent(partition.topic(), topic -> new TreeMap<>())
                        .put(Integer.toString(partition.partition()), at));
        return byTopic;
    }

    @Override
    public Map<String, String> metrics(Offset end, Offset available) {
        LongSummaryStatistics lag = backlog(positions.toKafka(end), positions.toKafka(available));
        if (lag.getCount() == 0) {
            return Map.of();
        }
        Map<String, String> metrics = new TreeMap<>(Map.of(
                "minOffsetsBehindLatest", Long.toString(lag.getMin()),
                "maxOffsetsBehindLatest", Long.toString(lag.getMax()),
                "avgOffsetsBehindLatest", Double.toString(lag.getAverage())));
        group.flatMap(GroupCommits::problem).ifPresent(problem -> metrics.put("groupCommitError", problem));
        return metrics;
    }

    @Override
    public void close() {
        watcher.ifPresent(ArrivalWatcher::close);
        group.ifPresent(GroupCommits::close);
        readers.close();
        finder.close();
    }
}
