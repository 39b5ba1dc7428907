package dev.freshet.catalog.storage;

import static dev.freshet.catalog.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.catalog.error.CatalogError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathRulesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "a/b, a/b",
        "./a//b/, a/b",
        "., ''",
        "..a/b.., ..a/b..",
        "day=1/12:00, day=1/12:00",
        "'{a,b/c}/*.{csv,.x}', '{a,b/c}/*.{csv,.x}'"
    })
    void aRelativePathIsTidied(String given, String tidied) {
        assertThat(RelativePath.parse(given).text()).isEqualTo(tidied);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "..",
                "../a",
                "a/../../b",
                "a/..",
                "/a",
                "a\0b",
                "a\nb",
                "{a,..}/b",
                ".{.,a}",
                "{a,/etc}",
                "{,a}/b",
                "\\.\\./a",
                "{a,{b,.}}{c,.}/d"
            })
    void aPathThatCouldLeaveItsRootIsRefused(String given) {
        assertRefused(CatalogError.INVALID_PATH, () -> RelativePath.parse(given));
    }

    @Test
    void aLinkMayLeadOnlyToAPlaceInside() throws IOException {
        Path root = Files.createDirectories(folder.resolve("root/real")).getParent();
        Files.createSymbolicLink(root.resolve("inner"), root.resolve("real"));
        Files.createSymbolicLink(root.resolve("outer"), folder);
        Files.createSymbolicLink(root.resolve("dangling"), folder.resolve("missing"));

        assertThat(RelativePath.parse("inner/new").inside(root)).isEqualTo(root.resolve("inner/new"));
        assertRefused(
                CatalogError.INVALID_PATH,
                () -> RelativePath.parse("outer/new/deep").inside(root));
        assertRefused(
                CatalogError.INVALID_PATH, () -> RelativePath.parse("dangling").inside(root));
    }

    @Test
    void theRootItselfMayBeALinkOrMissing() throws IOException {
        Path real = Files.createDirectories(folder.resolve("real/in")).getParent();
        Path linked = Files.createSymbolicLink(folder.resolve("linked"), real);

        assertThat(RelativePath.parse("in").inside(linked)).isEqualTo(linked.resolve("in"));
        assertThat(RelativePath.parse("in").inside(folder.resolve("missing"))).isEqualTo(folder.resolve("missing/in"));
    }

    @ParameterizedTest
    @CsvSource({
        "/data/, /data/in",
        "file:///my data, /my data/in",
        "FILE:/my%20data, /my data/in",
        "hdfs://namenode:8020/data/, hdfs://namenode:8020/data/in",
        "hdfs:///, hdfs:///in",
        "S3A://bucket, s3a://bucket/in",
        "file:///data/day=?[12], /data/day=?[12]/in"
    })
    void aRootIsAPathOrAUri(String root, String resolved) {
        assertThat(Location.parse(root).resolve(RelativePath.parse("in")).text())
                .isEqualTo(resolved);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdfs://", "hdfs:/", "s3a:///a", "s3://bucket", "ftp://host/a"})
    void aUriNeedsAKnownSchemeAndAHost(String root) {
        assertRefused(CatalogError.INVALID_PATH, () -> Location.parse(root));
    }

    @Test
    void aUriHidesNeitherAPasswordNorAnEscape() {
        assertRefused(CatalogError.SECRET_IN_OPTIONS, () -> Location.parse("s3a://key:hunter2@bucket/a"))
                .hasMessageNotContaining("hunter2");
        assertRefused(
                CatalogError.INVALID_PATH,
                () -> Location.parse("s3a://bucket/a").resolve(RelativePath.parse("%2E%2e/b")));
    }
}
