package dev.freshet.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.definition.Epoch;
import dev.freshet.api.definition.OutputMode;
import dev.freshet.api.definition.QueryDefinition;
import dev.freshet.api.definition.Relations;
import dev.freshet.api.definition.SinkDefinition;
import dev.freshet.api.definition.TableDefinition;
import dev.freshet.api.definition.Trigger;
import dev.freshet.api.definition.ViewDefinition;
import dev.freshet.api.definition.WatermarkDefinition;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;
import dev.freshet.api.error.StandardError;
import dev.freshet.api.option.Options;
import dev.freshet.api.progress.QueryEvent;
import dev.freshet.api.progress.Reject;
import dev.freshet.api.progress.RejectedBatch;
import dev.freshet.api.progress.SinkProgress;
import dev.freshet.api.progress.SourceProgress;
import dev.freshet.api.progress.Stall;
import dev.freshet.api.progress.StreamingQueryProgress;
import dev.freshet.api.progress.StreamingQueryStatus;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DayTimeIntervalType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.MapType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import dev.freshet.api.type.YearMonthIntervalType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MessagesTest {
    private static final UUID ID = UUID.fromString("00000000-0000-0000-0000-000000000001");

    @Test
    void aDefinitionKeepsEveryTypeAndTrigger() {
        List<DataType> types = new ArrayList<>(List.of(SimpleType.values()));
        types.addAll(List.of(
                new DecimalType(38, 2),
                YearMonthIntervalType.YEAR_TO_MONTH,
                DayTimeIntervalType.DAY_TO_SECOND,
                new MapType(SimpleType.STRING, new ArrayType(StructType.of(new Field("odd `name`", SimpleType.INT))))));
        StructType schema = new StructType(
                types.stream().map(type -> new Field(type.sql(), type)).toList());
        Relations relations = new Relations(
                List.of(new TableDefinition(
                        "t", "csv", new Options(Map.of("Sep", "\0")), schema, true, null, null, null)),
                List.of(new ViewDefinition(
                        "v", "SELECT 1", new WatermarkDefinition("ts", Duration.ofNanos(1_500_000)), null)));
        Conf conf = Conf.parse(Map.of("spark.sql.session.timeZone", "Europe/Berlin"));
        for (Trigger trigger : List.of(Trigger.DEFAULT, new Trigger.Once(), new Trigger.AvailableNow())) {
            QueryDefinition query = new QueryDefinition(
                    "q", "SELECT 'é'", relations, OutputMode.UPDATE, trigger, SinkDefinition.MEMORY, conf);
            assertSurvives(
                    new RunSpecification(query, new Options(Map.of("path", "/checkpoints/q")), Map.of("t", ID), true));
        }
    }

    @Test
    void aReportKeepsItsEventsAndItsEnding() {
        SourceProgress source =
                new SourceProgress("s", null, Map.of("topic", Map.of("0", 7)), 7, 1, 0, 0.5, 2, Map.of());
        StreamingQueryProgress progress = new StreamingQueryProgress(
                ID,
                ID,
                "q",
                "t",
                3,
                4,
                1,
                0.5,
                2,
                Map.of("addBatch", 1L),
                Map.of(),
                List.of(),
                List.of(source),
                new SinkProgress("m", 1));
        Failure failure = Failure.of(new FreshetException(StandardError.IO_ERROR, "No disk.").at(new Position(2, 3)));
        RunReport run = new RunReport(
                ID,
                1,
                List.of(
                        new QueryEvent.Started(ID, ID, "q", "t"),
                        new QueryEvent.Progress(progress),
                        new QueryEvent.Idle(ID, ID, "t")),
                true,
                Ending.failed(failure));
        assertSurvives(new Report(List.of(run), true));
        assertSurvives(new LiveStatus(
                new StreamingQueryStatus("Working", true, true), progress, true, new Stall("Kafka", Instant.EPOCH)));
        Reject reject = new Reject(Reject.Reason.MALFORMED, "{", "ew==", false, "t", "line 1", "Cut short.");
        assertSurvives(new RejectedBatch(3, Instant.ofEpochMilli(1234), List.of(reject)));
        assertSurvives(new Errand.Order(new Errand.ListItems("kafka", Options.NONE, "", 5), Duration.ofSeconds(45)));
        assertThat(Failure.of(failure.toException())).isEqualTo(failure);
    }

    @Test
    void theSpellingOfVersionOneIsFixedAndUnknownFieldsAreSkipped() {
        String json = """
                {"runs": [{"runId": "%s", "queryId": "%s", "epoch": {"value": 5}, "goal": "DRAIN", "later": 1}]}""";
        assertThat(Messages.decode(json.formatted(ID, ID).getBytes(StandardCharsets.UTF_8), Assignments.class))
                .isEqualTo(new Assignments(Set.of(new Assignment(ID, ID, new Epoch(5), Goal.DRAIN))));
        assertThat(Routes.path(Routes.RUN, ID, ID)).isEqualTo("/internal/v1/sessions/" + ID + "/runs/" + ID);
    }

    @Test
    void aMalformedMessageIsRefusedWithoutQuotingIt() {
        byte[] json = "{\"checkpoint\": hunter2}".getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> Messages.decode(json, RunSpecification.class))
                .isInstanceOf(FreshetException.class)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Test
    void aPageOfRowsSurvivesWholeAndIsRefusedWhenCut() throws IOException {
        byte[] encoded = new RowPage(1, 9, 4, List.of(new byte[] {1, 2}, new byte[0], new byte[] {3})).encode();
        RowPage page = RowPage.decode(encoded);
        assertThat(List.of(page.start(), page.end(), page.first())).containsExactly(1L, 9L, 4L);
        assertThat(page.entries()).containsExactly(new byte[] {1, 2}, new byte[0], new byte[] {3});
        assertThatThrownBy(() -> RowPage.decode(Arrays.copyOf(encoded, encoded.length - 1)))
                .isInstanceOf(IOException.class);
    }

    @Test
    void onlyTheWholeSecretIsAdmitted() {
        SharedSecret secret = new SharedSecret("token");
        assertThat(secret.admits("Bearer token")).isTrue();
        assertThat(Arrays.asList(null, "", "token", "Bearer toke", "Bearer token2"))
                .noneMatch(secret::admits);
    }

    private static void assertSurvives(Object message) {
        assertThat(Messages.decode(Messages.encode(message), message.getClass()))
                .isEqualTo(message);
    }
}
