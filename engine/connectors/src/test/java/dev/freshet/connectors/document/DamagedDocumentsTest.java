package dev.freshet.connectors.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.format.Format;
import dev.freshet.api.type.StructType;
import dev.freshet.connectors.csv.CsvFormat;
import dev.freshet.connectors.json.JsonFormat;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever is done to a document, inference answers or explains itself, and permissive mode loses no record. */
class DamagedDocumentsTest {
    private static final String CSV =
            "Title\n\nid, name,price,day\n1, \"a,\"\"b\nc\",\"1,5\",03/25/2026\n2, é,NaN,2026-03-04 10:15\n3,,1.234,\n";
    private static final String JSON =
            "{\"a\":1,\"b\":{\"c\":[1.5,null]},\"d\":\"\\u00e9\"}\n[{'a':2,\"e\":[{\"a\":true}]},\n{\"b\":{}}]\n";
    private static final byte[] NOISE = ",;\"'\\\n\r\t {}[]:.-0e\0".getBytes(StandardCharsets.UTF_8);

    private final Random random = new Random(11);

    @Test
    void damagedCsvLosesNoRecord() {
        checkDamagedCopies(new CsvFormat(), CSV);
    }

    @Test
    void damagedJsonLosesNoRecord() {
        checkDamagedCopies(new JsonFormat(), JSON);
    }

    private void checkDamagedCopies(Format format, String original) {
        StructType declared = Inferred.schema(format, original, "locale", "en-US");
        for (int round = 0; round < Integer.getInteger("freshet.test.rounds", 500); round++) {
            byte[] document = damage(original.getBytes(StandardCharsets.UTF_8));
            checkNothingIsLost(format, declared, document);
            try {
                checkNothingIsLost(format, Inferred.schema(format, List.of(document)), document);
            } catch (FreshetException refusal) {
                assertThat(refusal.errorCode().code()).isIn("UNABLE_TO_INFER_SCHEMA", "COLUMN_ALREADY_EXISTS");
            }
        }
    }

    private static void checkNothingIsLost(Format format, StructType schema, byte[] document) {
        Decoded strict = Decoded.of(format, schema, document);

        assertThat(Decoded.of(format, schema, document, "mode", "PERMISSIVE").cleanRows())
                .as(new String(document, StandardCharsets.UTF_8))
                .hasSize(strict.rows().size() + strict.rejects().size())
                .containsAll(strict.rows());
    }

    private byte[] damage(byte[] document) {
        for (int count = random.nextInt(6); count >= 0; count--) {
            document[random.nextInt(document.length)] =
                    random.nextInt(8) == 0 ? (byte) random.nextInt(256) : NOISE[random.nextInt(NOISE.length)];
        }
        return random.nextInt(4) == 0 ? Arrays.copyOf(document, random.nextInt(document.length)) : document;
    }
}
