package dev.freshet.api.type;

import static dev.freshet.api.type.SimpleType.BIGINT;
import static dev.freshet.api.type.SimpleType.BOOLEAN;
import static dev.freshet.api.type.SimpleType.DATE;
import static dev.freshet.api.type.SimpleType.DOUBLE;
import static dev.freshet.api.type.SimpleType.INT;
import static dev.freshet.api.type.SimpleType.STRING;
import static dev.freshet.api.type.SimpleType.TIMESTAMP;
import static dev.freshet.api.type.SimpleType.VOID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SchemaMergeTest {
    private static StructType struct(String name, DataType type) {
        return StructType.of(new Field(name, type));
    }

    @Test
    void newFieldsFollowKnownOnesAtEveryDepth() {
        StructType left = struct("items", new ArrayType(struct("price", new DecimalType(5, 2))));
        StructType item = StructType.of(new Field("id", INT), new Field("PRICE", new DecimalType(9, 2)));
        StructType right = StructType.of(new Field("day", DATE), new Field("Items", new ArrayType(item)));

        assertThat(SchemaMerge.merge(left, right).sql())
                .isEqualTo("struct<items:array<struct<price:decimal(9,2),id:int>>,day:date>");
    }

    @Test
    void aConflictOfDeclaredTypesNamesTheColumn() {
        assertThatThrownBy(() -> SchemaMerge.merge(struct("a", struct("b", INT)), struct("a", struct("b", BIGINT))))
                .hasMessageContaining("`a.b` is int in one input and bigint in another");
    }

    @Test
    void inferredTypesWidenUntilTheyHoldBothSides() {
        assertThat(SchemaMerge.widen(VOID, DATE)).isEqualTo(DATE);
        assertThat(SchemaMerge.widen(BIGINT, INT)).isEqualTo(BIGINT);
        assertThat(SchemaMerge.widen(BIGINT, DOUBLE)).isEqualTo(DOUBLE);
        assertThat(SchemaMerge.widen(BIGINT, new DecimalType(3, 2))).isEqualTo(new DecimalType(22, 2));
        assertThat(SchemaMerge.widen(new DecimalType(38, 0), new DecimalType(3, 2)))
                .isEqualTo(DOUBLE);
        assertThat(SchemaMerge.widen(TIMESTAMP, DATE)).isEqualTo(TIMESTAMP);
        assertThat(SchemaMerge.widen(BOOLEAN, INT)).isEqualTo(STRING);
        assertThat(SchemaMerge.widen(new ArrayType(INT), struct("a", INT))).isEqualTo(STRING);
    }
}
