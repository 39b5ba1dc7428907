package dev.freshet.connectors.csv;

import static dev.freshet.connectors.document.Inferred.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.document.Decoded;
import dev.freshet.connectors.document.Inferred;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvSchemasTest {
    private static final Format CSV = new CsvFormat();

    private static String infer(String document, String... options) {
        return Inferred.schema(CSV, document, options).sql();
    }

    private static List<String> rows(String document, String... options) {
        return Decoded.of(CSV, Inferred.schema(CSV, document, options), document, options)
                .cleanRows();
    }

    @Test
    void typesAreSparks() {
        String row = "1,3000000000,12345678901234567890,1.5,1e3,2026-01-02,2026-01-02 03:04:05,TRUE,,007,NaN,yes";

        assertThat(infer(row))
                .isEqualTo("struct<_c0:int,_c1:bigint,_c2:decimal(20,0),_c3:double,_c4:double,_c5:date,"
                        + "_c6:timestamp,_c7:boolean,_c8:string,_c9:int,_c10:double,_c11:string>");
        assertThat(infer("a\n1\n-inf")).isEqualTo("struct<a:double>");
        assertThat(infer("a,b,c,d\n1,2026-01-02,1,\n2.5,2026-01-02T03:04:05Z,true,3000000000"))
                .isEqualTo("struct<a:double,b:timestamp,c:string,d:bigint>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,price,day\ntea,1234.5,2026-03-25\nrum,2,2026-03-04\n",
                "\uFEFF name , price , day \r\n\r\ntea,1234.5,2026-03-25\r\nrum,2,2026-03-04\r\n",
                "name;price;day\ntea;1.234,5;25.03.2026\nrum;2;04.03.2026",
                "name\tprice\tday\ntea\t1,234.5\t3/25/2026\nrum\t2\t3/4/2026",
                "sep=|\nname|price|day\ntea|1234.5|25 Mar 2026\nrum|2|4 Mar 2026",
                "Prices, March\n\nname;price;day\ntea;1234,5;2026-03-25\nrum;2,0;2026-03-04",
                "Prices,,\nExported,2026-04-01,\n,,\nname,price,day\ntea,1234.5,2026-03-25\nrum,2,2026-03-04",
                "name,price,day,\ntea,\"1,234.5\",2026-03-25,\nrum,2,2026-03-04,",
                "```csv\nname, price, day\ntea, \"1234,5\", 2026-03-25\nrum, 2, 2026-03-04\n```"
            })
    void aFileAsPeopleSaveItGivesTheSchemaAndRowsOfACleanOne(String document) {
        assertThat(infer(document)).isEqualTo("struct<name:string,price:double,day:date>");
        assertThat(infer(document, "header", "true")).isEqualTo("struct<name:string,price:double,day:date>");
        assertThat(rows(document))
                .containsExactly(
                        "{\"name\":\"tea\",\"price\":1234.5,\"day\":\"2026-03-25\"}",
                        "{\"name\":\"rum\",\"price\":2.0,\"day\":\"2026-03-04\"}");
    }

    @Test
    void aFirstRowThatIsLikeTheOthersIsNoHeader() {
        assertThat(infer("tea;1,5\nrum;2,5")).isEqualTo("struct<_c0:string,_c1:double>");
        assertThat(infer("ann,rome\nbob,rome")).isEqualTo("struct<_c0:string,_c1:string>");
        assertThat(infer("name,city\nbob,rome")).isEqualTo("struct<name:string,city:string>");
        assertThat(rows("1,a,b\n,,c")).hasSize(2);
    }

    @Test
    void blankAndRepeatedNamesAreMadeDistinctAndFoundAgain() {
        assertThat(rows(",a,A,b\nw,x,y,z", "header", "true"))
                .containsExactly("{\"_c0\":\"w\",\"a1\":\"x\",\"A2\":\"y\",\"b\":\"z\"}");
        assertThat(rows(",n\n0,5")).containsExactly("{\"_c0\":0,\"n\":5}");
    }

    @Test
    void addressesAndTelephoneNumbersStayText() {
        assertThat(infer("ip;phone;n\n192.168.100.200;555 123 456;1 234"))
                .isEqualTo("struct<ip:string,phone:string,n:int>");
    }

    @Test
    void aListOfNumbersDoesNotMakeThousandsOfItsNeighboursFractions() {
        assertThat(rows("ids,v\n\"1,2\",1.234")).containsExactly("{\"ids\":\"1,2\",\"v\":1.234}");
    }

    @Test
    void anOptionWins() {
        assertThat(infer("a;b\n1;2", "sep", ",")).isEqualTo("struct<a;b:string>");
        assertThat(infer("a,b\n1,2", "header", "false")).isEqualTo("struct<_c0:string,_c1:string>");
        assertThat(infer("a,2026\n1,2", "header", "true", "inferSchema", "false"))
                .isEqualTo("struct<a:string,2026:string>");
        assertThat(infer("a,b\n1,2026-01-02\n-,-", "nullValue", "-", "preferDate", "false"))
                .isEqualTo("struct<a:int,b:timestamp>");
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() {
        assertThatThrownBy(() -> infer("id,day\n1,03/04/2026")).hasMessageContainingAll("`day`", "`dateFormat`");
        assertThatThrownBy(() -> infer("id;n\n1;1.234")).hasMessageContainingAll("`n`", "`locale`");
        assertThat(rows("id,day\n1,03/04/2026", "dateFormat", "d/M/yyyy"))
                .containsExactly("{\"id\":1,\"day\":\"2026-04-03\"}");
        assertThat(rows("id;n\n1;1.234", "locale", "de-DE")).containsExactly("{\"id\":1,\"n\":1234}");
    }

    @Test
    void aLaterRowSettlesTheOrderOfDayAndMonth() {
        assertThat(rows("id,day\n" + "1,03/04/2026\n".repeat(500) + "2,13/04/2026"))
                .hasSize(501)
                .startsWith("{\"id\":1,\"day\":\"2026-04-03\"}");
    }

    @Test
    void filesAreMergedByNameAndMessagesByPosition() {
        assertThat(Inferred.schema(CSV, utf8("id,note\n1,", "", "NOTE;ID;more\n2,5;2;x"))
                        .sql())
                .isEqualTo("struct<id:int,note:double,more:string>");
        assertThat(CSV.inferSchema(utf8("1,a", "oops", "2.5,"), Options.NONE, ZoneOffset.UTC)
                        .sql())
                .isEqualTo("struct<_c0:double,_c1:string>");
        assertThatThrownBy(() -> infer("\n")).hasMessageContaining("no CSV record");
    }
}
