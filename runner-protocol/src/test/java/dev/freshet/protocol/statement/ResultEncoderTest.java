package dev.freshet.protocol.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.Chunk;
import dev.freshet.api.type.ArrayType;
import dev.freshet.api.type.Field;
import dev.freshet.api.type.Row;
import dev.freshet.api.type.SimpleType;
import dev.freshet.api.type.StructType;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultEncoderTest {
    private static final StructType TEXT = StructType.of(new Field("t", SimpleType.STRING));

    @Test
    void jsonIsTruncatedOnlyIfARowIsLeftOut() {
        assertThat(spell(ResultFormat.JSON, TEXT, 2, Row.of("a"), Row.of("b"))).isEqualTo("""
                        {"columns":[{"name":"t","type":"string"}],"rows":[{"t":"a"},{"t":"b"}],"truncated":false}""");
        assertThat(spell(ResultFormat.JSON, TEXT, 1, Row.of("a"), Row.of("b")))
                .endsWith("[{\"t\":\"a\"}],\"truncated\":true}");
    }

    @Test
    void jsonIsTruncatedBetweenRowsAtItsLimitOnBytes() {
        Row wide = Row.of("x".repeat(ResultEncoder.MAX_JSON_BYTES / 2));

        String json = spell(ResultFormat.JSON, TEXT, 10, wide, wide);

        assertThat(json.length()).isBetween(ResultEncoder.MAX_JSON_BYTES / 2, ResultEncoder.MAX_JSON_BYTES);
        assertThat(json.substring(json.length() - 22)).isEqualTo("x\"}],\"truncated\":true}");
    }

    @Test
    void aStreamFailsPastItsLimitOnRows() {
        assertThat(spell(ResultFormat.NDJSON, TEXT, 1, Row.of("a"))).isEqualTo("{\"t\":\"a\"}\n");
        assertThatThrownBy(() -> spell(ResultFormat.NDJSON, TEXT, 1, Row.of("a"), Row.of("b")))
                .hasMessageContaining("more than 1 rows");
    }

    @Test
    void csvKeepsFormulasAsText() {
        for (String formula : List.of("=1+1", "+1", "-1", "@SUM(A1)", " =1", "\n=1", "\tx", "\rx")) {
            assertThat(spell(ResultFormat.CSV, TEXT, 1, Row.of(formula))).isEqualTo("t\n\"'" + formula + "\"\n");
        }
    }

    @Test
    void csvTellsNullFromEmptyTextAndLeavesNumbersAlone() {
        StructType schema = StructType.of(
                new Field("=n", SimpleType.INT),
                new Field("t", SimpleType.STRING),
                new Field("t", new ArrayType(SimpleType.STRING)),
                new Field("d", SimpleType.DOUBLE));

        assertThat(spell(
                        ResultFormat.CSV,
                        schema,
                        9,
                        Row.of(-1, "", List.of("a"), Double.NEGATIVE_INFINITY),
                        Row.of(null, "é,\"", null, -0.5)))
                .isEqualTo("\"'=n\",t,t_1,d\n-1,\"\",\"[\"\"a\"\"]\",\"'-Infinity\"\n,\"é,\"\"\",,-0.5\n");
    }

    private static String spell(ResultFormat format, StructType schema, long maxRows, Row... rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultEncoder encoder = new ResultEncoder(format, schema, ZoneOffset.UTC, maxRows, out::writeBytes);
        encoder.add(Chunk.of(schema, List.of(rows)));
        encoder.finish();
        return out.toString(StandardCharsets.UTF_8);
    }
}
