package dev.freshet.connectors.kafka;

import dev.freshet.api.discovery.Explorer;
import dev.freshet.api.discovery.Item;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.avro.registry.RegistryOptions;
import dev.freshet.connectors.avro.registry.SchemaRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;

/** Tests a Kafka connection, with its schema registry, and lists its topics. */
public final class KafkaExplorer implements Explorer {
    @Override
    public String connectionType() {
        return ClientProperties.CONNECTION_TYPE;
    }

    @Override
    public String test(Options options) {
        Cluster cluster = new Cluster(options);
        String answer = cluster.withAdmin(admin -> {
            DescribeClusterResult described = admin.describeCluster();
            int brokers = cluster.await("reach the cluster", described.nodes()).size();
            return "The Kafka cluster " + cluster.await("reach the cluster", described.clusterId()) + " has "
                    + counted(brokers, "broker") + ".";
        });
        return RegistryOptions.namesRegistry(options)
                ? answer + " Its schema registry has " + counted(new SchemaRegistry(options).countSubjects(), "subject")
                        + "."
                : answer;
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    @Override
    public List<Item> list(Options options, String parent, int limit) {
        if (!parent.isEmpty()) {
            throw new FreshetException(
                    StandardError.UNSUPPORTED_FEATURE, "Kafka's topics hold no further items. Leave out the parent.");
        }
        Cluster cluster = new Cluster(options);
        return cluster.withAdmin(admin -> topics(cluster, admin, limit));
    }

    private static List<Item> topics(Cluster cluster, Admin admin, int limit) {
        List<String> names = cluster.await("list the topics", admin.listTopics().names()).stream()
                .sorted()
                .limit(limit)
                .toList();
        Map<String, KafkaFuture<TopicDescription>> answers =
                new TreeMap<>(admin.describeTopics(names).topicNameValues());
        List<Item> items = new ArrayList<>();
        answers.forEach((name, answer) -> cluster.find("look up the topic `" + name + "`", answer)
                .ifPresent(topic -> items.add(new Item(
                        name, Item.Kind.TOPIC, (long) topic.partitions().size()))));
        return items;
    }
}
