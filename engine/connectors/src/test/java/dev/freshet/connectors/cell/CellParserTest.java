package dev.freshet.connectors.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.column.Column;
import dev.freshet.api.column.ColumnBuilder;
import dev.freshet.api.text.ValueText;
import dev.freshet.api.type.DataType;
import dev.freshet.api.type.DecimalType;
import dev.freshet.api.type.SimpleType;
import dev.freshet.connectors.document.Decoded;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellParserTest {
    private static DataType type(String name) {
        return name.equals("DECIMAL") ? new DecimalType(10, 2) : SimpleType.valueOf(name);
    }

    private static Column parse(DataType type, String text, DecimalMark mark, String... options) {
        Conventions conventions = Conventions.of(Decoded.options(options), ZoneOffset.UTC, Map.of())
                .orElse(mark, DateOrder.UNKNOWN);
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        ColumnBuilder out = ColumnBuilder.of(type, 1);
        CellParser.of(type, conventions).parse(bytes, 0, bytes.length, out);
        return out.build();
    }

    private static String read(String type, String text, DecimalMark mark, String... options) {
        return ValueText.cast(ZoneOffset.UTC).text(parse(type(type), text, mark, options), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT|' 12 '|12
            INT|+12.0|12
            INT|1.2E+3|1200
            INT|12,000|12000
            INT|-2147483648|-2147483648
            INT|NULL|null
            BIGINT|-9223372036854775808|-9223372036854775808
            BIGINT|1,23,45,678|12345678
            DECIMAL|1,234.5|1234.50
            DECIMAL|1.234,5|1234.50
            DECIMAL|1\u00A0234,5|1234.50
            DECIMAL|12,5|12.50
            DECIMAL|0,125|0.13
            DECIMAL|1.005|1.01
            DECIMAL|1e-999999999|0.00
            DECIMAL|(17.25)|-17.25
            DECIMAL|17.25-|-17.25
            DOUBLE|\u221217.25|-17.25
            DOUBLE|１２.５|12.5
            DOUBLE|.5|0.5
            DOUBLE|-inf|-Infinity
            FLOAT|0.1|0.1
            BOOLEAN|TRUE|true
            BOOLEAN|no|false
            BOOLEAN|1|true
            DATE|2024-3-4|2024-03-04
            DATE|2024-03-04T10:00:00Z|2024-03-04
            DATE|2024/03/04|2024-03-04
            DATE|20240304|2024-03-04
            DATE|04.03.2024|2024-03-04
            DATE|25/03/2024|2024-03-25
            DATE|3/25/2024|2024-03-25
            DATE|3/03/2024|2024-03-03
            DATE|4-Mar-2024|2024-03-04
            DATE|March 4th, 2024|2024-03-04
            TIMESTAMP|2024-03-04|2024-03-04 00:00:00
            TIMESTAMP|2024-03-04T10:15+01:00|2024-03-04 09:15:00
            TIMESTAMP|2024-03-04 10:15:30,25|2024-03-04 10:15:30.25
            TIMESTAMP|2024-03-04 10:15:30 +0100|2024-03-04 09:15:30
            TIMESTAMP|2024-03-04T10:15:30+01:00[Europe/Paris]|2024-03-04 09:15:30
            TIMESTAMP|Mon, 04 Mar 2024 10:15:30 GMT|2024-03-04 10:15:30
            TIMESTAMP|04/Mar/2024:10:15:30 -0500|2024-03-04 15:15:30
            TIMESTAMP|3/25/2024 12:05 AM|2024-03-25 00:05:00
            TIMESTAMP|20240304T101530Z|2024-03-04 10:15:30
            TIMESTAMP|202403041015|2024-03-04 10:15:00
            TIMESTAMP|20240304 10:15:30|2024-03-04 10:15:30
            TIMESTAMP|Mon Mar  4 10:15:30 2024|2024-03-04 10:15:30
            TIMESTAMP|Mon Mar 04 10:15:30 UTC 2024|2024-03-04 10:15:30
            TIMESTAMP|Mon Mar 04 2024 10:15:30 GMT+0100 (Central European Time)|2024-03-04 09:15:30
            TIMESTAMP|March 4, 2024 at 1:05 PM|2024-03-04 13:05:00
            TIMESTAMP|2024年3月4日 10:15|2024-03-04 10:15:00
            TIMESTAMP|1709547330|2024-03-04 10:15:30
            TIMESTAMP|1709547330250|2024-03-04 10:15:30.25
            TIMESTAMP_NTZ|2024-03-04T10:15|2024-03-04 10:15:00
            """)
    void readsCommonSpellings(String type, String text, String expected) {
        assertThat(read(type, text, DecimalMark.POINT)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT|1.5|has a fraction
            INT|2147483648|out of its range
            INT|1e999999999|out of its range
            INT|10²|not a number
            INT|-|not a number
            INT|1,2,3|not a number
            TINYINT|200|out of its range
            BIGINT|9223372036854775808|out of its range
            BIGINT|18446744073709551617|out of its range
            DECIMAL|100000000|out of its range
            DECIMAL|99999999.995|out of its range
            DOUBLE|n/a|not a number
            DOUBLE|1d|not a number
            DOUBLE|1.234|`locale`
            DOUBLE|1,234|`locale`
            BOOLEAN|2|neither true nor false
            DATE|03/04/2026|d/M/yyyy or M/d/yyyy
            DATE|2023-02-29|not a valid date
            DATE|45355|spreadsheet
            TIMESTAMP|10:15:30|`timestampFormat`
            TIMESTAMP|20241301|not a valid date
            TIMESTAMP|1e99|not a time since 1970
            TIMESTAMP_NTZ|2024-03-04T10:15:30Z|has a time zone
            """)
    void rejectsWhatIsWrongOrAmbiguous(String type, String text, String cause) {
        assertThatThrownBy(() -> read(type, text, DecimalMark.UNKNOWN))
                .isInstanceOf(BadValue.class)
                .hasMessageContaining("'" + text + "'")
                .hasMessageContaining(cause);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        assertThat(read("DOUBLE", "1.234", DecimalMark.POINT, "locale", "de-DE"))
                .isEqualTo("1234.0");
        assertThat(read("DOUBLE", "1.234", DecimalMark.COMMA, "locale", "en-US"))
                .isEqualTo("1.234");
        assertThat(read("DATE", "03/04/2026", DecimalMark.POINT, "dateFormat", "d/M/yyyy"))
                .isEqualTo("2026-04-03");
        assertThat(read("DATE", "3 März 2026", DecimalMark.POINT, "dateFormat", "d MMMM yyyy", "locale", "de"))
                .isEqualTo("2026-03-03");
        assertThat(read("TIMESTAMP", "2026-07-01 12:00:00", DecimalMark.POINT, "timeZone", "Europe/Berlin"))
                .isEqualTo("2026-07-01 10:00:00");
        assertThatThrownBy(() -> read("DATE", "2026-04-03", DecimalMark.POINT, "dateFormat", "d/M/yyyy"))
                .hasMessageContaining("does not match 'd/M/yyyy'");
    }

    @Test
    void floatingPointNumbersRoundAsJavaRoundsThem() {
        Random random = new Random(5);
        for (int i = 0; i < 20_000; i++) {
            String text =
                    new BigDecimal(new BigInteger(random.nextInt(80), random), random.nextInt(25)).toPlainString();
            assertThat(parse(SimpleType.DOUBLE, text, DecimalMark.POINT).get(0))
                    .as(text)
                    .isEqualTo(Double.valueOf(text));
            assertThat(parse(SimpleType.FLOAT, text, DecimalMark.POINT).get(0))
                    .as(text)
                    .isEqualTo(Float.valueOf(text));
        }
    }
}
