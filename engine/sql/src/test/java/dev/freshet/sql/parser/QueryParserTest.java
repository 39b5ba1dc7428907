package dev.freshet.sql.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.freshet.api.definition.OutputMode;
import dev.freshet.sql.Fixtures;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Term;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            §SELEC id FROM e                               | Did you mean SELECT?
            SELECT id §FORM e                              | Did you mean FROM?
            SELECT * §form e                               | Did you mean FROM?
            SELECT id FROM e §WHER id > 1                  | Did you mean WHERE?
            SELECT k FROM e §GRUOP BY k                    | Did you mean GROUP?
            SELECT id FROM e WHERE v §BETWEN 1 AND 2       | Did you mean BETWEEN?
            SELECT k FROM e GROUP §k                       | Is 'BY' missing
            SELECT abs(v §FROM e                           | Is ')' missing
            SELECT id FROM e WHERE k = §'open              | quote is never closed
            SELECT id FROM e WHERE v >§                    | the end of the text
            SELECT id FROM e; §SELECT 1                    | at 'SELECT'
            SELECT §FROM e                                 | Name a column
            SELECT id FROM e WHERE v §? 1                  | at '?'
            """)
    void aSyntaxErrorNamesItsPlaceAndTheLikelyRepair(String sql, String words) {
        Fixtures.assertRefused(sql, OutputMode.APPEND, "PARSE_SYNTAX_ERROR", words);
    }

    @Test
    void placesCountLinesThroughCommentsAndStrings() {
        String sql = "SELECT /* one\ntwo */ 'three\nfour', -- five\n  id, §FROM e";

        Fixtures.assertRefused(sql, OutputMode.APPEND, "TRAILING_COMMA_IN_SELECT", "Remove the comma");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            §WITH RECURSIVE r AS (SELECT 1) SELECT * FROM r             | WITH RECURSIVE
            §INSERT INTO e SELECT 1                                     | The INSERT statement
            """)
    void whatTheEngineDoesNotRunIsRefusedByName(String sql, String construct) {
        Fixtures.assertRefused(sql, OutputMode.UPDATE, "UNSUPPORTED_FEATURE", construct);
    }

    @Test
    void aTimestampLiteralIsInTheSessionZone() {
        Query query = QueryParser.parse("SELECT TIMESTAMP '2026-03-02 12:00:00'", ZoneId.of("Asia/Tokyo"));

        assertThat(((Term.Constant) query.select().items().get(0)).literal().value())
                .isEqualTo(Instant.parse("2026-03-02T03:00:00Z"));
    }
}
