package dev.freshet.connectors.store;

import dev.freshet.api.option.Option;
import dev.freshet.api.option.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How to reach HDFS. */
final class HdfsOptions {
    static final Option<String> USER = Option.text("hdfs.user", "The user to act as. By default, the runner's own.")
            .withKind(Option.Kind.RESTRICTED);

    private static final Option<List<String>> NAME_NODES = Option.of(
                    "hdfs.namenodes",
                    "For high availability, the name nodes of the name service in the URI, as host:port,host:port.",
                    HdfsOptions::parseAddresses)
            .withKind(Option.Kind.RESTRICTED);

    private static final Option<Long> REPLICATION = Option.number(
                    "dfs.replication", "How many copies of each new file are kept.", 1, 512)
            .withKind(Option.Kind.RESTRICTED);

    private static final Option<Boolean> DATA_NODE_NAMES = Option.flag(
                    "dfs.client.use.datanode.hostname", "Whether data nodes are reached by name instead of by address.")
            .withKind(Option.Kind.RESTRICTED);

    static final List<Option<?>> ALL = List.of(USER, NAME_NODES, REPLICATION, DATA_NODE_NAMES);

    private HdfsOptions() {}

    /** Hadoop's settings. Its own retries can last a quarter of an hour; here the run ends sooner, and says why. */
    static Map<String, String> settings(String nameService, Options options) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "ipc.client.connect.timeout", "10000",
                "ipc.client.connect.max.retries", "1",
                "ipc.client.connect.max.retries.on.timeouts", "1",
                "ipc.client.rpc-timeout.ms", "60000",
                "dfs.client.failover.max.attempts", "5",
                // Closing a file waits for its last block to be reported, and by default first sleeps for 400 ms.
                "dfs.client.block.write.locateFollowingBlock.initial.delay.ms", "5",
                "dfs.client.block.write.locateFollowingBlock.retries", "12"));
        options.find(REPLICATION).ifPresent(copies -> settings.put(REPLICATION.name(), copies.toString()));
        options.find(DATA_NODE_NAMES).ifPresent(byName -> settings.put(DATA_NODE_NAMES.name(), byName.toString()));
        options.find(NAME_NODES).ifPresent(addresses -> {
            List<String> ids =
                    IntStream.range(0, addresses.size()).mapToObj(i -> "nn" + i).toList();
            settings.put("dfs.nameservices", nameService);
            settings.put("dfs.ha.namenodes." + nameService, String.join(",", ids));
            settings.put(
                    "dfs.client.failover.proxy.provider." + nameService,
                    "org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider");
            for (int i = 0; i < ids.size(); i++) {
                settings.put("dfs.namenode.rpc-address." + nameService + "." + ids.get(i), addresses.get(i));
            }
        });
        return settings;
    }

    private static List<String> parseAddresses(String text) {
        List<String> addresses =
                Stream.of(text.split(",", -1)).map(String::strip).toList();
        if (addresses.size() < 2 || !addresses.stream().allMatch(address -> address.matches("[\\w.-]+:\\d{1,5}"))) {
            throw new IllegalArgumentException("two or more addresses, as host:port,host:port");
        }
        return addresses;
    }
}
