package dev.freshet.tests.filesystems;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.gaul.s3proxy.AuthenticationType;
import org.gaul.s3proxy.S3Proxy;
import org.jclouds.ContextBuilder;
import org.jclouds.blobstore.BlobStore;
import org.jclouds.blobstore.BlobStoreContext;
import org.jclouds.blobstore.TransientApiMetadata;
import org.slf4j.LoggerFactory;

/** Runs both servers on loopback until standard input closes: they cannot outlive even a killed parent. */
public final class FileSystemsMain {
    private FileSystemsMain() {}

    /** Takes a data folder, a bucket and its two keys. Writes the two ports to the file {@code ports} there. */
    public static void main(String[] arguments) throws Exception {
        try {
            Path data = Path.of(arguments[0]);
            int hdfs = startHdfs(data);
            int s3 = startS3(arguments[1], arguments[2], arguments[3]);
            Files.move(Files.writeString(data.resolve("draft"), hdfs + " " + s3), data.resolve("ports"));
            System.in.readAllBytes();
        } catch (Exception | Error failure) {
            LoggerFactory.getLogger(FileSystemsMain.class).error("The servers did not start", failure);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static int startHdfs(Path data) throws IOException {
        Configuration settings = new Configuration();
        settings.setLong("dfs.namenode.fs-limits.min-block-size", 0);
        MiniDFSCluster cluster = new MiniDFSCluster.Builder(
                        settings, data.resolve("hdfs").toFile())
                .numDataNodes(1)
                .build();
        cluster.waitActive();
        return cluster.getNameNodePort();
    }

    private static int startS3(String bucket, String accessKey, String secretKey) throws Exception {
        BlobStore objects = ContextBuilder.newBuilder(new TransientApiMetadata())
                .credentials(accessKey, secretKey)
                .overrides(new Properties())
                .build(BlobStoreContext.class)
                .getBlobStore();
        objects.createContainerInLocation(null, bucket);
        S3Proxy server = S3Proxy.builder()
                .blobStore(objects)
                .endpoint(URI.create("http://127.0.0.1:0"))
                .awsAuthentication(AuthenticationType.AWS_V2_OR_V4, accessKey, secretKey)
                .ignoreUnknownHeaders(true)
                .build();
        server.start();
        return server.getPort();
    }
}
