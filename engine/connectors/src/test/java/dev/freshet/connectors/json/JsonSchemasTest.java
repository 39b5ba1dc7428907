package dev.freshet.connectors.json;

import static dev.freshet.connectors.document.Inferred.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.freshet.api.format.Format;
import dev.freshet.api.option.Options;
import dev.freshet.connectors.document.Inferred;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSchemasTest {
    private static final Format JSON = new JsonFormat();

    private static String infer(String document, String... options) {
        return Inferred.schema(JSON, document.replace('\'', '"'), options).sql();
    }

    @Test
    void typesAndOrderAreSparks() {
        assertThat(infer("{'b':1,'B2':1.0,'a':12345678901234567890,'e':{},'f':[],'g':null,'h':'','i':[{}],"
                        + "'j':[1,'a'],'k':1e3,'l':[1,12345678901234567890],'o':'NaN','p':{'q':{}}}"))
                .isEqualTo("struct<B2:double,a:decimal(20,0),b:bigint,f:array<string>,g:string,h:string,"
                        + "j:array<string>,k:double,l:array<decimal(20,0)>,o:string>");
    }

    @Test
    void recordsWidenEachOther() {
        assertThat(infer("{'n':1,'s':{'y':true},'m':[1],'e':''}\n{'N':2.5,'s':{'x':1},'m':{'a':1},'e':3}\n{'n':NaN}"))
                .isEqualTo("struct<e:bigint,m:string,n:double,s:struct<x:bigint,y:boolean>>");
    }

    @Test
    void aColumnThatIsNullInOneFileTakesItsTypeFromAnother() {
        assertThat(Inferred.schema(JSON, utf8("{\"z\":null}", "", "{\"z\":1,\"a\":true}"))
                        .sql())
                .isEqualTo("struct<a:boolean,z:bigint>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF{'id':1,'name':'é'}\r\n\r\n{'id':2}\r\n",
                "[\n  {\n    'id': 1,\n    'name': 'é',\n  },\n  {'id': 2}\n]",
                "```json\n{'name':'é'}\n{'broken':1,\n{'id':2}\n```"
            })
    void anyLayoutGivesTheSameSchema(String document) {
        assertThat(infer(document)).isEqualTo("struct<id:bigint,name:string>");
    }

    @Test
    void optionsChooseOtherTypes() {
        String times = "{'a':'2026-01-02','b':'2026-01-02T03:04:05.6Z','c':'2026','d':'03/04/2026'}";

        assertThat(infer(times)).isEqualTo("struct<a:string,b:string,c:string,d:string>");
        assertThat(infer(times, "inferTimestamp", "true"))
                .isEqualTo("struct<a:timestamp,b:timestamp,c:string,d:string>");
        assertThat(infer("{'a':1.50,'b':0.001,'c':1e3,'d':'1.5','e':1}", "prefersDecimal", "true"))
                .isEqualTo("struct<a:decimal(3,2),b:decimal(3,3),c:decimal(4,0),d:decimal(2,1),e:bigint>");
        assertThat(infer("{'a':1,'b':[true]}", "primitivesAsString", "true"))
                .isEqualTo("struct<a:string,b:array<string>>");
        assertThat(infer("{'a':1}\n{'b':1}\n{'c':1}", "samplingRatio", "0.5")).isEqualTo("struct<a:bigint,c:bigint>");
        assertThat(infer("{'a':1}\noops", "mode", "permissive")).isEqualTo("struct<_corrupt_record:string,a:bigint>");
    }

    @Test
    void messagesThatCannotBeReadArePassedOver() {
        assertThat(JSON.inferSchema(utf8("{\"b\":1}", "{\"x\":", "", "{\"a\":null}"), Options.NONE, ZoneOffset.UTC)
                        .sql())
                .isEqualTo("struct<a:string,b:bigint>");
    }

    @Test
    void whatGivesNoSchemaIsRefusedWithItsCause() {
        String manyFields =
                IntStream.range(0, 20_001).mapToObj(i -> "{'k" + i + "':1}").collect(Collectors.joining("\n"));

        assertThatThrownBy(() -> infer("id,name\n1,a")).hasMessageContaining("no JSON record");
        assertThatThrownBy(() -> infer("PK\3\4")).hasMessageContaining("test: This is not text");
        assertThatThrownBy(() -> infer("{'t':1,'T':2}")).hasMessageContaining("both `t` and `T`");
        assertThatThrownBy(() -> infer(manyFields)).hasMessageContaining("more than 20000 different fields");
    }
}
